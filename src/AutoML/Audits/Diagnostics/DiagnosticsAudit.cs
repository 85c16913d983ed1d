using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Writes <c>diagnostics.json</c>.</summary>
internal sealed class DiagnosticsAudit : Audit
{
    public override string Name => "the report's pictures of the features";

    public override RunResult AfterTest(FinishedRun run, RunResult result)
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        var diagnostics = new FeatureDiagnostics(run.Saved.Fitter, run.Saved.Model);
        RunJson.Write(run.Folder.Diagnostics, diagnostics.Of(run.Saved.Trials, run.Protocol.Unseen) with
        {
            Roc = run.Task.TestsTrainedClasses ? RocCurve.Of(run.Predictions, result.Test.ByPerson?.Positive) : [],
            Averages = ClassAverages.Of(run.Saved.Fitter),
        });
        return result;
    }
}
