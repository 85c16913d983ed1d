using EegMl.Core;

namespace EegMl.Signals;

/// <summary>What a file may leave unsaid.</summary>
public sealed record ReadOptions
{
    /// <summary>The sampling rate of files that state none.</summary>
    public double? RateHz { get; init; }

    /// <summary>The unit of the stored EEG values (V, mV, uV or nV), in place of what the file says.</summary>
    public string? Unit { get; init; }

    /// <summary>The target of a run. A signal table's column of this name holds classes, whatever it looks like.</summary>
    internal string? ClassColumn { get; init; }

    /// <summary>Microvolts in <see cref="Unit"/>, if one is given.</summary>
    internal double? UnitMicrovolts => Unit is null ? null : Units.Microvolts(Unit);

    internal void Check()
    {
        if (Unit is not null && UnitMicrovolts is null)
        {
            throw new BadInputException($"--unit {Unit} is not a unit of voltage. Choose from V, mV, uV and nV.");
        }

        if (RateHz is not (null or (>= Limits.LowestRateHz and <= Limits.HighestRateHz)))
        {
            throw new BadInputException(FormattableString.Invariant($"--rate {RateHz} is not a sampling rate. Give it in hertz, such as 256."));
        }
    }
}
