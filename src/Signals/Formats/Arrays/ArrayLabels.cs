namespace EegMl.Signals;

/// <summary>The labels in an array: numbers, strings, one-hot rows, or MNE's events of three columns.</summary>
/// <param name="Source">The array.</param>
/// <param name="Values">One for each trial, sample or cue; empty where it is missing.</param>
internal sealed record ArrayLabels(StoredArray Source, IReadOnlyList<string> Values)
{
    private const int MostOneHotClasses = 256;

    // Among labels of samples, pulses as brief as this are markers, and the zeros between them are no class.
    private const double LongestMarkerSeconds = 0.1;

    /// <summary>The sample, from 0, of each label in a continuous signal, where the file lists cues.</summary>
    public IReadOnlyList<double>? Onsets { get; init; }

    /// <summary>Null if the array is no list of labels.</summary>
    public static ArrayLabels? From(StoredArray array)
    {
        if (array is { Texts: not null, Rank: <= 1 })
        {
            return new ArrayLabels(array, array.Texts());
        }

        if (array is not { Numbers: not null, Cells: [], Count: > 0 and <= Limits.SamplesPerChannel, Rank: <= 2 })
        {
            return null;
        }

        if (array.Rank <= 1)
        {
            return new ArrayLabels(array, Names(array.AllNumbers()));
        }

        var sizes = array.Shape.Where(size => size > 1).Select(size => (int)size).ToArray();
        if (sizes.Min() > MostOneHotClasses)
        {
            return null;
        }

        var numbers = array.AllNumbers();
        var rows = Lines(numbers, sizes[0], isContiguous: !array.IsColumnMajor);
        var columns = Lines(numbers, sizes[1], isContiguous: array.IsColumnMajor);
        if (Array.Find([rows, columns], lines => lines.All(IsOneHot)) is { } oneHot)
        {
            // Classes are numbered as argmax would in the file's own language.
            var first = array.IsColumnMajor ? 1.0 : 0;
            return new ArrayLabels(array, Names(oneHot.Select(line => Array.IndexOf(line, 1.0) + first)));
        }

        return columns is [var samples, _, var codes] && array.Word is "events" && Ascend(samples)
            ? new ArrayLabels(array, Names(codes)) { Onsets = samples }
            : null;
    }

    public static bool Ascend(double[] values) =>
        values is [>= 0, ..] && values.All(double.IsInteger)
            && values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>The events of a continuous signal: one at each cue, or one for each run of a label.</summary>
    public IEnumerable<Annotation> Events(int samples, double rateHz)
    {
        if (Onsets is not null)
        {
            return Onsets
                .Zip(Values, (onset, label) => new Annotation(onset / rateHz, 0, label.Length > 0 ? label : "cue"));
        }

        var starts = Enumerable.Range(0, Values.Count).Where(i => i == 0 || Values[i] != Values[i - 1]).ToList();
        var runs = starts.Zip(starts.Skip(1).Append(samples))
            .Select(run => new Annotation(run.First / rateHz, (run.Second - run.First) / rateHz, Values[run.First]))
            .Where(run => run.Label.Length > 0).ToList();
        var coded = runs.FindAll(run => run.Label != "0");
        return coded.TrueForAll(run => run.DurationSeconds <= Math.Max(LongestMarkerSeconds, 1 / rateHz))
            ? coded.Select(run => run with { DurationSeconds = 0 })
            : runs;
    }

    private static string[] Names(IEnumerable<double> numbers)
    {
        var known = new Dictionary<double, string>();
        return [.. numbers
            .Select(number => known.TryGetValue(number, out var name) ? name : known[number] = Name(number))];

        // A label of 0.1 that was stored in single precision is still 0.1. Adding zero turns −0 into 0.
        static string Name(double number) => !double.IsFinite(number) ? ""
            : double.IsInteger(number) ? FieldText.Of(number + 0.0)
            : FormattableString.Invariant($"{(float)number}");
    }

    private static double[][] Lines(double[] numbers, int count, bool isContiguous)
    {
        var length = numbers.Length / count;
        return isContiguous ? [.. numbers.Chunk(length)] : [.. Enumerable.Range(0, count)
            .Select(line => Enumerable.Range(0, length).Select(i => numbers[line + (i * count)]).ToArray())];
    }

    private static bool IsOneHot(double[] line) => line.All(value => value is 0 or 1) && line.Sum() == 1;
}
