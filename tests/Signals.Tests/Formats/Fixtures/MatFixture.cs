namespace EegMl.Signals.Tests;

/// <summary>An array of doubles in column-major order.</summary>
internal sealed record MatArray(int[] Dimensions, params double[] Values);

/// <summary>A struct array: the values of each field, by element.</summary>
internal sealed class MatStruct : Dictionary<string, object[]>;

/// <summary>A cell array of one row.</summary>
internal sealed record MatCells(params object[] Values);

/// <summary>Writes MAT-files of version 5 from strings, numbers, <see cref="MatArray"/> and <see cref="MatStruct"/>.</summary>
internal sealed record MatFixture(bool Compressed = false, bool BigEndian = false)
{
    /// <summary>An EEGLAB set at 10 Hz with Fz at 1 to 4 µV and an eye channel at 10 to 40 µV.</summary>
    public static MatStruct Eeglab(object data = null, int epochs = 1) => new()
    {
        ["nbchan"] = [2],
        ["pnts"] = [4 / epochs],
        ["trials"] = [epochs],
        ["srate"] = [10],
        ["xmin"] = [-0.1],
        ["data"] = [data ?? new MatArray([2, 4 / epochs, epochs], 1, 10, 2, 20, 3, 30, 4, 40)],
        ["chanlocs"] = [new MatStruct { ["labels"] = ["Fz", "Süd"], ["type"] = [new MatArray([0, 0]), "EOG"] }],
        ["event"] = [new MatStruct { ["type"] = ["go", "boundary", 7], ["latency"] = [2, 2.5, 4], ["duration"] = [1, 500, new MatArray([0, 0])] }],
    };

    /// <summary>0, 1, 2 and so on, in stored order.</summary>
    public static MatArray Ramp(params int[] dimensions) =>
        new(dimensions, [.. Enumerable.Range(0, dimensions.Aggregate(1, (a, b) => a * b)).Select(i => (double)i)]);

    /// <summary>Three labelled trials at 10 Hz, as samples × channels × trials.</summary>
    public static MatStruct Trials() =>
        new() { ["data"] = [Ramp(40, 2, 3)], ["label"] = [new MatArray([3, 1], 2, 1, 2)], ["fs"] = [10] };

    /// <summary>Two runs with two cues each, laid out as the BNCI Horizon data sets are.</summary>
    public static MatStruct Runs()
    {
        return new() { ["data"] = [new MatCells(Run(1, 2), Run(3, 4))] };

        static MatStruct Run(params double[] labels) => new()
        {
            ["X"] = [Ramp(20, 2)],
            ["trial"] = [new MatArray([2, 1], 5, 11)],
            ["y"] = [new MatArray([2, 1], labels)],
            ["fs"] = [10],
        };
    }

    /// <summary>Three trials of different lengths, laid out as FieldTrip's are.</summary>
    public static MatStruct FieldTrip() => new()
    {
        ["data"] =
        [
            new MatStruct
            {
                ["trial"] = [new MatCells(Ramp(2, 11), Ramp(2, 9), Ramp(2, 10))],
                ["label"] = [new MatCells("C3", "C4")],
                ["trialinfo"] = [new MatArray([3, 1], 5, 6, 5)],
                ["fsample"] = [10],
            },
        ],
    };

    public byte[] File(MatStruct variables) => Writer().Fields(124, ' ', "MATLAB 5.0 MAT-file").Put<ushort>(0x100, 0x4D49).Put(
    [
        .. variables.Select(variable => Matrix(variable.Key, variable.Value[0]))
            .SelectMany(matrix => Compressed && ByteWriter.Zlib(matrix) is var packed ? Writer().Put(15, packed.Length).Put(packed).Bytes : matrix),
    ]).Bytes;

    private byte[] Matrix(string name, object value)
    {
        return Element(14, value switch
        {
            string text => [.. Start(4, 1, text.Length), .. Element(4, text.ToCharArray())],
            int small => [.. Start(6, 1, 1), .. Element(3, (short)small)],
            double number => [.. Start(6, 1, 1), .. Element(9, number)],
            MatArray array => [.. Start(6, array.Dimensions), .. Element(9, array.Values)],
            MatCells cells =>
                [.. Start(1, 1, cells.Values.Length), .. cells.Values.SelectMany(cell => Matrix("", cell))],
            _ => Struct((MatStruct)value),
        });

        byte[] Start(int arrayClass, params int[] dimensions) =>
            [.. Element(6, arrayClass, 0), .. Element(5, dimensions), .. Element(1, Writer().Text(name).Bytes)];

        byte[] Struct(MatStruct fields) =>
        [
            .. Start(2, 1, fields.First().Value.Length), .. Element(5, 12), .. Element(1, Writer().Fields(12, '\0', fields.Keys).Bytes),
            .. fields.First().Value.SelectMany((_, i) => fields.Values.SelectMany(values => Matrix("", values[i]))),
        ];
    }

    private byte[] Element<T>(int type, params T[] values)
        where T : unmanaged => Writer().Put(values).Bytes is var bytes && bytes.Length is > 0 and <= 4
        ? Writer().Put(type | (bytes.Length << 16)).Put(bytes).Zeros(4 - bytes.Length).Bytes
        : Writer().Put(type, bytes.Length).Put(bytes).Zeros(-bytes.Length & 7).Bytes;

    private ByteWriter Writer() => new(BigEndian);
}
