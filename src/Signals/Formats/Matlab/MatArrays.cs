namespace EegMl.Signals;

/// <summary>
/// Lists the arrays of a MAT-file, with those in structs and cells under names such as <c>runs{2}.X</c>.
/// </summary>
internal sealed class MatArrays
{
    // Deeper or further than this lie a toolbox's settings and history, not its signal.
    private const int DeepestLevel = 4, MostArrays = 4096;
    private readonly List<StoredArray> arrays = [];
    private int visits;

    public static IReadOnlyList<StoredArray> In(MatFile file)
    {
        var list = new MatArrays();
        foreach (var name in file.Names.Where(name => name.Length > 0).ToList())
        {
            list.Add(name, file.Variable(name)!, 0);
        }

        return list.arrays;
    }

    private static StoredArray Numeric(string name, MatValue value) =>
        new(name, value.Dimensions) { IsColumnMajor = true, Numbers = value.Numbers };

    /// <summary>Like values as one array: a list of strings or of numbers, or a matrix for each trial.</summary>
    private static StoredArray? Gather(string name, IReadOnlyList<MatValue> values)
    {
        var list = new StoredArray(name, [values.Count]) { IsColumnMajor = true };
        if (values.All(value => value.IsText && value.TextRows <= 1))
        {
            return list with { Texts = () => [.. values.Select(value => value.Text!)] };
        }

        if (values.All(value => value is { IsNumeric: true, Count: 1 }))
        {
            return list with { Numbers = () => values.SelectMany(value => value.Numbers()) };
        }

        return !values.All(value => value is { IsNumeric: true, Dimensions: [> 0, > 0] }) ? null : list with
        {
            Shape = [values.Max(value => value.Dimensions[0]), values.Max(value => value.Dimensions[1]), values.Count],
            Cells = [.. values.Select(value => Numeric(name, value))],
            Numbers = () => values.SelectMany(value => value.Numbers()),
        };
    }

    private void Add(string name, MatValue value, int level)
    {
        if (++visits > MostArrays || level > DeepestLevel)
        {
            return;
        }

        if (value.IsNumeric)
        {
            arrays.Add(Numeric(name, value));
        }
        else if (value.IsText)
        {
            arrays.Add(new StoredArray(name, [value.TextRows]) { Texts = value.Lines });
        }
        else if (value.FieldNames is [_, ..] fields)
        {
            foreach (var field in fields)
            {
                AddAll($"{name}.{field}", value.Field(field), index => $"{name}({index}).{field}", level + 1);
            }
        }
        else if (value.Cells is [_, ..] cells)
        {
            AddAll(name, cells, index => $"{name}{{{index}}}", level + 1);
        }
        else if (level == 0)
        {
            arrays.Add(new StoredArray(name, [0]) { Unreadable = "empty, or not a plain array" });
        }
    }

    private void AddAll(string name, IReadOnlyList<MatValue> values, Func<int, string> nameOf, int level)
    {
        if (values is [var only])
        {
            Add(name, only, level);
        }
        else if (values.Count > 0 && Gather(name, values) is { } gathered)
        {
            arrays.Add(gathered);
        }
        else
        {
            foreach (var (index, value) in values.Index())
            {
                Add(nameOf(index + 1), value, level);
            }
        }
    }
}
