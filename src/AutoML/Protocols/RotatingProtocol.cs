using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// Tests the named pipelines in each turn of a rotating split. A turn has too few windows for a search of its own, so nothing is chosen:
/// the first pipeline is the run's, and the scores of all go into a table.
/// </summary>
internal static class RotatingProtocol
{
    /// <summary>Returns the first pipeline's answers. The <paramref name="fitter"/> holds all windows, and each fit is given its turn's rows.</summary>
    public static List<TestPrediction> Run(RunPlan plan, PipelineFitter fitter, string path, RunLog log, CancellationToken cancellation)
    {
        using var limits = Workers.Use(Workers.Threads, cancellation);
        var table = fitter.Training;
        var scopes = plan.Split.Folds.Select(fold => new FitScope(table, fold.Training, null, SplitKind.Block)
        {
            Inner = Rotation.Inner(table, fold.Training, plan.Settings),
            IsTestTurn = true,
        }).ToList();
        var (first, lines) = (default(List<TestPrediction>), new List<object?[]>());
        foreach (var pipeline in plan.Settings.Pipelines.Select(text => Pipeline.Parse(text, plan.Catalog)))
        {
            log.Activity($"rotating {pipeline}");
            var (answers, pooled) = (new List<TestPrediction>(), new List<(string, string)>());
            foreach (var (turn, fold) in plan.Split.Folds.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                var fitted = fitter.Fit(pipeline, scopes[turn]);
                var (test, features) = (table.Take(fold.Validation), fitter.Features.Gather(fitted.Blocks, table, fold.Validation));
                answers.AddRange(TestPrediction.Of(test, turn + 1, table.Classes, Softmax.Of(fitted.Learner.Scores(features))));

                // The paper makes one decision for each recording, from the mean of its test windows' features.
                var recordings = test.Indices.GroupBy(row => test.Rows[row].Source).ToList();
                var scores = fitted.Learner.Scores(Means(features, recordings));
                pooled.AddRange(recordings.Select((own, row) => (test.Rows[own.First()].Class, table.Classes[Accuracy.Best(scores.Row(row))])));
            }

            lines.Add([pipeline.ToString(), Accuracy.Balanced(answers.Select(answer => answer.Pair)), Accuracy.Balanced(pooled), pooled.Count]);
            first ??= answers;
        }

        CsvOutput.Write(path, ["pipeline", "windows", "pooled", "decisions"], lines);
        log.Note($"The scores are those of the first pipeline. "
            + $"{Path.GetFileName(path)} has those of each, for single windows and for the mean of a turn's test windows.");
        return first!;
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
}
