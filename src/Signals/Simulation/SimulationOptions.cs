using EegMl.Core;

namespace EegMl.Signals;

/// <summary>The size of a simulated study.</summary>
public sealed record SimulationOptions
{
    /// <summary>How many people take part.</summary>
    public int People { get; init; } = 8;

    /// <summary>How often each person comes. The cap sits a little differently each time.</summary>
    public int Sessions { get; init; } = 3;

    /// <summary>Recordings in each session. Eyes are open in the odd ones and closed in the even ones.</summary>
    public int Runs { get; init; } = 2;

    /// <summary>The length of each recording, in seconds.</summary>
    public int Seconds { get; init; } = 60;

    /// <summary>How many electrodes, up to 64. The first are C3, C4, O1, O2, Fp1, Fp2, Fz and Pz.</summary>
    public int Channels { get; init; } = 8;

    /// <summary>Samples in a second.</summary>
    public int RateHz { get; init; } = 128;

    /// <summary>The same seed gives the same files.</summary>
    public int Seed { get; init; }

    internal void Check()
    {
        (string Name, int Value, int Least, int Most)[] ranges =
        [
            ("people", People, 1, 9999),
            ("sessions", Sessions, 1, 99),
            ("runs", Runs, 1, 99),
            ("seconds", Seconds, 1, 7200),
            ("channels", Channels, 1, SimulatedHead.Cap.Length),
            ("rate", RateHz, 64, 4096),
        ];
        foreach (var (name, value, least, most) in ranges)
        {
            if (value < least || value > most)
            {
                throw new BadInputException(FormattableString.Invariant(
                    $"--{name} {value} cannot be simulated. Choose from {least} to {most}."));
            }
        }
    }
}
