using EegMl.Core;
using EegMl.Features;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Holds filters to <c>--latency</c>: how long a model may wait, after a window's end, for its margin.</summary>
internal sealed class Latency(ExperimentSettings settings, WindowShape shape)
{
    public bool Allows(Preprocessing filter) => settings.LatencySeconds is not { } limit || Margin(filter) <= limit;

    /// <summary>The filter itself, or else the same bands within each window, which needs no margin.</summary>
    public Preprocessing Shorten(Preprocessing filter) =>
        Allows(filter) || filter.Design != FilterDesign.Fir ? filter : filter with { WithinWindow = true };

    /// <summary>Refuses what cannot meet the limit, and says what meeting it costs.</summary>
    /// <param name="filter">The filter that the search starts from, already shortened.</param>
    /// <param name="catalog">For the pipelines that the settings name.</param>
    /// <param name="note">Is told the cost.</param>
    public void Check(Preprocessing filter, StageCatalog catalog, Action<string> note)
    {
        if (settings.LatencySeconds is not { } limit)
        {
            return;
        }

        var named = settings.Pipelines.Select(text => Pipeline.Parse(text, catalog).Filter).ToList();
        if (named.DefaultIfEmpty(filter).FirstOrDefault(each => !Allows(each)) is { } slow)
        {
            throw new BadInputException(
                Invariant($"{slow} needs {Margin(slow):0.##} s of signal after each window, and --latency allows {limit:0.###} s. ")
                + $"Allow more, or use {slow with { Design = FilterDesign.Fir, Order = new Preprocessing().Order, WithinWindow = true }}.");
        }

        if (named.Count == 0 && filter.WithinWindow)
        {
            // Designing it now finds a window that is too long or too short for it before any trial does.
            filter.Prepare(shape.Channels, shape.RateHz).InWindow?.For(shape.Samples);
            var usual = Margin(filter with { WithinWindow = false });
            note(Invariant($"The filter would wait {usual:0.##} s after each window, and --latency allows {limit:0.###} s, ")
                + "so each window is filtered on its own, with no wait. That also takes some signal beside each stop band "
                + "and at the window's ends. A run without --latency shows what this costs in score.");
        }
    }

    private double Margin(Preprocessing filter) => filter.Prepare(shape.Channels, shape.RateHz).Margin / shape.RateHz;
}
