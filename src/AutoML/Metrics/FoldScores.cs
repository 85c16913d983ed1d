using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What a fitted pipeline said of validation windows: a row of scores for each, and the column that is right.</summary>
internal record FoldScores(Matrix Scores, int[] Classes);
