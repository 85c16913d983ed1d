using EegMl.Core;
using static System.FormattableString;

namespace EegMl.Scoring;

/// <summary>Compares probes with enrolled people, and words the decisions.</summary>
internal sealed class Judge(Verifier verifier)
{
    private Thresholds Thresholds => verifier.Thresholds;

    public static Decision Unusable(string fault) => new($"The probe cannot be used: {fault}.");

    /// <summary>The mean score of some prepared windows against each person, the best match first.</summary>
    public List<Candidate> Compare(IReadOnlyList<StoredPerson> people, Matrix prepared)
    {
        var scores = PersonSpace.Mean(verifier.Matcher.Scores(prepared, [.. people.Select(person => person.Template)]));
        return [.. people.Zip(scores, (person, score) => new Candidate(person.Subject, score))
            .OrderByDescending(match => match.Score)];
    }

    /// <summary>
    /// Accepts the best match if it is good enough. To verify a claim is to have one person to choose from.
    /// </summary>
    public Decision Decide(IReadOnlyList<StoredPerson> people, Probe probe)
    {
        if (probe.Fault is not null || people.Count == 0)
        {
            var refusal = probe.Fault is null ? new Decision("The gallery is empty.") : Unusable(probe.Fault);
            return refusal with { Warnings = probe.Warnings };
        }

        var windows = probe.Embeddings.Rows;
        var candidates = Compare(people, verifier.Matcher.Prepare(probe.Embeddings));
        var second = candidates.ElementAtOrDefault(1)?.Score ?? double.NegativeInfinity;
        var accepted = Thresholds.Accepts(windows, people.Count, candidates[0].Score, second);
        var decision = Explain(candidates, windows, Thresholds.For(windows, people.Count, second), accepted);
        return decision with { Warnings = [.. probe.Warnings, .. decision.Warnings] };
    }

    /// <summary>The decision on these scores, with its reason.</summary>
    public Decision Explain(IReadOnlyList<Candidate> candidates, int windows, double threshold, bool accepted)
    {
        var best = candidates[0];
        var reaches = best.Score >= threshold;
        var reason = Invariant($"The {(candidates.Count == 1 ? "score" : "best score")}, {best.Score:0.000} over ")
            + Invariant($"{windows} window{(windows == 1 ? "" : "s")}, {(reaches ? "reaches" : "is below")} ")
            + Invariant($"the threshold of {threshold:0.000}");
        if (reaches && !accepted && candidates is [_, var second, ..])
        {
            reason += Invariant(
                $", but {best.Subject} and {second.Subject} ({second.Score:0.000}) are too close to call");
        }

        return new Decision($"{reason}.")
        {
            Subject = accepted ? best.Subject : null,
            Candidates = candidates,
            Threshold = threshold,
            FalseMatchRate = Thresholds.RateOf(windows, best.Score),
            Windows = windows,
            Warnings = [.. Thresholds.Caveats()],
        };
    }

    /// <summary>A warning if a search of the other people would take the recording for one of them, or null.</summary>
    public string? Likeness(IReadOnlyList<StoredPerson> people, Enrolment enrolment)
    {
        var subject = enrolment.Person.Subject;
        var others = people.Where(person => person.Subject != subject).ToList();
        return others.Count > 0 && Compare(others, enrolment.Prepared)[0] is var best
            && best.Score >= Thresholds.For(enrolment.Prepared.Rows, others.Count)
            ? $"{enrolment.Path} resembles {best.Subject}: check that {subject} is another person. "
                + "Each may pass for the other."
            : null;
    }

    /// <summary>
    /// Why a recording does not belong under its ID in this gallery, or null if nothing speaks against it.
    /// </summary>
    public string? Objection(IReadOnlyList<StoredPerson> people, Enrolment enrolment)
    {
        if (people.Count == 0)
        {
            return null;
        }

        var subject = enrolment.Person.Subject;
        var windows = enrolment.Prepared.Rows;
        var others = Compare(people, enrolment.Prepared);
        var own = others.Find(candidate => candidate.Subject == subject);
        others.RemoveAll(candidate => candidate.Subject == subject);

        // Each newcomer meets all n others, and some people are alike. A share of 1 / (1 + n^1.5) of the rate for each
        // comparison lets most galleries be built without a false alarm. A copy of an enrolled recording is found even
        // where its scores are low: it matches the other template as well as the one that it would make.
        var threshold = Thresholds.For(windows);
        var strict = Thresholds.At(windows, Thresholds.FalseMatchRate / (1 + Math.Pow(others.Count, 1.5)));
        var itself = Compare([enrolment.Person], enrolment.Prepared)[0].Score;
        var limit = Math.Max(threshold, Math.Min(strict, itself - Thresholds.LeadFor(windows)));
        if (others.FirstOrDefault() is { } other && other.Score >= limit && !(own?.Score >= other.Score))
        {
            return Invariant($"it matches {other.Subject}, who is enrolled already ")
                + Invariant($"(score {other.Score:0.000}, threshold {limit:0.000})");
        }

        return own is null || own.Score >= threshold
            ? null
            : Invariant($"it does not match {subject}'s template ")
                + Invariant($"(score {own.Score:0.000}, threshold {threshold:0.000})");
    }
}
