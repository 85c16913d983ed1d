using EegMl.Core;
using EegMl.Features;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>A pipeline that a search starts with.</summary>
/// <param name="Name">The same on any data, though the pipeline's options follow their shape.</param>
/// <param name="Pipeline">What to try.</param>
/// <param name="IsCore">Whether it is part of the model unless validation speaks clearly against it.</param>
internal sealed record Candidate(string Name, Pipeline Pipeline, bool IsCore = true);

/// <summary>
/// Where a search starts. It follows from what the data are: people or states, events or ongoing signal, few channels
/// or many. Entries that the settings forbid, or that the data make too large or too slow, are passed over. The
/// benchmarks <c>candidates</c> and <c>choice</c> say which entries should be the core.
/// </summary>
internal static class Portfolio
{
    /// <summary>The network whose score on people has held up best in other recordings.</summary>
    public const string NetworkForPeople = "spdnet";

    /// <summary>A shorter search cannot afford networks or bumps.</summary>
    public static readonly TimeSpan LeastForSlowStages = TimeSpan.FromMinutes(10);

    // Up to here, matrices over channels times lags or bands stay small.
    private const int FewChannels = 12;
    private const int SomeChannels = 32;

    // The mean of fewer electrodes is no neutral reference.
    private const int LeastForAverageReference = 8;

    // Above this, scalp signal is mostly muscle.
    private const double HighestRhythmHz = 45;

    // Two spectral lines are looked for in each class, up to as many as a flicker speller needs.
    private const int MostLines = 80;

    private static readonly string[] UsualNetworks =
    [
        "spdnet", "eegnet", "shallow", "cnn-1d", "cnn-spectrogram", "conformer", "cnn-gru", "cnn-lstm", "cnn-bilstm",
    ];

    private static readonly string[] OngoingFeatures =
    [
        "covariance", "welch", "autoregressive", "coherence", "bandpower", "wavelet", "moments", "csp", "hjorth",
        "entropy", "slope",
    ];

    private static readonly string[] EventFeatures = ["samples", "xdawn", "cca", "flicker"];

    public static IReadOnlyList<string> UsualLearners { get; } =
        ["lda", "svm", "logistic", "lightgbm", "fasttree", "mahalanobis"];

    public static IReadOnlyList<string> UsualFeatures(ExperimentSettings settings)
    {
        string[] slow = settings.TimeLimit >= LeastForSlowStages ? ["bumps"] : [];
        return [.. OngoingFeatures, .. settings.IsIdentity ? [] : EventFeatures, .. slow];
    }

    public static IEnumerable<string> UsualNetworksIn(StageCatalog catalog) =>
        UsualNetworks.Intersect(catalog.Networks.Select(network => network.Name));

    /// <summary>In the order to try them. Ties go to the earlier.</summary>
    public static IEnumerable<Candidate> For(WindowTable training, ExperimentSettings settings)
    {
        var shape = training.Shape;
        var atEvents = training.Rows.Any(row => row.Event is not null);
        var candidates = settings.IsIdentity ? ForPeople(shape) : ForStates(shape, training.Classes.Count, atEvents);
        return candidates.OfType<Candidate>()
            .Select(candidate => shape.Channels.Count > 1 ? candidate : OnOneChannel(candidate))
            .Where(candidate => candidate.Pipeline.Features.Count > 0).OrderBy(candidate => !candidate.IsCore);
    }

    /// <summary>
    /// People differ in everything at once, so joins are strong. But what is sharpest within a recording, such as the
    /// fine structure of high frequencies, is often gone in the next, so plainer views have a say too.
    /// </summary>
    private static Candidate?[] ForPeople(WindowShape shape)
    {
        var channels = shape.Channels.Count;
        var step = StepFor(shape, 180);

        // Where there are lags, they bring the matrix to about 56 or 40 rows. The sharp covariance is then of
        // differenced signal, and hardly shrunk, so it shows fine structure. The plain one is of the signal itself.
        var sharp = channels > SomeChannels
            ? new Covariance { Shrinkage = 0.003 }
            : Delayed(Math.Clamp(56 / channels, 2, 16), step) with { Shrinkage = 0.003 };
        var plain = channels > SomeChannels
            ? new Covariance { Shrinkage = 0.01 }
            : Delayed(Math.Clamp(40 / channels, 2, 8), StepFor(shape, 128)) with
            {
                Difference = false,
                Shrinkage = 0.01,
            };
        var slowly = Delayed(8, 4 * step) with { Difference = false };
        var bank = new Covariance { Form = CovarianceForm.FilterBank, Shrinkage = 0.003 };
        var predictor = new Autoregressive { Order = 16, Reflection = true };
        var rhythms = new Welch { HighHz = 40 };

        // Beyond 24 channels there are so many pairs that coherence gets one band in place of all the rhythms.
        var coherence = channels <= 24 ? new Coherence() : new Coherence { Bands = [Band.Between(1, HighestRhythmHz)] };

        // Most parts grow with the square of the channels, so more channels get fewer parts, and the join stays at a
        // few thousand columns.
        Stage[] wide = channels switch
        {
            <= 4 => [sharp, slowly, bank, new Welch(), predictor, coherence, new Moments()],
            <= FewChannels => [sharp, bank, new Welch(), predictor, coherence],
            <= SomeChannels => [sharp, new Welch(), predictor, coherence],
            _ => [sharp, coherence, new BandPower()],
        };
        var byAngle = new Lda { Shrinkage = 0.2, Slow = 1, Drift = 0.01, Cosine = true };
        return
        [
            new("wide", With(byAngle, wide)),
            new("plain-join", channels > SomeChannels
                ? With(byAngle, rhythms, coherence)
                : With(byAngle, plain, rhythms, coherence)),
            new("shrunk-delay", With(byAngle, sharp with { Shrinkage = 0.1 })),
            new("rhythms", With(byAngle, rhythms)),
            new("rhythms-svm", With(new Svm(), rhythms)),
            channels <= FewChannels ? new("slow-delay", With(byAngle, slowly)) : null,
            new("wide-by-distance", With(byAngle with { Drift = 0, Cosine = false }, wide), IsCore: false),
            new("rhythms-coherence", With(byAngle, rhythms, coherence), IsCore: false),
            new("sharp-delay", With(byAngle, sharp), IsCore: false),
            new("plain-delay", With(byAngle, plain), IsCore: false),
            new("bank", With(byAngle, bank with { Shrinkage = 0.01 }), IsCore: false),
            new("spectrum", With(byAngle, new Welch()), IsCore: false),
            new("predictor", With(byAngle, predictor), IsCore: false),
            new("wavelet-svm", With(new Svm(), new Wavelet()), IsCore: false),
            new("bandpower-svm", With(new Svm(), new BandPower()), IsCore: false),
        ];
    }

    /// <summary>
    /// States and actions change the power of rhythms in places. They are few and their windows noisy, so everything is
    /// shrunk hard. After an event there may also be a waveform, and under a flicker a narrow line.
    /// </summary>
    private static Candidate?[] ForStates(WindowShape shape, int classes, bool atEvents)
    {
        var channels = shape.Channels.Count;
        var lda = new Lda { Shrinkage = 0.5, Robust = true };
        var firm = lda with { Shrinkage = 0.7 };
        var spatial = new Covariance { Shrinkage = 0.03, Robust = true };
        var delayed = Delayed(Math.Clamp(40 / channels, 2, 8), StepFor(shape, 128)) with
        {
            Shrinkage = 0.03,
            Robust = true,
        };
        var spectrum = new Welch { HighHz = HighestRhythmHz };
        var bank = spatial with { Form = CovarianceForm.FilterBank };
        var rhythms = Passing(shape, 1, HighestRhythmHz);
        var averaged = rhythms with { Reference = Reference.Average };
        var canAverage = channels >= LeastForAverageReference;
        var hasFewPairs = channels <= SomeChannels;
        int? lines = 2 * classes > new Cca().Count ? Math.Min(2 * classes, MostLines) : null;
        var showsLines = shape.Seconds >= 1;
        var showsFlicker = atEvents && showsLines && channels <= FewChannels;
        return
        [
            new("bandpower", OnRhythms(lda, new BandPower())),
            showsLines ? new("cca", With(new Lda { Shrinkage = 0.2 }, new Cca { Lines = lines })) : null,
            atEvents ? new("samples", OnRhythms(lda with { Shrinkage = 0.3 }, new DecimatedSamples())) : null,
            new("mu-beta", With(firm, spatial) with { Filter = Passing(shape, 8, 30) }),
            new("spectrum", OnRhythms(lda, spectrum)),
            new("covariance", OnRhythms(firm, spatial)),
            new("relative-spectrum", OnRhythms(firm, spectrum with { Relative = true })),
            atEvents ? new("xdawn", OnRhythms(lda with { Shrinkage = 0.4 }, new Xdawn())) : null,
            canAverage ? new("average-reference", With(lda, new BandPower()) with { Filter = averaged }) : null,
            new("complexity", OnRhythms(lda, new Hjorth(), new Entropy(), new SpectralSlope())),
            hasFewPairs ? new("coherence", OnRhythms(firm, new Coherence())) : null,
            atEvents ? new("csp", OnRhythms(new Lda(), new Csp { Robust = true })) : null,
            showsFlicker ? new("flicker", With(firm, new FlickerCovariance { Lines = lines })) : null,
            hasFewPairs ? new("delay", OnRhythms(firm, delayed), IsCore: !canAverage) : null,
            hasFewPairs ? new("bank", OnRhythms(firm, bank), IsCore: false) : null,
            new("bandpower-svm", OnRhythms(new Svm { C = 1, Robust = true }, new BandPower()), IsCore: false),
            new("trees", OnRhythms(new LightGbm(), new BandPower(), new Moments()), IsCore: false),
        ];

        Pipeline OnRhythms(Learner learner, params Stage[] features) => new(rhythms, features, learner);
    }

    private static Candidate OnOneChannel(Candidate candidate) => candidate with
    {
        Pipeline = candidate.Pipeline with
        {
            Features = [.. candidate.Pipeline.Features.Where(own => own is not (Coherence or Csp))],
        },
    };

    private static Covariance Delayed(int lags, int step) =>
        new() { Form = CovarianceForm.TimeDelay, Lags = lags, LagStep = step };

    /// <summary>The samples from one lag to the next, so that lags come at about this rate.</summary>
    private static int StepFor(WindowShape shape, double rateHz) => (int)Math.Max(1, Math.Round(shape.RateHz / rateHz));

    private static Pipeline With(Learner learner, params Stage[] features) =>
        new(new Preprocessing(), features, learner);

    /// <summary>A band-pass, or the default filter where the upper edge is too near the Nyquist frequency.</summary>
    private static Preprocessing Passing(WindowShape shape, double lowHz, double highHz) =>
        highHz < 0.4 * shape.RateHz ? new() { LowHz = lowHz, HighHz = highHz } : new();
}
