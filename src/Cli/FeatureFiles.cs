using EegMl.AutoML;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Cli;

/// <summary>Writes a feature table: <c>path</c>, <c>start</c>, the labels, and a column for each slot.</summary>
internal static class FeatureFiles
{
    public static Action<FeatureTable> WriterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => table => WriteCsv(path, table),
        ".PARQUET" => table =>
            AtomicFile.Write(path, stream => new ParquetTable(table).Write(stream).GetAwaiter().GetResult()),
        _ => throw new BadInputException($"--out {path} must end in .csv or .parquet."),
    };

    private static void WriteCsv(string path, FeatureTable table)
    {
        var labels = table.LabelNames;
        CsvOutput.Write(
            path,
            ["path", "start", .. labels, .. table.SlotNames],
            table.Batches().SelectMany(
                batch => batch.Windows.Indices.Select(index => Row(batch.Windows, batch.Values, index))));

        object?[] Row(WindowTable windows, Matrix values, int index)
        {
            var row = windows.Rows[index];
            var ownLabels = labels.Select(name => FeatureTable.Label(row, name));
            return [row.Source.Name, windows.StartSeconds(index), .. ownLabels, .. values.Row(index).ToArray()];
        }
    }
}
