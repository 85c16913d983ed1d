using System.Globalization;
using EegMl.Core;

namespace EegMl.Signals.Tests;

/// <summary>Small recordings for tests.</summary>
internal static class Made
{
    /// <summary>Independent white noise on each of the labels, which are separated by spaces.</summary>
    public static Recording Noise(string labels = "C3 C4", int samples = 1000, double rateHz = 100, int seed = 1)
    {
        var random = new Random(seed);
        return new Recording
        {
            Path = $"noise{seed}.edf",
            RateHz = rateHz,
            Channels = [.. labels.Split(' ').Select(label => Electrodes.Identify(label))],
            Samples = [.. labels.Split(' ').Select(_ => Enumerable.Range(0, samples).Select(_ => (100 * random.NextSingle()) - 50).ToArray())],
        };
    }

    /// <summary>Writes the same small EDF file under each name.</summary>
    public static void Files(TempFolder folder, params string[] names)
    {
        EdfWriter.Write(folder[names[0]], Noise(samples: 300));
        Array.ForEach(names[1..], name => folder.Write(name, File.ReadAllBytes(folder[names[0]])));
    }

    public static string[] Column(Dataset dataset, string column) => [.. dataset.Entries.Select(entry => entry.Labels.GetValueOrDefault(column))];

    public static void Refused(Func<object> action, params string[] words)
    {
        var message = Assert.Throws<BadInputException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    public static void Said(IEnumerable<string> messages, params string[] words) =>
        Assert.Contains(messages, message => words.All(word => message.Contains(word, StringComparison.Ordinal)));

    public static T InCulture<T>(string name, Func<T> action)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            return action();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
