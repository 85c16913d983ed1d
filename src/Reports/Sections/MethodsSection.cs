using EegMl.AutoML;
using static System.FormattableString;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>What the run did, as a paragraph for a paper, with the references that it cites.</summary>
internal sealed class MethodsSection
{
    private readonly RunResult result;
    private readonly List<Citation> cited = [];

    private MethodsSection(RunResult result) => this.result = result;

    public static Section Of(RunResult result)
    {
        var methods = new MethodsSection(result);
        string[] sentences =
        [
            methods.Data(),
            methods.Split(),
            .. methods.Adaptation(),
            .. result.Each is null ? [methods.Choice(), methods.Winner()] : new[] { methods.EachChoice() },
            methods.Scoring(),
            .. methods.Audits(),
        ];
        var references = methods.cited.Distinct().Select(citation => citation.Full).Order(StringComparer.Ordinal);
        return new Section(
            "Methods",
            Html.Small($"A draft for a paper. Add how the recordings were made, and cite their source."),
            Html.Paragraph($"{string.Join(' ', sentences)}"),
            Html.Of($"<div class=\"small\">{Html.List(references.Select(Html (reference) => reference))}</div>"));
    }

    private static string Preprocessing(WrittenStage filter)
    {
        var design = filter["within-window"] == "true" ? "a projection of each window on the frequencies"
            : filter["design"] == "butterworth" ? $"a zero-phase Butterworth filter of order {filter["order"]}"
            : "a zero-phase FIR filter";
        string?[] steps =
        [
            (filter["low-hz"], filter["high-hz"]) switch
            {
                (null or "none" or "0", null or "none") => null,
                (var low, null or "none") => $"{design} above {low} Hz",
                (null or "none" or "0", var high) => $"{design} below {high} Hz",
                var (low, high) => $"{design} from {low} to {high} Hz",
            },
            filter["notch-hz"] is { } hertz and not "none" ? $"a notch at {hertz} Hz and its harmonics" : null,
            filter["remove-hum"] == "true" ? "notches at 50 and 60 Hz and their harmonics" : null,
            filter["reference"] == "average" ? "the average reference" : null,
            filter["z-score"] == "true" ? "a z-score of each channel in each window" : null,
        ];
        return And(steps.OfType<string>().DefaultIfEmpty("no preprocessing"));
    }

    private string Cite(Citation citation)
    {
        cited.Add(citation);
        return $"({citation.Short})";
    }

    private string Data()
    {
        var data = result.Data;
        var recordings = Count(data.Recordings.Count, data.Simulated ? "simulated recording" : "recording");
        var people = People(data.Recordings.DistinctBy(recording => recording.Subject).Count());
        return Invariant($"We analysed {recordings} of {people} with EegMl {result.Version}, ")
            + Invariant($"using {Count(data.Channels.Count, "electrode")} at {data.RateHz:0.###} Hz ")
            + Invariant($"and windows of {data.WindowSeconds:0.##} s. The target was “{result.Target}”.");
    }

    private string Split()
    {
        var tested = result.Split.Kind switch
        {
            SplitKind.Subject => "people who were absent from training",
            SplitKind.Session => "sessions that were absent from training",
            SplitKind.Recording => "recordings that were absent from training",
            SplitKind.Block or SplitKind.Rotating => "stretches of the training recordings that were held out",
            _ => "windows whose neighbours were trained on, which gives an optimistic score",
        };
        var folds = result.Split.Folds > 1 ? $", in {Count(result.Split.Folds, "fold")}" : "";
        return $"We tested on {tested}{folds} ({Count(result.Test.Windows, "test window")}).";
    }

    private IEnumerable<string> Adaptation()
    {
        if (result.Split.Adapt is { } columns)
        {
            yield return $"The features of each {And(columns)} were re-centred on their own mean "
                + $"{Cite(Citations.Zanini)}, "
                + "in training and test alike, so the scores use the test people’s unlabelled signal.";
        }
    }

    private string EachChoice() =>
        $"We fitted {result.EachSummary}, each chosen within its own training data, from "
        + $"{Count(result.Leaderboard.Count, "trial")} in all. Scores are means over those models.";

    private string Choice()
    {
        var split = result.Split;
        if (result.Rotates || (result.Leaderboard.Count < 2 && split.Folds == 1))
        {
            return "One pipeline was fitted, on training data alone.";
        }

        var nested = split.Folds > 1
            ? " Each test fold had a search of its own; the pipeline below is from one more search, on all the data."
            : " The best was refitted on all training data and then tested.";
        return $"We compared {Count(result.Leaderboard.Count, "pipeline")} within the training data, on "
            + $"{Count(split.ValidationFolds, "validation fold")} split by {Name(split.ValidationKind)}.{nested}";
    }

    private string Winner()
    {
        string Cited(Glossary.Term term) => term.Source is { } paper ? $"{term.Long} {Cite(paper)}" : term.Long;
        var members = result.Winner.Members.Select(member =>
            $"{Preprocessing(WrittenPipeline.Parse(member.Pipeline).Filter)}, followed by "
            + Glossary.Pipeline(member.Pipeline, Cited));
        var listed = string.Join("; ", members.Distinct());
        return result.Winner.Members.Count > 1
            ? $"It was a weighted ensemble of {result.Winner.Members.Count} pipelines: {listed}."
            : $"It used {listed}.";
    }

    private string Scoring()
    {
        var test = result.Test;
        if (test is { Eer: { } eer, Verification: { } scores })
        {
            return Invariant($"Over {scores.Genuine:N0} genuine and {scores.Impostor:N0} impostor comparisons of ")
                + $"{People(scores.People)}, the equal error rate for single windows was {Percent(eer)}.";
        }

        var isMean = result.Each?.Count - result.LeftOut.Count > 1;

        // A run of version 0.1, which has no list of confounds, did not widen its bootstrap interval.
        var widened = isMean || result.Confounds is null || test.Interval is null
            ? ""
            : $", widened to allow for failures that the sample missed {Cite(Citations.Hanley)}";
        var interval = test.Interval is { } range && range.Low < range.High
            ? $" Its 95% interval, {Range(range)}%, is from {Method()} over "
                + Invariant($"{range.Units} {range.Unit}{widened}.")
            : "";
        return $"Balanced accuracy {Cite(Citations.Brodersen)} for single windows was "
            + $"{Percent(test.BalancedAccuracy)}, where chance is {Percent(test.Chance)}.{interval}"
            + (test.Auc is { } auc ? Invariant($" The area under the ROC curve was {auc:0.000}.") : "")
            + (test.ByPerson is { } people
                ? $" With each person's windows pooled, {DecisionsSection.Summary(people)}."
                : "");

        string Method() => isMean ? "Student’s t distribution" : $"a bootstrap {Cite(Citations.Efron)}";
    }

    private IEnumerable<string> Audits()
    {
        if (result.Confounds is { } confounds)
        {
            var found = confounds.Select(confound => $"{confound.Words} ({Percent(confound.BalancedAccuracy)})");
            yield return $"A permutation test with the maximum statistic {Cite(Citations.Nichols)} asked whether "
                + "the class could be guessed from the files' channels, rate or date, or from another column: "
                + (confounds.Count == 0 ? "it found no confound." : $"it could be, from {And(found)}.");
        }

        if (result.Reliance is not null)
        {
            yield return "Reliance on frequency bands and groups of electrodes was measured by removing them and "
                + $"retraining {Cite(Citations.Hooker)}. {result.RelianceMethod} {RelianceSection.Summary(result)}";
        }
    }
}
