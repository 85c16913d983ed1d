namespace EegMl.Signals;

/// <summary>Formats that store whole records fill the last one with zeros, which are not signal.</summary>
internal static class Padding
{
    // A shorter run may be chance. A stored zero can be scaled to a fraction of a microvolt.
    private const int LeastSamples = 4;
    private const float MostMicrovolts = 1;

    public static Recording Drop(Recording recording)
    {
        var end = 0;
        foreach (var channel in recording.EegIndices().Select(index => recording.Samples[index]).Where(channel => channel.Length > 0))
        {
            var last = channel.AsSpan().LastIndexOfAnyExcept(channel[^1]);
            end = Math.Max(end, last < 0 ? 0 : Math.Abs(channel[^1]) < MostMicrovolts ? last + 1 : channel.Length);
        }

        return end == 0 || recording.Length - end < LeastSamples ? recording : recording.Crop(0, end);
    }
}
