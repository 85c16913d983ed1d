using System.Text;

namespace EegMl.Signals.Tests;

/// <summary>Two trials of three samples. Each value is 1000 × trial + 10 × channel + sample, and the ratings are 1 to 8.</summary>
internal static class DeapFixture
{
    public static byte[] Mat() => new MatFixture(Compressed: true).File(new MatStruct
    {
        ["data"] = [new MatArray([2, 40, 3], Data(fortran: true))],
        ["labels"] = [new MatArray([2, 4], Ratings(fortran: true))],
    });

    /// <summary>Laid out as that version of Python pickles a dictionary of NumPy arrays.</summary>
    public static byte[] Pickle(int python, int protocol, bool fortran)
    {
        var file = new ByteWriter().Text(protocol == 0 ? "(dp0\n" : $"\x80{(char)protocol}{(protocol > 3 ? "\x95\0\0\0\0\0\0\0\0" : "")}}}q\0(");
        Array("labels", Ratings(fortran), 2, 4);
        Array("data", Data(fortran), 2, 40, 3);
        return file.Text(protocol == 0 ? "." : "u.").Bytes;

        void Array(string key, double[] values, params int[] shape)
        {
            var (bytes, sizes) = (new ByteWriter().Put(values).Bytes, $"({string.Concat(shape.Select(Integer))}t");
            var type = key == "labels" ? $"cnumpy\ndtype\n({Word("f8")}tRp9\n({Integer(3)}{Word("<")}NNNtb" : "h\t";
            file.Text(Word(key));
            if (protocol == 5)
            {
                file.Text($"{Word("numpy._core.numeric")}{Word("_frombuffer")}\x93(\x96").Put((long)bytes.Length).Put(bytes)
                    .Text($"{type}{sizes}{Word(fortran ? "F" : "C")}tR");
                return;
            }

            file.Text($"cnumpy.core.multiarray\n_reconstruct\n(cnumpy\nndarray\ntR({Integer(1)}{sizes}{type}{(fortran ? "\x88" : "I00\n")}");
            var text = Encoding.UTF8.GetBytes(Encoding.Latin1.GetString(bytes));
            (protocol == 0 ? file.Text($"S'{string.Concat(bytes.Select(value => $"\\x{value:x2}"))}'\n")
                : (python, protocol) == (3, 2) ? file.Text("c_codecs\nencode\nX").Put(text.Length).Put(text).Text($"{Word("latin1")}\x86R")
                : file.Text(python == 2 ? "T" : "B").Put(bytes.Length).Put(bytes)).Text(protocol == 0 ? "tbs" : "tb");
        }

        string Integer(int value) => protocol == 0 ? $"L{value}L\n" : $"K{(char)value}";

        string Word(string word) => protocol == 0 ? $"S'{word}'\n" : python == 2 ? $"U{(char)word.Length}{word}" : $"X{(char)word.Length}\0\0\0{word}";
    }

    private static double[] Data(bool fortran) =>
        [.. Enumerable.Range(0, 240)
            .Select(i => fortran ? (1000.0 * (i % 2)) + (10 * (i / 2 % 40)) + (i / 80) : (1000.0 * (i / 120)) + (10 * (i / 3 % 40)) + (i % 3))];

    private static double[] Ratings(bool fortran) => fortran ? [1, 5, 2, 6, 3, 7, 4, 8] : [1, 2, 3, 4, 5, 6, 7, 8];
}
