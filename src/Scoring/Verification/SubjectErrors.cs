using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>What a model's stored threshold for single windows gave for one enrolled person.</summary>
public sealed record SubjectErrors
{
    [JsonConstructor]
    internal SubjectErrors()
    {
    }

    /// <summary>The person's ID.</summary>
    public string Subject { get; internal init; } = "";

    /// <summary>The number of their true claims.</summary>
    public int Genuine { get; internal init; }

    /// <summary>The share of those that were rejected.</summary>
    public double FalseNonMatchRate { get; internal init; }

    /// <summary>The share of other people's claims to be this person that were accepted.</summary>
    public double FalseMatchRate { get; internal init; }

    /// <summary>Each person who made a true claim, in the order of their IDs.</summary>
    internal static IEnumerable<SubjectErrors> Of(IEnumerable<JudgedTable> parts)
    {
        var claims =
            from part in parts
            let threshold = part.Thresholds.For(1)
            from person in part.Table.People.Index()
            from probe in part.Table.Own.Index()
            group (IsTrue: probe.Item == person.Index,
                Accepted: part.Table.Scores[probe.Index, person.Index] >= threshold)
            by person.Item;
        foreach (var person in claims.OrderBy(person => person.Key, StringComparer.Ordinal))
        {
            var sides = person.ToLookup(claim => claim.IsTrue, claim => claim.Accepted ? 1.0 : 0);
            if (sides.Contains(true))
            {
                yield return new SubjectErrors
                {
                    Subject = person.Key,
                    Genuine = sides[true].Count(),
                    FalseNonMatchRate = 1 - sides[true].Average(),
                    FalseMatchRate = sides[false].DefaultIfEmpty().Average(),
                };
            }
        }
    }
}
