using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>One thing that speaks for a score, or against it.</summary>
internal sealed record Check(bool IsGood, Html Text)
{
    public static Check Simulated { get; } = Against($"The data are simulated. Scores on them say nothing about real EEG.");

    public static Check For(FormattableString text) => new(IsGood: true, Html.Of(text));

    public static Check Against(FormattableString text) => new(IsGood: false, Html.Of(text));

    /// <summary>What a run's kind of split allows one to conclude.</summary>
    public static Check OfSplit(RunResult result) => result.Split.Kind switch
    {
        SplitKind.Subject => For($"The test people were never trained on."),
        SplitKind.Session when result.NamesPeople() => For($"The test sessions were never trained on, so the score holds for another sitting."),
        SplitKind.Recording when result.NamesPeople() =>
            Against($"The test recordings were never trained on, but may be from the same sitting. Expect less on another day."),
        SplitKind.Session or SplitKind.Recording => Against($"The test recordings were never trained on, but their people were. Expect less for new people."),
        SplitKind.Block or SplitKind.Rotating =>
            Against($"Training and test are stretches of the same recordings, so the model may know the recording and not the class."),
        SplitKind.RotatingOverlapped =>
            Against($"Training windows share samples with test windows. The score is optimistic, and serves only to compare with papers."),
        _ => Against($"Windows were dealt at random, so neighbours lie on both sides. The score is optimistic, and serves only to compare with papers."),
    };

    /// <summary>The checks under a heading, the good ones first.</summary>
    public static Html Panel(string heading, IEnumerable<Check> checks, bool alarming = false)
    {
        var items = checks.OrderBy(check => !check.IsGood).Select(check => Html.Of($"<li class=\"{(check.IsGood ? "good" : "care")}\">{check.Text}</li>"));
        return Html.Of($"<div class=\"trust{(alarming ? " alarming" : "")}\"><h3>{heading}</h3><ul>{Html.Join(items)}</ul></div>");
    }
}
