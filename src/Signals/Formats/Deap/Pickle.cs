using System.Text;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// Reads a Python pickle of protocol 0 to 5 as plain data (opcodes as in Python's pickletools). Numbers become doubles,
/// tuples arrays, and calls stay <see cref="PickleCall"/> records: nothing is imported or run.
/// </summary>
internal sealed class Pickle(BinaryInput input)
{
    // A DEAP file takes about a hundred.
    private const int MostSteps = 1_000_000;
    private const int LongestKey = 256;
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];

    /// <summary>Python 2 does not tell text from bytes.</summary>
    public static string? Text(object? value) =>
        value is byte[] bytes ? Encoding.Latin1.GetString(bytes) : value as string;

    public object? Load()
    {
        for (var steps = 1; (char)input.Read<byte>() is not '.' and var code; steps++)
        {
            Limits.Check(input.Path, steps, MostSteps, "pickled values");
            if (!Rearrange(code))
            {
                stack.Add(Value(code));
            }
        }

        return Take(1)[0];
    }

    private object? Value(char code) => code switch
    {
        // NONE, NEWTRUE and NEWFALSE.
        'N' => null,
        '\x88' => 1.0,
        '\x89' => 0.0,

        // Numbers: in binary, and as a line of text.
        'K' => (double)input.Read<byte>(),
        'M' => (double)input.Read<ushort>(),
        'J' => (double)input.Read<int>(),
        '\x8a' => (double)new System.Numerics.BigInteger(input.Bytes(input.Read<byte>())),
        'G' => new SampleCoding(SampleType.Float64, BigEndian: true).Decode(input.Bytes(8)),
        'I' or 'L' or 'F' => FieldText.Number(PickleText.Line(input).TrimEnd('L')),

        // Bytes and strings: as a line of text, or after their length.
        'S' => PickleText.Quoted(input),
        'V' => PickleText.Unicode(input),
        'U' or 'C' => input.Bytes(input.Read<byte>()),
        'T' or 'B' => input.Bytes(input.Read<uint>()),
        '\x8e' or '\x96' => input.Bytes(input.Read<long>()),
        '\x8c' => Utf8(input.Read<byte>()),
        'X' => Utf8(input.Read<uint>()),

        // Tuples, lists and dictionaries: empty, of the last one to three values, or of all since a mark.
        ')' or ']' => Take(0),
        '\x85' => Take(1),
        '\x86' => Take(2),
        '\x87' => Take(3),
        't' or 'l' => TakeMarked(),
        '}' => new Dictionary<string, object?>(),
        'd' => SetItems(TakeMarked(), new Dictionary<string, object?>()),

        // GLOBAL and STACK_GLOBAL name a function, and REDUCE would call one.
        'c' => PickleCall.Global(input.Path, PickleText.Line(input), PickleText.Line(input)),
        '\x93' => Take(2) is var name ? PickleCall.Global(input.Path, Text(name[0]), Text(name[1])) : null,
        'R' => Take(2) switch
        {
            [PickleCall { Name: "OrderedDict" }, object?[]] => new Dictionary<string, object?>(),
            [PickleCall function, object?[] arguments] => new PickleCall(function.Name, arguments),
            _ => throw Malformed(),
        },

        // GET, BINGET and LONG_BINGET.
        'g' or 'h' or 'j' => memo.TryGetValue(MemoKey(code - 'g'), out var remembered) ? remembered : throw Malformed(),
        _ => throw FileProblem.NoEeg(input.Path, $"it is not a pickle of plain arrays, as DEAP's .dat files are"),
    };

    /// <summary>Carries out the opcodes that make no new value.</summary>
    private bool Rearrange(char code)
    {
        switch (code)
        {
            case '\x80' or '\x95': // PROTO and FRAME
                input.Skip(code == '\x80' ? 1 : 8);
                return true;
            case '(': // MARK
                marks.Push(stack.Count);
                return true;
            case 'p' or 'q' or 'r' or '\x94': // PUT, BINPUT, LONG_BINPUT and MEMOIZE
                memo[code == '\x94' ? memo.Count : MemoKey(code - 'p')] = Top();
                return true;
            case 's' or 'u': // SETITEM and SETITEMS
                SetItems(code == 's' ? Take(2) : TakeMarked(), Top());
                return true;

            case 'a' or 'e': // APPEND and APPENDS. No list is needed, so the values are dropped.
                _ = code == 'a' ? Take(1) : TakeMarked();
                return true;
            case 'b': // BUILD
                var state = Take(1)[0];
                (Top() as PickleCall ?? throw Malformed()).State = state;
                return true;
            default:
                return false;
        }
    }

    /// <summary>The key is a line of text, one byte or four.</summary>
    private long MemoKey(int form) => form switch
    {
        0 => FieldText.Integer(PickleText.Line(input)) ?? throw Malformed(),
        1 => input.Read<byte>(),
        _ => input.Read<uint>(),
    };

    private Dictionary<string, object?> SetItems(object?[] items, object? target)
    {
        var dictionary = target as Dictionary<string, object?> ?? throw Malformed();
        for (var i = 0; i + 1 < items.Length; i += 2)
        {
            var key = items[i] is string { Length: < LongestKey } or byte[] { Length: < LongestKey }
                ? Text(items[i])
                : null;
            dictionary[key ?? ""] = items[i + 1];
        }

        return dictionary;
    }

    private string Utf8(long bytes) => Encoding.UTF8.GetString(
        input.Bytes(Limits.Check(input.Path, bytes, Limits.DecompressedBytes / 2, "bytes in a string")));

    private object? Top() => stack.Count > 0 ? stack[^1] : throw Malformed();

    private object?[] TakeMarked() => marks.TryPop(out var mark) ? Take(stack.Count - mark) : throw Malformed();

    private object?[] Take(int count)
    {
        object?[] taken = count >= 0 && count <= stack.Count ? [.. stack[^count..]] : throw Malformed();
        stack.RemoveRange(stack.Count - count, count);
        return taken;
    }

    private BadInputException Malformed() =>
        FileProblem.Damaged(input.Path, $"its pickle is malformed at byte {input.Position}");
}
