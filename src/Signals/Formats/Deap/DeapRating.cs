namespace EegMl.Signals;

/// <summary>What a participant said of one trial, each from 1 to 9.</summary>
internal sealed record DeapRating(double Valence, double Arousal);
