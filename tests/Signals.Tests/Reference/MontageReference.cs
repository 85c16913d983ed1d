using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace EegMl.Signals.Tests;

/// <summary>The values that montages.py stored.</summary>
internal static class MontageReference
{
    private static readonly Dictionary<string, string> Values =
        JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(TestPaths.Repository("tests/Signals.Tests/Reference/montages.json")));

    public static string[] Words(string key) => Values[key].Split(' ');

    public static float[] Numbers(string key) => Parse(Words(key));

    public static Dictionary<string, Vector3> Sites(string key) =>
        Values[key].Split(", ").Select(site => site.Split(' ')).ToDictionary(site => site[0], site => new Vector3(Parse(site[1..])));

    private static float[] Parse(string[] words) => Array.ConvertAll(words, word => float.Parse(word, CultureInfo.InvariantCulture));
}
