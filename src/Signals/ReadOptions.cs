using EegMl.Core;

namespace EegMl.Signals;

/// <summary>What a file may leave unsaid.</summary>
public sealed record ReadOptions
{
    /// <summary>The sampling rate of files that state none.</summary>
    public double? RateHz { get; init; }

    /// <summary>The unit of the stored EEG values (V, mV, uV or nV), in place of what the file says.</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// The target of a run. A signal table's column of this name holds classes, whatever it looks like.
    /// </summary>
    internal string? ClassColumn { get; init; }

    /// <summary>
    /// Whether a signal table gives a recording for each person, session and run, and not one with breaks.
    /// </summary>
    internal bool PartsTables { get; init; }

    /// <summary>
    /// Whether to read as version 0.1 did, for a run that it stored. A table's columns of people and trials, files of
    /// events that only lie beside a recording, and the joins in EDF and BDF are then passed over.
    /// </summary>
    internal bool AsFirstStored { get; init; }

    /// <summary>
    /// In a NumPy or MATLAB file, the name of the array with the signal, such as <c>X</c> or <c>run.eeg</c>.
    /// </summary>
    public string? Signal { get; init; }

    /// <summary>
    /// In a NumPy or MATLAB file, the name of the array with a label for each trial or sample. For a <c>.npy</c> file,
    /// the name of another beside it.
    /// </summary>
    public string? Labels { get; init; }

    /// <summary>What each axis of that signal runs over, in the order of its shape.</summary>
    public IReadOnlyList<ArrayAxis>? Axes { get; init; }

    /// <summary>The names of that signal's channels, in order.</summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>File formats of your own. The first that recognizes a file reads it.</summary>
    public IReadOnlyList<IRecordingFormat> Formats { get; init; } = [];

    /// <summary>
    /// A recording whose samples take more than this, at 4 bytes each, is kept in a temporary file, and models and
    /// galleries read it piece by piece. Asking its <see cref="Recording.Samples"/> for a channel then reads that
    /// channel each time. Null keeps every recording in memory.
    /// </summary>
    public long? MostBytesInMemory { get; init; }

    /// <summary>For commands that pass over a recording once: a few minutes of a full cap stay in memory.</summary>
    internal ReadOptions InPieces() => this with { MostBytesInMemory = 8 << 20 };

    /// <summary>Microvolts in <see cref="Unit"/>, if one is given.</summary>
    internal double? UnitMicrovolts => Unit is null ? null : Units.Microvolts(Unit);

    /// <summary>The flags of those options for arrays that are set.</summary>
    internal string[] GivenForArrays =>
    [
        .. new[]
        {
            Signal is null ? null : "--signal",
            Labels is null ? null : "--labels",
            Axes is { Count: > 0 } ? "--axes" : null,
            ChannelNames is { Count: > 0 } ? "--channel-names" : null,
        }.OfType<string>(),
    ];

    /// <summary>Axes by their names, in the singular too, and as "epochs" and "time".</summary>
    internal static ArrayAxis[] ParseAxes(IEnumerable<string> names) =>
    [
        .. names.Select(name => name.Trim().ToLowerInvariant() switch
        {
            "trials" or "trial" or "epochs" or "epoch" => ArrayAxis.Trials,
            "channels" or "channel" => ArrayAxis.Channels,
            "samples" or "sample" or "times" or "time" => ArrayAxis.Samples,
            "classes" or "class" => ArrayAxis.Classes,
            _ => throw new BadInputException(
                $"--axes has no '{name}'. Choose from trials, channels, samples and classes."),
        }),
    ];

    internal void Check()
    {
        if (Unit is not null && UnitMicrovolts is null)
        {
            throw new BadInputException($"--unit {Unit} is not a unit of voltage. Choose from V, mV, uV and nV.");
        }

        if (Axes is { Count: > 0 } && (Count(ArrayAxis.Samples) != 1 || Count(ArrayAxis.Channels) > 1
            || Count(ArrayAxis.Classes) > 1 || !Axes.All(Enum.IsDefined)))
        {
            throw new BadInputException(
                "--axes must name samples once, and channels and classes at most once: trials,channels,samples, say.");
        }

        if (MostBytesInMemory < 0)
        {
            throw new BadInputException("MostBytesInMemory is negative. Give a number of bytes, or null for no limit.");
        }

        if (RateHz is not (null or (>= Limits.LowestRateHz and <= Limits.HighestRateHz)))
        {
            throw new BadInputException(
                FormattableString.Invariant($"--rate {RateHz} is not a sampling rate. Give it in hertz, such as 256."));
        }

        int Count(ArrayAxis wanted) => Axes.Count(axis => axis == wanted);
    }
}
