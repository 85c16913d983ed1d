using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The headline and the figures at the top of a verification run's report.</summary>
internal static class VerificationAnswer
{
    public static Html Headline(TestScores test, Html signal) => test.Verification?.Thresholds is [var saved, ..]
        ? Html.Of($"""
            From {signal}, the saved model passes {Percent(saved.FalseMatchRate)} of impostors
            and fails {Percent(saved.FalseNonMatchRate)} of true claims
            """)
        : Html.Of($"From {signal}, the winner checks a person's identity with {Percent(test.Eer)} errors of each kind");

    public static IEnumerable<Html> Cards(TestScores test)
    {
        if (test.Verification?.Thresholds is [var saved, ..])
        {
            yield return Tags.Card(Percent(saved.FalseMatchRate), "of impostors passed", "at the saved threshold");
            yield return Tags.Card(Percent(saved.FalseNonMatchRate), "of true claims failed", "at the saved threshold");
        }

        var detail = test.Verification?.EerInterval is { } interval
            ? $"95% interval {Percent(interval.Low)} to {Percent(interval.High)}"
            : "on the test set";
        yield return Tags.Card(Percent(test.Eer), "equal error rate", $"{detail}; guessing has 50%");
    }
}
