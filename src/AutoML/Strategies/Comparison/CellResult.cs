namespace EegMl.AutoML;

/// <summary>A cell, and the trial and refitted model behind it.</summary>
internal sealed record CellResult(ComparisonCell Cell, Trial? Trial = null, FittedModel? Model = null);
