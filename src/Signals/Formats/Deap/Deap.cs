using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// DEAP's preprocessed files (Koelstra et al. 2012): <c>data</c> is trials × channels × samples, and <c>labels</c> is
/// trials × 4 ratings.
/// </summary>
internal static class Deap
{
    /// <summary>Each trial starts with three seconds of rest.</summary>
    public const int BaselineSamples = 384;

    private const double RateHz = 128;
    private const int EegChannels = 32;

    // Two channels each of EOG and EMG follow the EEG. The last four are not voltages.
    private const int VoltageChannels = 36;
    private const int AllChannels = 40;

    private static readonly string[] Labels = (
        "Fp1 AF3 F3 F7 FC5 FC1 C3 T7 CP5 CP1 P3 P7 PO3 O1 Oz Pz Fp2 AF4 Fz F4 F8 FC6 FC2 Cz C4 T8 CP6 CP2 P4 P8 PO4 O2 "
        + "hEOG vEOG zEMG tEMG GSR Respiration Plethysmograph Temperature").Split(' ');

    /// <summary>Whether a file that a folder scan listed is one of DEAP's.</summary>
    public static bool Holds(string path)
    {
        if (!RecordingFile.HasExtension(path, ".mat"))
        {
            return RecordingFile.HasExtension(path, ".dat") && RecordingFile.LooksLikeRecording(path);
        }

        using var file = MatFile.Open(path);
        return IsIn(file);
    }

    /// <summary>
    /// Other files have <c>data</c> and <c>labels</c> too, so the shapes decide. Ratings are not one-hot rows.
    /// </summary>
    public static bool IsIn(MatFile file) =>
        file.Variable("labels") is { IsNumeric: true, Dimensions: [var trials, 4] } labels
        && labels.Numbers().Any(block => block.Any(rating => rating > 1))
        && file.Variable("data") is { IsNumeric: true, Dimensions: [var same, EegChannels or AllChannels, _] }
        && same == trials;

    /// <summary>One for each trial.</summary>
    public static IReadOnlyList<DeapRating> Ratings(string path)
    {
        if (!MatFile.HasSignature(RecordingFile.Head(path)))
        {
            return Ratings(path, Unpickle(path, "labels") is { Shape: [_, 4] } array ? array.ReadRows() : null);
        }

        using var file = MatFile.Open(path);
        return Ratings(path, file.Variable("labels") is { IsNumeric: true, Dimensions: [> 0 and var trials, 4] } labels
            ? labels.ReadRows(Limits.CheckChannels(path, trials))
            : null);
    }

    public static IReadOnlyList<Recording> Read(string path, MatFile file, ReadOptions options) =>
        file.Variable("data") is { IsNumeric: true } data
            ? Trials(path, data.Dimensions, data.ReadRows, options)
            : throw NotDeap(path);

    public static IReadOnlyList<Recording> ReadPickle(string path, ReadOptions options)
    {
        var data = Unpickle(path, "data") ?? throw NotDeap(path);
        return Trials(path, data.Shape, _ => data.ReadRows(), options);
    }

    private static NumpyArray? Unpickle(string path, string key)
    {
        using var input = BinaryInput.Open(path);
        return NumpyArray.From(path, (new Pickle(input).Load() as Dictionary<string, object?>)?.GetValueOrDefault(key));
    }

    private static DeapRating[] Ratings(string path, Track[]? rows) =>
        Array.ConvertAll(
            Array.ConvertAll(rows ?? throw NotDeap(path), row => row.ToArray()),
            row => new DeapRating(Math.Round(row[0], 5), Math.Round(row[1], 5)));

    private static Recording[] Trials(
        string path, IReadOnlyList<long> shape, Func<int, Track[]> readRows, ReadOptions options)
    {
        if (shape is not [> 0 and <= Limits.Channels and var trials, EegChannels or AllChannels, > 0])
        {
            throw NotDeap(path);
        }

        var rows = readRows((int)(trials * shape[1]));
        return [.. Enumerable.Range(0, (int)trials).Select(trial =>
        {
            var draft = new RecordingDraft(path, options);
            draft.Channels.AddRange(Labels.Take((int)shape[1]).Select((label, channel) => channel < VoltageChannels
                ? new StoredChannel(label, "µV", rows[trial + (channel * trials)])
                : new StoredChannel(label, "", rows[trial + (channel * trials)], ChannelType.Other)));
            return draft.Finish(RateHz);
        })];
    }

    private static BadInputException NotDeap(string path) => new(
        $"{path} is not laid out as DEAP's files are, "
        + "with data of trials × 40 channels × samples and labels of trials × 4. Export it as EDF or CSV.");
}
