using EegMl.Core;
using EegMl.Features;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>Where a search starts. Entries that the settings forbid, or that the data make too large or too slow, are passed over.</summary>
internal static class Portfolio
{
    private static readonly string[] UsualNetworks = ["shallow", "eegnet", "cnn-1d", "cnn-spectrogram", "conformer", "cnn-gru", "cnn-lstm", "cnn-bilstm"];

    public static IReadOnlyList<string> UsualFeatures { get; } =
        ["covariance", "welch", "autoregressive", "coherence", "bandpower", "wavelet", "moments", "csp"];

    public static IReadOnlyList<string> UsualLearners { get; } = ["lda", "svm", "logistic", "lightgbm", "fasttree", "mahalanobis"];

    public static IEnumerable<string> UsualNetworksIn(StageCatalog catalog) => UsualNetworks.Intersect(catalog.Networks.Select(network => network.Name));

    /// <summary>In the order to try them. Ties go to the earlier, so each list starts with what carries over best to other recordings.</summary>
    public static IEnumerable<Pipeline> For(WindowShape shape, bool identity)
    {
        var pipelines = identity ? ForPeople(shape).Concat(ForStates(shape).Take(4)) : ForStates(shape);
        return shape.Channels.Count > 1
            ? pipelines
            : pipelines.Select(pipeline => pipeline with { Features = [.. pipeline.Features.Where(feature => feature is not (Coherence or Csp))] });
    }

    // People differ in everything at once, and no one feature survives every change, so wide joins come first.
    private static IEnumerable<Pipeline> ForPeople(WindowShape shape)
    {
        var channels = shape.Channels.Count;
        var step = (int)Math.Max(1, Math.Round(shape.RateHz / 180));
        var delayed = new Covariance { Form = CovarianceForm.TimeDelay, Lags = Math.Clamp(56 / channels, 2, 16), LagStep = step, Shrinkage = 0.003 };
        var slowly = new Covariance { Form = CovarianceForm.TimeDelay, Lags = 8, LagStep = 4 * step, Difference = false };
        var spatial = channels <= 32 ? delayed : new Covariance { Shrinkage = 0.003 };
        var (bank, predictor) = (new Covariance { Form = CovarianceForm.FilterBank, Shrinkage = 0.003 }, new Autoregressive { Order = 16, Reflection = true });
        var (spectrum, rhythms) = (new Welch(), new Welch { HighHz = 40 });
        var coherence = channels <= 24 ? new Coherence() : new Coherence { Bands = [Band.Between(1, 45)] };
        Stage[] wide = channels switch
        {
            <= 4 => [spatial, slowly, bank, spectrum, predictor, coherence, new Moments()],
            <= 12 => [spatial, bank, spectrum, predictor, coherence],
            <= 32 => [spatial, spectrum, predictor, coherence],
            _ => [spatial, coherence, new BandPower()],
        };
        var byDistance = new Lda { Shrinkage = 0.2, Slow = 1 };
        var byAngle = byDistance with { Drift = 0.01, Cosine = true };
        return
        [
            With(byAngle, wide),
            With(byAngle, rhythms, coherence),
            With(byDistance, wide),
            With(byAngle, spectrum),
            With(byAngle, spatial),
            With(new Svm(), rhythms),
            With(byAngle, bank),
            With(byAngle, new Covariance { Difference = true }),
            With(byAngle, spatial with { Shrinkage = 0.1 }, spectrum),
            With(byAngle, new BandPower(), predictor),
            With(byAngle, spatial) with { Filter = Passing(shape, 1, 40) },
            With(new Svm(), new BandPower(), coherence),
        ];
    }

    // States and actions change the power of rhythms in places. They are few and their windows noisy, so everything is shrunk hard.
    private static IEnumerable<Pipeline> ForStates(WindowShape shape)
    {
        var lda = new Lda { Shrinkage = 0.7 };
        var spatial = new Covariance { Shrinkage = 0.03 };
        var averaged = new Preprocessing { Reference = shape.Channels.Count >= 8 ? Reference.Average : Reference.None };
        return
        [
            With(lda, spatial) with { Filter = Passing(shape, 8, 30) },
            With(lda with { Shrinkage = 0.4 }, new BandPower()) with { Filter = averaged },
            With(new Svm { C = 1 }, new BandPower { Relative = true }) with { Filter = averaged },
            With(lda, spatial),
            With(lda, new Welch { HighHz = 45 }) with { Filter = averaged },
            With(new Lda(), new Csp()),
            With(lda, spatial with { Form = CovarianceForm.FilterBank }),
            With(lda, spatial with { Form = CovarianceForm.TimeDelay }),
            With(lda, spatial) with { Filter = Passing(shape, 8, 13) },
            With(lda with { Shrinkage = 0.4 }, new BandPower(), new Moments(), new Autoregressive()) with { Filter = averaged },
            With(new Svm { C = 1 }, new Welch { HighHz = 45 }),
            With(new Svm { C = 1 }, spatial),
            With(new LightGbm(), new BandPower(), new Moments()) with { Filter = averaged },
            With(new Logistic(), new BandPower(), new Wavelet()),
            With(lda, new Coherence()),
        ];
    }

    private static Pipeline With(Learner learner, params Stage[] features) => new(new Preprocessing(), features, learner);

    private static Preprocessing Passing(WindowShape shape, double lowHz, double highHz) =>
        highHz < 0.4 * shape.RateHz ? new() { LowHz = lowHz, HighHz = highHz } : new();
}
