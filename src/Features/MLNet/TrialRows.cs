using System.Globalization;
using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Features;

/// <summary>Reads ML.NET data in which each row is a trial.</summary>
internal static class TrialRows
{
    public static IEnumerable<LabeledTrial> Read(
        IDataView data, int channels, string signalName, string labelName, IReadOnlyList<string> groupNames)
    {
        var signal = Find(data, signalName);
        if (signal.Type is not VectorDataViewType { ItemType.RawType: var item } || item != typeof(float))
        {
            throw new BadInputException($"The column {signalName} holds {signal.Type}. Give a vector of Single.");
        }

        var label = Find(data, labelName);
        var groups = groupNames.Select(name => Find(data, name)).ToList();
        using var cursor = data.GetRowCursor([signal, label, .. groups]);
        var readSignal = cursor.GetGetter<VBuffer<float>>(signal);
        var readLabel = TextGetter(cursor, label);
        var readGroups = groups.ConvertAll(group => (group.Name, Read: TextGetter(cursor, group)));
        var buffer = default(VBuffer<float>);
        while (cursor.MoveNext())
        {
            readSignal(ref buffer);
            if (channels == 0 || buffer.Length == 0 || buffer.Length % channels != 0)
            {
                throw new BadInputException($"Row {cursor.Position} has {buffer.Length} values in {signalName}, which "
                    + $"{channels} channels cannot share. Give each channel's samples in turn, and name all.");
            }

            var values = new float[buffer.Length];
            buffer.CopyTo(values);
            var trial = new LabeledTrial([.. values.Chunk(values.Length / channels)], readLabel());
            readGroups.ForEach(group => trial.Labels[group.Name] = group.Read());
            yield return trial;
        }
    }

    private static DataViewSchema.Column Find(IDataView data, string name) => data.Schema.GetColumnOrNull(name)
        ?? throw new BadInputException($"The data have no column '{name}'. "
            + Spelling.Hint(name, data.Schema.Where(column => !column.IsHidden).Select(column => column.Name)));

    private static Func<string> TextGetter(DataViewRow row, DataViewSchema.Column column)
    {
        if (column.Type is KeyDataViewType && column.Type.RawType == typeof(uint))
        {
            // A key counts from 1, and 0 means that it is missing.
            var names = KeyNames(column);
            var key = Getter<uint>(row, column);
            return () => key() is > 0 and var value ? names?[value - 1] ?? Text(value) : "";
        }

        return Type.GetTypeCode(column.Type.RawType) switch
        {
            _ when column.Type is TextDataViewType => As<ReadOnlyMemory<char>>(),
            TypeCode.Boolean => As<bool>(),
            TypeCode.Byte => As<byte>(),
            TypeCode.Int16 => As<short>(),
            TypeCode.Int32 => As<int>(),
            TypeCode.UInt32 => As<uint>(),
            TypeCode.Int64 => As<long>(),
            TypeCode.Single => As<float>(),
            TypeCode.Double => As<double>(),
            _ => throw new BadInputException(
                $"The column {column.Name} holds {column.Type}, which cannot be a label. Convert it to text."),
        };

        Func<string> As<T>()
        {
            var read = Getter<T>(row, column);
            return () => Text(read());
        }
    }

    private static string[]? KeyNames(DataViewSchema.Column column)
    {
        return (column.Annotations.Schema.GetColumnOrNull("KeyValues")?.Type as VectorDataViewType)?.ItemType switch
        {
            TextDataViewType => Names<ReadOnlyMemory<char>>(),
            { RawType: var type } when type == typeof(int) => Names<int>(),
            { RawType: var type } when type == typeof(float) => Names<float>(),
            _ => null,
        };

        string[] Names<T>()
        {
            var values = default(VBuffer<T>);
            column.GetKeyValues(ref values);
            return [.. values.DenseValues().Select(Text)];
        }
    }

    private static Func<T> Getter<T>(DataViewRow row, DataViewSchema.Column column)
    {
        var read = row.GetGetter<T>(column);
        return () =>
        {
            T value = default!;
            read(ref value);
            return value;
        };
    }

    private static string Text<T>(T value) =>
        value is float.NaN or double.NaN ? "" : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
