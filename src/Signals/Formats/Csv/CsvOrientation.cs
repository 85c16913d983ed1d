using EegMl.Core;
using MathNet.Numerics.Statistics;

namespace EegMl.Signals;

/// <summary>Refuses a table in which time runs along the rows, and not down the columns.</summary>
internal static class CsvOrientation
{
    private const int LeastSamples = 48;
    private const int LeastRows = 16;
    private const int MostUnnamedChannels = 128;

    // Neighbouring samples of EEG correlate well above this, and samples of unrelated windows near zero.
    private const double LeastCorrelation = 0.25;

    public static void Check(string path, CsvLayout layout)
    {
        var width = layout.Header.Labels.Count;
        var isFarWiderThanLong = width > MostUnnamedChannels && width > 4 * layout.Rows.Count;
        if (width > Limits.Channels || (layout.Header.IsInvented && isFarWiderThanLong))
        {
            throw new BadInputException($"{path} has {width} columns, so seems to have a row for each channel. "
                + "Transpose it, to a row for each sample.");
        }

        var numbered = layout.Header.Labels.Index().Where(label => label.Item is [.., >= '0' and <= '9'])
            .GroupBy(label => label.Item.TrimEnd("0123456789".ToCharArray())).MaxBy(stem => stem.Count())?.ToList();
        if (numbered is not { Count: >= LeastSamples } || layout.Rows.Count < LeastRows)
        {
            return;
        }

        double[][] columns = [.. numbered.Take(LeastSamples).Select(label =>
            layout.Cells(label.Index).Select(cell => layout.Numbers.Number(cell) ?? double.NaN).ToArray())];
        var along = columns.Zip(columns.Skip(1), Correlation.Pearson).Average();
        var down = columns.Average(column => Correlation.Pearson(column[..^1], column[1..]));
        var namesChannels = !layout.Header.IsInvented && CsvColumn.NamesEeg(numbered[0].Item);
        if (along > LeastCorrelation && down < LeastCorrelation && !namesChannels)
        {
            throw new BadInputException($"{path}: each row looks like a window of {numbered.Count} samples "
                + $"({numbered[0].Item} to {numbered[^1].Item}), since time runs along it and not down the columns. "
                + "Save the rows as trials in an .npz or .mat file, or reshape the table to a row for each sample, "
                + "with columns for the trial, the class and the subject.");
        }
    }
}
