using EegMl.Core;
using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>What validation chose for a verification trial beyond its pipeline.</summary>
/// <param name="Matcher">The matcher, with every option.</param>
/// <param name="Thresholds">Its thresholds on the validation people.</param>
/// <param name="Weight">The factor on its scores that makes their softmax the probability of each person.</param>
internal sealed record Matching(string Matcher, Thresholds Thresholds, double Weight)
{
    public Matcher ParseMatcher() => StageText.Parse(Matcher, [new Matcher()], "matcher").Stage;
}
