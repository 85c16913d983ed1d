using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>
/// One claim of identity that is judged as its windows arrive, and decided as soon as they suffice. The whole claim
/// keeps the model's false match rate, which asking <c>Verify</c> after every window would not. Not thread-safe.
/// </summary>
public sealed class LiveClaim
{
    /// <summary>Settling a headset takes a few windows, so unsound ones end no claim before this many.</summary>
    private const int LeastPatience = 8;

    private readonly EegModel model;
    private readonly Verifier verifier;
    private readonly StoredPerson person;
    private readonly SequentialTest test;
    private readonly List<string?> faults = [];
    private Decision? decision;

    internal LiveClaim(EegModel model, Verifier verifier, StoredPerson person)
    {
        this.model = model;
        this.verifier = verifier;
        this.person = person;
        test = new SequentialTest(verifier.Thresholds);
    }

    /// <summary>The mean score of the sound windows so far, or null before the first.</summary>
    public double? Score => test.Windows == 0 ? null : test.Score;

    /// <summary>The share of impostors who are estimated to reach that score.</summary>
    internal double? FalseMatchRate => Score is { } score ? verifier.Thresholds.RateOf(test.Windows, score) : null;

    /// <summary>
    /// Takes the next window, and returns the decision once there is one. Later windows do not change it.
    /// </summary>
    /// <exception cref="BadInputException">Another model scored the window.</exception>
    public Decision? Add(WindowPrediction window)
    {
        var probe = Probe.Of(model, [window]);
        if (decision is not null)
        {
            return decision;
        }

        faults.Add(window.Fault);
        if (probe.Fault is not null)
        {
            return faults.Count - test.Windows >= Math.Max(LeastPatience, test.Longest) ? Finish() : null;
        }

        var score = new Judge(verifier).Compare([person], verifier.Matcher.Prepare(probe.Embeddings))[0].Score;
        return test.Add(score) switch
        {
            null => null,

            // The odd window of noise that passes for sound must not decide.
            _ when SignalQuality.Majority(faults) is not null => test.Windows >= test.Longest ? Finish() : null,
            { } accepted => Decide(accepted),
        };
    }

    /// <summary>Decides on what has arrived, as when the signal ends.</summary>
    public Decision Finish() =>
        decision ??= (faults.Count == 0 ? Probe.TooShort : SignalQuality.Majority(faults)) is { } fault
            ? Judge.Unusable(fault)
            : Decide(test.Finish());

    private Decision Decide(bool accepted)
    {
        Candidate[] claimed = [new Candidate(person.Subject, test.Score)];
        decision = new Judge(verifier).Explain(claimed, test.Windows, test.Threshold, accepted);
        return decision;
    }
}
