namespace EegMl.Trainers;

/// <summary>
/// How a stepwise fusion came to its <paramref name="Bands"/> and <paramref name="Sets"/>. Scores are balanced
/// accuracies on validation rows.
/// </summary>
internal sealed record FusionChoice(FusionSingle[] Singles, FusionStep[] Steps, string[] Bands, string[] Sets);

/// <summary>One group by itself.</summary>
internal sealed record FusionSingle(string Band, string Set, double Validation);

/// <summary>A <c>band</c> or <c>set</c> that was added or removed, and the score after that.</summary>
internal sealed record FusionStep(string Kind, string Name, bool Added, double Validation);
