namespace EegMl.Core;

/// <summary>Rows to fit on and rows to judge on. Rows in neither are a gap.</summary>
internal sealed record Fold(int[] Training, int[] Validation);
