using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>
/// What searching a gallery of the test people gave for probes of one length, where nobody is a valid answer.
/// </summary>
public sealed record IdentificationPoint
{
    [JsonConstructor]
    internal IdentificationPoint()
    {
    }

    /// <summary>Windows in a probe.</summary>
    public int Windows { get; internal init; }

    /// <summary>Signal in a probe.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The number of probes of enrolled people.</summary>
    public int Probes { get; internal init; }

    /// <summary>The share of those that got their own person's name.</summary>
    public double Named { get; internal init; }

    /// <summary>The share of those that got another person's name.</summary>
    public double Misnamed { get; internal init; }

    /// <summary>The share of probes that got a name while their own person was left out of the gallery.</summary>
    public double StrangersNamed { get; internal init; }

    /// <summary>Null where no enrolled person has a probe of this length.</summary>
    internal static IdentificationPoint? Of(IEnumerable<JudgedTable> parts, int windows, double seconds)
    {
        var enrolled = new List<(int Own, int? Named)>();
        var strangers = new List<int?>();
        foreach (var (whole, thresholds) in parts)
        {
            var table = whole.Pool(windows);
            foreach (var (row, own) in table.Own.Index())
            {
                var ranked = table.Scores.Row(row).ToArray().Index().OrderByDescending(match => match.Item).ToList();
                strangers.Add(Name(ranked.FindAll(match => match.Index != own), thresholds));
                if (own >= 0)
                {
                    enrolled.Add((own, Name(ranked, thresholds)));
                }
            }
        }

        return enrolled.Count == 0 ? null : new IdentificationPoint
        {
            Windows = windows,
            Seconds = seconds,
            Probes = enrolled.Count,
            Named = enrolled.Average(probe => probe.Named == probe.Own ? 1.0 : 0),
            Misnamed = enrolled.Average(probe => probe.Named is { } named && named != probe.Own ? 1.0 : 0),
            StrangersNamed = strangers.Average(named => named is null ? 0 : 1.0),
        };

        int? Name(List<(int Index, float Item)> ranked, Thresholds thresholds)
        {
            var second = ranked.Count > 1 ? ranked[1].Item : double.NegativeInfinity;
            return thresholds.Accepts(windows, ranked.Count, ranked[0].Item, second) ? ranked[0].Index : null;
        }
    }
}
