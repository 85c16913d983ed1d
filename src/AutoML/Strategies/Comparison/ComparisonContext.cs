using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What all rows of a comparison work with.</summary>
internal sealed record ComparisonContext(PipelineFitter Fitter, TrialEvaluator TrialEvaluator, Exporter Exporter, SearchSpace Space, Func<Pipeline, bool> IsReasonable,
    IReadOnlyList<Stage> Learners);
