using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// Finds the signal, labels, channel names and rate among a file's arrays. Where more than one reading is sensible,
/// it refuses, with what the file holds and the option that settles it.
/// </summary>
internal sealed class ArrayContents(string path, IReadOnlyList<StoredArray> arrays, ReadOptions options)
{
    // A matrix beside one this many times larger is no rival for the signal: positions, say, or a mixing matrix.
    private const int DominantRatio = 8;

    // Fewer numbers than this are parameters.
    private const int LeastSignalNumbers = 16;
    private const int MostListed = 16;
    private const double LowestEegHz = 32, HighestEegHz = 20_000;

    /// <summary>Whether there is the signal that the options name or, if they name none, anything like one.</summary>
    public bool HasSignal => options.Signal is { } name
        ? arrays.Any(array => array.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        : Signals().Count > 0;

    public ArrayReading Reading()
    {
        var signal = Signal();
        var names = ChannelNames(signal);
        var labels = Labels(signal);
        var layout = Layout(signal, labels, names?.Values.Count);
        return new ArrayReading(layout, labels, names, Rate(layout));
    }

    /// <summary>The arrays that could be the signal.</summary>
    public List<StoredArray> Signals()
    {
        var large = arrays.Where(array => array is { Numbers: not null, Count: >= LeastSignalNumbers }
            && array.Name != options.Labels).ToList();

        // A file's only matrix is its signal even under a name such as class1 or alpha.
        var isAlone = large is [{ Rank: > 1 } only]
            && !only.Words.Any(word => word is "y" or "label" or "labels" or "events");
        large = isAlone ? large : large.FindAll(array => !ArrayRoles.NamesOtherThanEeg(array));
        if (large.MaxBy(array => array.Count) is not { } largest)
        {
            return [];
        }

        return large.FindAll(array => array.Rank >= Math.Min(2, largest.Rank)
            && (array.Count > largest.Count / DominantRatio || (array.Rank > 2 && array.Rank == largest.Rank)));
    }

    private StoredArray Signal()
    {
        if (options.Signal is { } name)
        {
            return Named(name, "--signal") is { Numbers: not null, Count: > 1 } named
                ? named
                : throw Unclear($"has no signal in {name}", "Name an array of numbers with --signal.");
        }

        return Signals() switch
        {
            [var only] => only,
            [] when arrays.Any(array => array is { Numbers: not null, Count: > 1 }) =>
                throw Unclear("has no array that looks like a signal", "If one is, name it with --signal."),
            [] => throw Unclear("holds no array of numbers", "Save the signal as a plain array, or export it as EDF."),
            [var first, ..] => throw Unclear(
                "has several arrays that could be the signal", $"Choose one, as with --signal {first.Name}."),
        };
    }

    /// <summary>The names that the options give, or else those in the file that fit an axis.</summary>
    private (IReadOnlyList<string> Values, StoredArray? Source)? ChannelNames(StoredArray signal)
    {
        if (options.ChannelNames is { Count: > 0 } given)
        {
            return (given, null);
        }

        var lists = arrays.Where(array => array is { Texts: not null, Rank: <= 1, Count: <= Limits.Channels }
            && array.Name != options.Labels && signal.Shape.Contains(array.Count) && ListsChannels(array));
        return ArrayRoles.Nearest(signal, lists, array => array) is [var found, ..] ? (found.Texts!(), found) : null;
    }

    private ArrayLabels? Labels(StoredArray signal)
    {
        if (options.Labels is { } name)
        {
            return WithOnsets(ArrayLabels.From(Named(name, "--labels")), signal)
                ?? throw Unclear($"has no list of labels in {name}", "Name one value for each trial with --labels.");
        }

        var others = arrays.Where(array => array != signal && array.Count > 1 && !ListsChannels(array)).ToList();
        var named = others.Where(ArrayRoles.NamesLabels).Select(ArrayLabels.From)
            .Select(labels => WithOnsets(labels, signal)).OfType<ArrayLabels>().ToList();
        var fitting = named.FindAll(labels => FitsAnAxis(labels, signal));
        if (fitting.Count == 0 && signal.Rank > 2)
        {
            fitting = [.. others.Where(array => array.Rank == 1 && signal.Shape.Contains(array.Count))
                .Select(ArrayLabels.From).OfType<ArrayLabels>().Where(LookLikeClasses)];
        }

        // Labels that fit nothing are left for the caller to refuse, unless they may be the names of the classes.
        var unfit = named.Where(labels => signal.Rank > 2 && labels.Source.Word is "y" or "label" or "labels");
        return ArrayRoles.Nearest(signal, fitting.Count > 0 ? fitting : unfit, labels => labels.Source) switch
        {
            [] => null,
            [var only] => only,
            [var first, ..] => throw Unclear(
                "has several arrays that could be the labels", $"Choose one, as with --labels {first.Source.Name}."),
        };
    }

    private ArrayLayout Layout(StoredArray signal, ArrayLabels? labels, int? channels)
    {
        var perAxis = labels?.Onsets is not null && signal.Rank <= 2 ? null : labels?.Values;
        var readings = options.Axes is not { Count: > 0 } axes ? ArrayAxes.Sensible(signal, perAxis, channels)
            : ArrayAxes.Given(signal, axes) is { } given ? [given]
            : throw Unclear(
                $"has {signal.Rank} axes in {signal.Name}, which --axes does not fit", "Name each, in order.");
        var suited = readings.Count > 1
            ? readings.FindAll(reading => NeighbourCorrelation.SuitsEeg(path, reading))
            : readings;
        var layout = suited is [var only] ? only : null;
        var fitsNames = layout is null
            ? channels is 1 || signal.Shape.Any(size => size == channels)
            : layout.Channels == channels;
        if (channels is { } count && !fitsNames)
        {
            throw Unclear(
                $"does not have {count} channels in {signal.Name}",
                "Give a name for each with --channel-names, and check --axes.");
        }

        if (perAxis is not null && !(layout is null ? FitsAnAxis(labels!, signal) : ArrayAxes.Fits(layout, perAxis)))
        {
            throw Unclear(
                $"has {perAxis.Count} labels in {labels!.Source.Name}, "
                + $"which is not one for each trial or sample of {signal.Name}",
                "Name the right array with --labels, and check --axes.");
        }

        string[] examples = signal.Rank switch
        {
            <= 2 => ["channels,samples", "samples,channels"],
            3 => ["trials,channels,samples"],
            _ => ["channels,samples,classes,trials"],
        };
        var choices = (readings.Count > 0 ? readings.Select(reading => reading.Option) : examples)
            .Select(axes => $"--axes {axes}");
        return layout ?? throw Unclear(
            $"does not show what the axes of {signal.Name} are",
            $"Name them in order, as with {string.Join(" or ", choices)}.");
    }

    /// <summary>From a number named as a rate, or else from the steps of an array of times.</summary>
    private (double Hz, StoredArray Source)? Rate(ArrayLayout layout)
    {
        var numeric = arrays.Where(array => array is { Numbers: not null, Cells: [], Rank: <= 1 }).ToList();
        var rates = numeric.Where(ArrayRoles.NamesRate)
            .Select(array => (Values: array.AllNumbers().Distinct().ToList(), array))
            .Where(rate => rate.Values is [> 0]).Select(rate => (Hz: rate.Values[0], Source: rate.array));
        var nearest = ArrayRoles.Nearest(layout.Signal, rates, rate => rate.Source);
        if (nearest.DistinctBy(rate => rate.Hz).Count() > 1 && options.RateHz is null)
        {
            throw Unclear("states several sampling rates", "Give the signal's with --rate.");
        }

        var times = numeric.Find(array => ArrayRoles.NamesTimes(array) && array.Count == layout.Samples);
        return nearest.Count > 0 ? nearest[0] : RateOf(times?.AllNumbers()) is { } hz ? (hz, times!) : null;
    }

    public string Unit() => arrays.Where(array => array is { Texts: not null, Count: 1 } && ArrayRoles.NamesUnit(array))
        .SelectMany(array => array.Texts!()).FirstOrDefault(unit => Units.Microvolts(unit) is not null, "");

    /// <summary>
    /// Only even steps that make a rate of EEG as seconds count: milliseconds look like sample numbers.
    /// </summary>
    private static double? RateOf(double[]? times)
    {
        if (times is not [var first, _, .., var last])
        {
            return null;
        }

        var step = (last - first) / (times.Length - 1);
        var isEven = times.Zip(times.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First - step) < step / 2);
        return isEven && 1 / step is >= LowestEegHz and <= HighestEegHz ? Math.Round(1 / step, 3) : null;
    }

    private static bool ListsChannels(StoredArray array) => array is { Texts: not null, Count: <= Limits.Channels }
        && array.Texts() is var names && names.Distinct().Count() == names.Count
        && ((ArrayRoles.NamesChannels(array) && !array.Words.Contains("type"))
            || 2 * names.Count(name => Electrodes.Position(name) is not null) > names.Count
            || (array.Word is "label" && array.Name.Contains('.', StringComparison.Ordinal)));

    private static bool FitsAnAxis(ArrayLabels labels, StoredArray signal) =>
        (labels.Onsets is not null && signal.Rank <= 2)
        || signal.Shape.Contains(labels.Values.Count) || (signal.Rank > 3 && signal.Count % labels.Values.Count == 0);

    private static bool LookLikeClasses(ArrayLabels labels) =>
        labels.Values.Distinct().Count() is > 1 and var classes && 2 * classes <= labels.Values.Count
        && !ArrayRoles.NamesChannels(labels.Source);

    /// <summary>Labels of a continuous signal may come with the sample of each, as in the BCI competitions.</summary>
    private ArrayLabels? WithOnsets(ArrayLabels? labels, StoredArray signal)
    {
        if (labels is not { Onsets: null } || signal.Rank > 2 || labels.Values.Count == signal.Shape.Max())
        {
            return labels;
        }

        var lists = arrays.Where(array => array is { Numbers: not null, Cells: [], Rank: 1 }
            && array.Count == labels.Values.Count && ArrayRoles.NamesOnsets(array));
        if (ArrayRoles.Nearest(labels.Source, lists, array => array) is not [var list])
        {
            return labels;
        }

        // Numbers that lie less than two apart count the trials, and are no samples.
        var samples = list.AllNumbers();
        if (!ArrayLabels.Ascend(samples) || samples[^1] < 2 * samples.Length)
        {
            return labels;
        }

        // MATLAB counts samples from 1.
        return labels with { Onsets = Array.ConvertAll(samples, sample => list.IsColumnMajor ? sample - 1 : sample) };
    }

    private StoredArray Named(string name, string option) => arrays.FirstOrDefault(array => array.Name == name)
        ?? (arrays.Where(array => array.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
            ? only
            : throw Unclear($"has no array named {name}", $"Name one of those with {option}."));

    private BadInputException Unclear(string problem, string wayOut)
    {
        var content = arrays.OrderByDescending(array => array.Count).Select(array => array.ToString());
        return new BadInputException(
            $"{path} {problem}. It holds {Spelling.List(content.DefaultIfEmpty("nothing"), MostListed)}. {wayOut}");
    }
}
