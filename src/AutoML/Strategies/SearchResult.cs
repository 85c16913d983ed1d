namespace EegMl.AutoML;

/// <summary>What a search leaves: its fitter, its winner refitted on all training windows, and every trial.</summary>
internal sealed record SearchResult(PipelineFitter Fitter, FittedModel Model, IReadOnlyList<Trial> Trials);
