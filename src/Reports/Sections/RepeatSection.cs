using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>What the run noticed, and the settings, versions and data that repeat it.</summary>
internal static class RepeatSection
{
    public static Html Of(RunRecord run)
    {
        var (result, data) = (run.Result, run.Result.Data);
        var recordings = Html.Table(["recording", "person", "hash of its samples"],
            data.Recordings.Select(Html[] (recording) => [recording.Path, recording.Subject, Html.Code(recording.Hash)]));
        return Html.Join(
            result.Notes.Count == 0 ? Html.None : Html.Section("Notes", Html.List(result.Notes.Select(Html (note) => note))),
            Html.Section(
                "To repeat it",
                Html.Paragraph($"""
                    Run <code>eegml {(result.Comparison is null ? "run" : "compare")} experiment.yaml --out RUN</code> with the file in this folder.
                    Under a time limit, another machine tries more or fewer pipelines.
                    """),
                Html.Paragraph($"""
                    EegMl {result.Version}{(run.Diagnostics.Machine is { Length: > 0 } machine ? $" on {machine}," : "")} took {Time(result.Seconds)}.
                    It read {Count(data.Recordings.Count, "recording")} at {data.RateHz:0.###} Hz,
                    on {Count(data.Channels.Count, "electrode")}: {string.Join(", ", data.Channels)}.
                    """),
                Html.Of($"<pre>{run.Settings.ReplaceLineEndings("\n")}</pre>"),
                Html.Folded("The winner with every option", Html.List(result.Winner.Members.Select(member => Html.Code(member.Pipeline)))),
                Html.Folded("The recordings and their hashes", recordings)));
    }
}
