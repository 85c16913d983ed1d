using EegMl.Core;

namespace EegMl.Features;

/// <summary>How the recordings of a data set are cut into rows of ML.NET data.</summary>
public sealed record WindowOptions
{
    /// <summary>The length of a window.</summary>
    public double WindowSeconds { get; init; } = 2;

    /// <summary>
    /// From the start of one window to the next, or null for no overlap. With <see cref="Events"/>, a step gives
    /// windows all through each annotation, and null gives one at its start.
    /// </summary>
    public double? StepSeconds { get; init; }

    /// <summary>Electrodes or presets, or none for the EEG channels that all recordings have.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The annotations at which windows start, or none for a window at every step.</summary>
    public IReadOnlyList<string> Events { get; init; } = [];

    /// <summary>
    /// From an event to the start of its window. It is negative for a window that starts before its event.
    /// </summary>
    public double OffsetSeconds { get; init; }

    /// <summary>
    /// What fills <c>Label</c>: a column of the data set, of a signal table or of a table of events, or <c>event</c>.
    /// Null means the event if there are any, and otherwise the subject.
    /// </summary>
    public string? Target { get; init; }

    /// <summary>
    /// The preprocessing that will follow. Each window then carries the signal around it that this filter needs.
    /// </summary>
    public Preprocessing? MarginFor { get; init; }

    /// <summary>Brings all recordings to this rate. Null for the lowest of theirs.</summary>
    public double? ResampleHz { get; init; }

    /// <summary>Repairs a channel that is bad in more than this share of a recording. Null for no repair.</summary>
    public double? RepairShare { get; init; }

    /// <summary>Whether to leave out unreadable files, and list them in <see cref="EegWindows.Notes"/>.</summary>
    public bool SkipBad { get; init; }

    internal void Check()
    {
        Require(IsPositive(WindowSeconds), "WindowSeconds is the length of a window. Give a number above 0.");
        Require(IsPositive(StepSeconds), "StepSeconds is the time between windows. Give a number above 0.");
        Require(IsPositive(ResampleHz), "ResampleHz is a sampling rate. Give a number above 0.");
        Require(RepairShare is null or (>= 0 and <= 1), "RepairShare is a share. Give a number from 0 to 1.");
        Require(
            double.IsFinite(OffsetSeconds) && (OffsetSeconds == 0 || Events.Count > 0 || Target is not null),
            "OffsetSeconds is the time from an event to its window. Give a finite number, and name the Events.");

        static bool IsPositive(double? value) => value is null or (> 0 and < double.PositiveInfinity);

        static void Require(bool holds, string message)
        {
            if (!holds)
            {
                throw new BadInputException(message);
            }
        }
    }
}
