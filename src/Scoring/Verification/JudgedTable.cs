namespace EegMl.Scoring;

/// <summary>The comparisons of one test fold or gesture, with the thresholds of the model that made them.</summary>
internal sealed record JudgedTable(ScoreTable Table, Thresholds Thresholds);
