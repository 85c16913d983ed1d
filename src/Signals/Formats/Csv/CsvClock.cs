namespace EegMl.Signals;

/// <summary>
/// The rate and the gaps of a text recording, from its column of times and its column of sample numbers.
/// </summary>
internal static class CsvClock
{
    private const double SlowestEegHz = 16;
    private const double SecondsInADay = 86400;

    // A stated rate that differs from the clock's by more than this share gets a warning.
    private const double RateTolerance = 0.02;

    // September 2001. A clock that starts later than this shows Unix time.
    private const double LeastUnixSeconds = 1e9;

    /// <summary>
    /// Adds the gaps to the draft. The rate is the stated one, else the clock's, else null. The user's rate outranks a
    /// clock that only tells when packets arrived.
    /// </summary>
    /// <param name="draft">The file.</param>
    /// <param name="layout">Its first lines.</param>
    /// <param name="clock">Its column of times, if it has one.</param>
    /// <param name="times">As written. They are changed.</param>
    /// <param name="joins">The rows at which another trial or recording begins, where the clock may jump.</param>
    public static double? Rate(
        RecordingDraft draft, CsvLayout layout, CsvColumn? clock, LongList<double> times, IReadOnlyList<int> joins)
    {
        var stated = layout.Header.RateHz;
        if (clock is null || !FillIn(times) || Unit(draft, layout, clock, Joined(times, joins)) is not { } unit)
        {
            return stated;
        }

        draft.RecordedAt = times[0] * unit > LeastUnixSeconds ? RecordingDate.FromUnixSeconds(times[0] * unit) : null;
        var origin = times[0];
        for (var row = 0; row < times.Count; row++)
        {
            times[row] = (times[row] - origin) * unit;
        }

        // The same list, now in seconds from the first row.
        var seconds = times;
        var (rateHz, breaks) = Timestamps.Analyse(seconds);
        if (stated is null && draft.Options.RateHz is { } given && rateHz >= SlowestEegHz && ArrivalTimes.Are(seconds))
        {
            draft.Breaks.AddRange(
                breaks.Where(row => Math.Abs(seconds[row] - seconds[row - 1]) > ArrivalTimes.PauseSeconds));
            if (Math.Abs(given - rateHz) > RateTolerance * rateHz)
            {
                draft.Warn(
                    $"has timestamps in bursts, at {rateHz:G6} Hz on average: read at {given:G6} Hz, as --rate says.");
            }

            return given;
        }

        draft.Breaks.AddRange(breaks);
        draft.Timeline = breaks.Count > 0 && joins.Count == 0 ? TimelineOf(seconds, breaks, stated ?? rateHz) : null;
        if (double.IsNaN(rateHz))
        {
            return stated;
        }

        if (stated is null && rateHz < SlowestEegHz)
        {
            throw layout.Header.Labels.Contains("RAW_TP9", StringComparer.OrdinalIgnoreCase)
                ? FileProblem.NoEeg(draft.Path, $"""
                    it is a Mind Monitor summary at {rateHz:G2} Hz,
                    and raw signal takes the recording interval 'Constant'
                    """)
                : FileProblem.NoEeg(
                    draft.Path, $"going by its column {clock.Label}, it is sampled at only {rateHz:G2} Hz");
        }

        if ((stated ?? draft.Options.RateHz) is { } other && Math.Abs(other - rateHz) > RateTolerance * rateHz)
        {
            draft.Warn($"""
                has timestamps at {rateHz:G6} Hz, though {(stated is null ? "--rate" : "its header")} says
                {other:G6} Hz: read at {stated ?? rateHz:G6} Hz.
                """);
        }

        return stated ?? rateHz;
    }

    /// <summary>
    /// Where a device's own counter skips. That shows lost packets too short for a jittering clock to show.
    /// </summary>
    public static IEnumerable<int> Skips(IReadOnlyList<float> counter)
    {
        var steps = counter.Zip(counter.Skip(1), (a, b) => b - a);
        var usual = steps.Where(step => step > 0).CountBy(step => step)
            .OrderByDescending(count => count.Value).FirstOrDefault();

        // A column in which under a third of the steps are alike is no counter.
        return 3L * usual.Value < counter.Count - 1
            ? []
            : steps.Index().Where(step => step.Item > usual.Key).Select(step => step.Index + 1);
    }

    /// <summary>
    /// For events from another file, which count the time in the gaps. Null for a clock that goes back.
    /// </summary>
    private static Timeline? TimelineOf(LongList<double> seconds, List<int> breaks, double rateHz)
    {
        var timeline = new Timeline();
        foreach (var (start, end) in breaks.Prepend(0).Zip(breaks.Append(seconds.Count)))
        {
            timeline.Add(seconds[start], start / rateHz, (end - start) / rateHz);
        }

        return rateHz > 0 && breaks.TrueForAll(row => seconds[row] > seconds[row - 1]) ? timeline : null;
    }

    /// <summary>Moves the times after each join, so that they follow those before it by the usual step.</summary>
    private static LongList<double> Joined(LongList<double> times, IReadOnlyList<int> joins)
    {
        var pieces = joins.Prepend(0)
            .Zip(joins.Append(times.Count), (start, end) => (Start: start, Last: end - 1)).ToList();
        List<double> steps = [.. pieces.Where(piece => piece.Last > piece.Start)
            .Select(piece => (times[piece.Last] - times[piece.Start]) / (piece.Last - piece.Start))];
        var step = steps.Count == 0 ? 0 : Quantile.Median(steps);
        foreach (var (start, last) in pieces.Skip(1))
        {
            var shift = times[start - 1] + step - times[start];
            for (var row = start; row <= last; row++)
            {
                times[row] += shift;
            }
        }

        return times;
    }

    /// <summary>
    /// Carries a time of day over midnight, and gives each row without a time one between its neighbours'. False if
    /// time stands still.
    /// </summary>
    private static bool FillIn(LongList<double> times)
    {
        var first = -1;
        var last = -1;
        var days = 0.0;
        for (var to = 0; to < times.Count; to++)
        {
            if (!double.IsFinite(times[to]))
            {
                continue;
            }

            if (last >= 0)
            {
                var before = times[last];
                var wentBackADay = Math.Abs(times[to] + days - before + SecondsInADay) < 2;
                days += wentBackADay ? SecondsInADay : 0;
                times[to] += days;
                var after = times[to];
                for (var row = last + 1; row < to; row++)
                {
                    times[row] = double.Lerp(before, after, (row - last) / (double)(to - last));
                }
            }

            first = first < 0 ? to : first;
            last = to;
        }

        var (earliest, latest) = first < 0 ? (double.NaN, double.NaN) : (times[first], times[last]);
        if (!times.Any(time => double.IsFinite(time) && time > earliest))
        {
            return false;
        }

        var step = Math.Abs(latest - earliest) / (last - first);
        foreach (var row in Enumerable.Range(0, first).Concat(Enumerable.Range(last + 1, times.Count - last - 1)))
        {
            times[row] = row < first ? earliest + ((row - first) * step) : latest + ((row - last) * step);
        }

        return true;
    }

    /// <summary>Seconds in one unit of the clock, or null for a column that only counts the rows.</summary>
    public static double? Unit(RecordingDraft draft, CsvLayout layout, CsvColumn clock, IReadOnlyList<double> times)
    {
        // Steps over many rows even out rounding and packets. The one that an eighth lie below spans no gap.
        var lag = Math.Min(times.Count - 1, 256);
        LongList<double> steps = [.. times.Zip(times.Skip(lag), (a, b) => (b - a) / lag).Where(step => step > 0)];
        var step = Quantile.Ranked(steps, (times.Count - lag) / 8);
        var word = string.Concat(
            clock.Word, layout.Header.Units?.ElementAtOrDefault(clock.Index)?.Trim('(', ')', '[', ']'));
        var unit = word switch
        {
            [.., 'm', 's'] or [.., 'm', 's', 'e', 'c'] => 1e-3,
            _ when word.Contains("milli", StringComparison.Ordinal) => 1e-3,
            [.., 'u' or 'µ' or 'μ', 's'] => 1e-6,
            [.., 'n', 's'] => 1e-9,
            _ when layout.Cells(clock.Index).Exists(cell => cell.Contains(':', StringComparison.Ordinal)) => 1,

            // Unix time tells its unit by its size.
            _ when times[0] > 1e17 => 1e-9,
            _ when times[0] > 1e14 => 1e-6,
            _ when times[0] > 1e11 => 1e-3,
            _ => step < 1 / SlowestEegHz ? 1 : (double?)null,
        };
        if (unit is not null || Math.Abs(step - 1) < 1e-9 || step == 0)
        {
            return unit;
        }

        unit = step < 1000 / SlowestEegHz ? 1e-3 : 1e-6;
        draft.Warn($"""
            states no unit for its column {clock.Label}:
            read as {(unit == 1e-3 ? "milliseconds" : "microseconds")}, as seconds would be too slow for EEG.
            """);
        return unit;
    }
}
