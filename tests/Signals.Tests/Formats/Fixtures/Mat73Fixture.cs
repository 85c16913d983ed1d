using PureHDF;

namespace EegMl.Signals.Tests;

/// <summary>Writes MAT-files of version 7.3.</summary>
internal static class Mat73Fixture
{
    /// <summary>The set of <see cref="MatFixture.Eeglab"/>.</summary>
    public static byte[] Eeglab() => File(new MatStruct { ["EEG"] = [MatFixture.Eeglab()] });

    public static byte[] File(MatStruct variables)
    {
        using var folder = new TempFolder();
        var file = new H5File();
        H5Group references = [];
        foreach (var (name, values) in variables)
        {
            file[name] = ToHdf5(values[0], references);
        }

        file["#refs#"] = references;
        file.Write(folder["a.set"], new H5WriteOptions { UserBlockSize = 512 });
        var bytes = System.IO.File.ReadAllBytes(folder["a.set"]);
        new ByteWriter().Fields(124, ' ', "MATLAB 7.3 MAT-file").Text("\0\u0002IM").Bytes.CopyTo(bytes, 0);
        return bytes;
    }

    private static object ToHdf5(object root, H5Group references)
    {
        return Convert(root);

        H5Object Convert(object value) => value switch
        {
            string text => Typed("char", new H5Dataset(text.Select(c => (ushort)c).ToArray(), fileDims: [(ulong)text.Length, 1])),
            MatArray { Values: [] } => new H5Dataset(new ulong[2]) { Attributes = { ["MATLAB_class"] = "double", ["MATLAB_empty"] = 1 } },
            MatArray array =>
                Typed("double", new H5Dataset(
                    array.Values, fileDims: [.. Enumerable.Reverse(array.Dimensions).Select(size => (ulong)size)])),
            MatStruct fields => fields.Aggregate(new H5Group(), (group, field) =>
            {
                group[field.Key] = field.Value is [var single] ? Convert(single) : field.Value.Select(Refer).ToArray();
                return group;
            }),
            _ => Convert(new MatArray([1, 1], value is int small ? small : (double)value)),
        };

        H5ObjectReference Refer(object value) => (H5Object)(references[$"r{references.Count}"] = Convert(value));

        static H5Dataset Typed(string matlabClass, H5Dataset dataset)
        {
            dataset.Attributes["MATLAB_class"] = matlabClass;
            return dataset;
        }
    }
}
