#nullable enable
using System.Globalization;

namespace EegMl.Core.Tests;

internal enum Taper
{
    Hann,
    FlatTop,
}

internal readonly record struct Percent(int Value)
{
    public static Percent Parse(string text) =>
        text.EndsWith('%') ? new(int.Parse(text[..^1], CultureInfo.InvariantCulture)) : throw new BadInputException($"'{text}' lacks its %.");

    public override string ToString() => FormattableString.Invariant($"{Value}%");
}

/// <summary>A stage with an option of every kind.</summary>
internal sealed record Sample : Stage
{
    public double? LowHz { get; init; } = 1;

    public int Iterations { get; init; } = 3;

    public bool Log { get; init; }

    public Taper Taper { get; init; }

    public string? Path { get; init; }

    public IReadOnlyList<Percent> Shares { get; init; } = [new(50)];

    internal override string Name => "mini-sample";
}
