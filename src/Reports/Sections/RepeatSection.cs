using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The settings, versions and data that repeat a run.</summary>
internal static class RepeatSection
{
    public static Section Of(RunRecord run)
    {
        var result = run.Result;
        var data = result.Data;
        var machine = run.Diagnostics.Machine.Length > 0 ? $" on {run.Diagnostics.Machine}," : "";
        var hashes = data.Recordings.Select(recording => Html.Of($"<div>{recording.Hash} {recording.Path}</div>"));
        return new Section(
            "To repeat it",
            Html.Paragraph($"""
                Run <code>eegml {(result.Comparison is null ? "run" : "compare")} experiment.yaml --out RUN</code> with
                the file in this folder.
                Under a time limit, another machine tries more or fewer pipelines.
                """),
            Html.Paragraph($"""
                EegMl {result.Version}{machine} took {Time(result.Seconds)}.
                It read {Count(data.Recordings.Count, "recording")} at {data.RateHz:0.###} Hz,
                on {Count(data.Channels.Count, "electrode")}: {string.Join(", ", data.Channels)}.
                """),
            Html.FoldedOnScreen("Every setting", Html.Of($"<pre>{run.Settings.ReplaceLineEndings("\n")}</pre>")),
            result.Each is not null ? Html.None : Html.FoldedOnScreen(
                "The winner with every option",
                Html.List(result.Winner.Members.Select(member => Html.Code(member.Pipeline)))),
            Html.FoldedOnScreen(
                "A hash of each recording's samples", Html.Of($"<div class=\"hashes\">{Html.Join(hashes)}</div>")));
    }
}
