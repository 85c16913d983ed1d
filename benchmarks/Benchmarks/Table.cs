namespace EegMl.Benchmarks;

/// <summary>Prints a Markdown table a row at a time, so that a long benchmark shows its progress.</summary>
internal static class Table
{
    public static void Header(params string[] columns)
    {
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
