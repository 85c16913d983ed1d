namespace EegMl.Signals;

/// <summary>DEAP: a file for each person, of trials that the person rated from 1 to 9.</summary>
internal static class DeapLayout
{
    public static Listing? List(string folder, IReadOnlyList<string> files) => null;

    public static IEnumerable<RecordingEntry> Trials(RecordingEntry file) => [file];

    public static Recording WithoutBaseline(Recording trial) => trial;
}
