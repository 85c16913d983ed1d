using EegMl.AutoML;
using EegMl.Features;
using EegMl.Signals;

namespace EegMl.Reports;

/// <summary>At which electrodes and frequencies the classes differ.</summary>
internal static class InformativenessSection
{
    // How much more informative than its neighbours a mains frequency must be to show as a stripe.
    private const double LeastHumExcess = 0.15;

    // These get a scalp map. The other rhythms, such as mu, are parts of them.
    private static readonly string[] MainRhythms = ["delta", "theta", "alpha", "beta", "gamma"];
    private static readonly int[] MainsHz = [50, 60];

    public static Section? Of(RunResult result, RunDiagnostics diagnostics)
    {
        if (diagnostics.Informativeness is not { FrequenciesHz.Length: > 0 } measured)
        {
            return null;
        }

        var changes = (measured.CorrectedForSession, measured.CorrectedForState) switch
        {
            (true, true) => "It is discounted by what changes between sessions and between states.",
            (true, false) => "It is discounted by what changes between sessions.",
            (false, true) => "It is discounted by what changes between states.",
            _ => "",
        };
        return new Section(
            "Where the classes differ",
            Html.Paragraph(
                $"The darker, the more the classes differ there. This describes the signal, not what the model uses."),
            Heads(measured),
            Spectrum(measured, RemovesHum(result.Winner)),
            Html.Small($"""
                The measure is informativeness: one minus the overlap of two classes' amplitudes,
                averaged over pairs of classes. 0 is useless and 1 is perfect.
                {changes} It was measured on {diagnostics.InformativenessSample}.
                """),
            Html.FoldedOnScreen(
                "All rhythms, and how alike the frequencies are",
                Html.Beside(Rhythms(measured), Correlations(measured.CorrelationShares))));
    }

    /// <summary>
    /// The mains frequency, where it tells the classes apart far better than the frequencies a little below it.
    /// </summary>
    public static int? Hum(double[] hertz, double[][] values)
    {
        double Peak(double from, double to) => hertz.Index()
            .Where(bin => bin.Item >= from && bin.Item <= to)
            .Select(bin => values.Average(row => row[bin.Index]))
            .DefaultIfEmpty(double.NaN)
            .Max();
        bool StandsOut(int mains) => Peak(mains - 1, mains + 1) > Peak(mains - 7, mains - 3) + LeastHumExcess;
        return MainsHz.Where(StandsOut).Cast<int?>().FirstOrDefault();
    }

    private static bool RemovesHum(Trial winner) =>
        winner.Members is [var first, ..] && WrittenPipeline.Parse(first.Pipeline).Filter["remove-hum"] == "true";

    /// <summary>A stop band holds only spectral leakage, which can look like a stripe of hum.</summary>
    private static Html HumNote(double[] hertz, double[][] values, bool humIsRemoved)
    {
        if (humIsRemoved)
        {
            return hertz[^1] >= MainsHz[0]
                ? "Mains hum was filtered out, so what shows at its frequencies is spectral leakage from others."
                : "";
        }

        return Hum(hertz, values) is { } mains
            ? Html.Of($"""
                The stripe at {mains} Hz is mains hum, which comes from the recording's surroundings, not the brain.
                <code>--filter remove-hum=true</code> removes it.
                """)
            : Html.None;
    }

    private static Html Heads(Informativeness measured)
    {
        var values = measured.RhythmCorrected ?? measured.RhythmValues;
        var main = measured.Rhythms.Index().Where(rhythm => MainRhythms.Contains(rhythm.Item)).ToList();
        var placed = measured.Electrodes
            .Zip(values, (name, own) => (Name: name, Position: Electrodes.Position(name), Values: own))
            .Where(electrode => electrode.Position is not null)
            .ToList();
        if (placed.Count == 0 || main.Count == 0)
        {
            return Html.None;
        }

        var entries =
            from electrode in placed
            from rhythm in main
            select (Rhythm: rhythm.Item, electrode.Name, Value: electrode.Values[rhythm.Index]);
        var best = entries.MaxBy(entry => entry.Value);
        var high = Math.Max(0.01, best.Value);
        var heads = main.Select(rhythm => Html.Figure(
            ScalpChart.Of(
                $"Informativeness of {rhythm.Item}",
                placed.Select(site => (site.Position!.Value, site.Values[rhythm.Index] / high))),
            rhythm.Item));
        var caption = $"The head from above, nose up. The highest is {best.Rhythm} at {best.Name}.";
        return Html.Figure(Html.Beside(heads), Html.Of($"{Colours.Scale(high)} {caption}"));
    }

    private static Html Spectrum(Informativeness measured, bool humIsRemoved)
    {
        var values = measured.Corrected ?? measured.Values;
        var hertz = measured.FrequenciesHz;
        var high = Math.Max(0.01, values.Max(row => row.Max()));

        // The head has radius 1, so −2 puts channels without a position behind all others.
        var backToFront = measured.Electrodes.Index().Reverse()
            .OrderBy(electrode => Electrodes.Position(electrode.Item)?.Y ?? -2).ToList();
        var halfStep = (hertz.Length > 1 ? hertz[1] - hertz[0] : hertz[0]) / 2;
        var x = Axis.Numbers(hertz[0] - halfStep, hertz[^1] + halfStep, "Hz");
        var y = Axis.Names(backToFront.Select(electrode => electrode.Item), 32);
        var height = Math.Clamp(54 + (16 * backToFront.Count), 110, 470);
        var chart = new Chart("Informativeness by electrode and frequency", x, y) { Height = height };
        double Share(int row, int column) => values[backToFront[row].Index][column] / high;
        var picture = chart.Draw(plot => plot.Picture(chart, backToFront.Count, hertz.Length, Share, Colours.Shades));
        var hum = HumNote(hertz, values, humIsRemoved);
        return Html.Figure(picture, Html.Of($"{Colours.Scale(high)} Electrodes from front to back. {hum}"));
    }

    private static Html Rhythms(Informativeness measured)
    {
        if (measured.Rhythms.Length == 0)
        {
            return Html.None;
        }

        List<(double Place, double Height)> Means(double[][] table) =>
            [.. Enumerable.Range(0, measured.Rhythms.Length)
                .Select(column => ((double)column, table.Average(row => row[column])))];
        var plain = Means(measured.RhythmValues);
        var discounted = Means(measured.RhythmCorrected ?? measured.RhythmValues);
        var x = Axis.Names(measured.Rhythms, measured.Rhythms.Length);
        var y = Axis.Numbers(0, 0.01 + plain.Max(bar => bar.Height));
        var chart = new Chart("Informativeness of each rhythm", x, y) { Width = Chart.HalfWidth, Height = 180 };
        var picture = chart.Draw(plot =>
        {
            plot.Bars(plain, Colours.Grey, 0.7);
            plot.Bars(discounted, Colours.Blue, 0.7);
        });
        var key = measured.RhythmCorrected is null
            ? Html.None
            : Colours.Key(("plain", Colours.Grey), ("discounted", Colours.Blue));
        return Html.Figure(picture, Html.Of($"The mean over electrodes. {key}"));
    }

    private static Html Correlations(double[] shares)
    {
        var x = Axis.Numbers(-1, 1, "correlation");
        var y = Axis.Numbers(0, 0.01 + shares.Max(), format: "0.#%");
        var bars = shares.Select((share, bin) => ((((2 * bin) + 1.0) / shares.Length) - 1, share));
        var chart = new Chart("Correlations between frequencies", x, y) { Width = Chart.HalfWidth, Height = 216 };
        return Html.Figure(
            chart.Draw(plot => plot.Bars(bars, Colours.Blue, 1.7 / shares.Length)),
            "Pairs of frequencies by the correlation of their amplitudes. Near 0, each tells something new.");
    }
}
