namespace EegMl.Signals;

/// <summary>
/// A channel as the header of its stream describes it. A stored value times <paramref name="Gain"/> is in
/// <paramref name="Unit"/>.
/// </summary>
internal sealed record XdfChannel(string Label, string Unit, string Kind, double Gain);
