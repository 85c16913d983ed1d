using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// Tests the named pipelines in each turn of a <see cref="Rotation"/>. Every window is tested in some turn, so nothing
/// is chosen: the first pipeline is the run's, and the scores of all go into a table.
/// </summary>
internal sealed class RotatingProtocol(TestSplit split, ExperimentSettings settings) : Protocol(split)
{
    public override int? SearchOfFirstFold => null;

    public override SplitKind ValidationKind => SplitKind.Block;

    private WindowTable Table => Split.Folds[0].Table;

    public override ExperimentSettings ForSearch(ExperimentSettings settings) =>
        settings with { Pipelines = [settings.Pipelines[0]] };

    public override WindowTable Training(int search) => Table;

    public override void Test(SearchResult saved, IRunSteps run)
    {
        using var limits = Workers.Use(Workers.Threads, run.Cancellation);
        var scopes = Split.Folds.ToDictionary(turn => turn.Number, ScopeOf);
        var lines = new List<object?[]>();
        foreach (var pipeline in settings.Pipelines.Select(text => Pipeline.Parse(text, saved.Fitter.Catalog)))
        {
            run.Log.Activity($"rotating {pipeline}");
            var windows = new List<(string, string)>();
            var recordings = new List<(string, string)>();
            foreach (var turn in Split.Folds)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                var fitted = saved.Fitter.Fit(pipeline, scopes[turn.Number]);
                if (lines.Count == 0)
                {
                    run.Score(saved with { Model = saved.Model with { Members = [(fitted, 1)] } }, turn);
                }

                var features = saved.Fitter.Features.Gather(fitted.Blocks, Table, turn.Test);
                var test = turn.TestWindows;
                windows.AddRange(Decide(fitted, features, test.Indices.Select(row => test.Rows[row].Class)));

                // The paper makes one decision for each recording, from the mean of its test windows' features.
                var groups = test.Indices.GroupBy(row => test.Rows[row].Source).ToList();
                var classes = groups.Select(rows => test.Rows[rows.First()].Class);
                recordings.AddRange(Decide(fitted, Means(features, groups), classes));
            }

            lines.Add(
                [pipeline.ToString(), Accuracy.Balanced(windows), Accuracy.Balanced(recordings), recordings.Count]);
        }

        CsvOutput.Write(run.Folder.Rotation, ["pipeline", "windows", "pooled", "decisions"], lines);
        run.Log.Note($"The scores are those of the first pipeline. {Path.GetFileName(run.Folder.Rotation)} has those "
            + "of each, for single windows and for the mean of a turn's test windows.");
    }

    private static Matrix Means(Matrix features, IReadOnlyList<IEnumerable<int>> groups)
    {
        var means = new Matrix(groups.Count, features.Columns);
        foreach (var (group, rows) in groups.Index())
        {
            foreach (var row in rows)
            {
                TensorPrimitives.MultiplyAdd(features.Row(row), 1f / rows.Count(), means.Row(group), means.Row(group));
            }
        }

        return means;
    }

    private FitScope ScopeOf(TestFold turn) => new(Table, turn.Training, null, SplitKind.Block)
    {
        Inner = Rotation.Inner(Table, turn.Training, settings),
        IsTestTurn = true,
    };

    private IEnumerable<(string Actual, string Predicted)> Decide(
        FittedPipeline fitted, Matrix features, IEnumerable<string> classes)
    {
        var scores = fitted.Learner.Scores(features);
        return classes.Select((actual, row) => (actual, Table.Classes[Accuracy.Best(scores.Row(row))]));
    }
}
