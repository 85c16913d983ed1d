using EegMl.Core;

namespace EegMl.Signals.Tests;

public class SimulatorTests
{
    [Fact]
    public void The_seed_alone_decides_the_files()
    {
        using var folder = new TempFolder();
        Assert.Equal(Hashes("a", seed: 1, threads: 1), Hashes("b", seed: 1, threads: 3));
        Assert.Empty(Hashes("a", seed: 1, threads: 1).Intersect(Hashes("b", seed: 2, threads: 1)));

        ulong[] Hashes(string name, int seed, int threads)
        {
            using var limit = Workers.Use(threads, default);
            var manifest = Simulator.Write(folder[name], new SimulationOptions { People = 2, Sessions = 1, Seconds = 6, Seed = seed });
            return [.. Dataset.Open(manifest).Visit((_, recording) => RecordingSummary.Of(recording).Hash).Select(visited => visited.Value)];
        }
    }

    [Fact]
    public void The_study_opens_as_a_data_set()
    {
        using var folder = new TempFolder();
        var manifest = Simulator.Write(folder.Path, new SimulationOptions { People = 2, Sessions = 1, Seconds = 12, Channels = 3, RateHz = 200 });

        var dataset = Dataset.Open(manifest);
        var entry = dataset.Entries.First(entry => entry.Labels["subject"] == "S02");
        Recording recording = dataset.Read(entry);
        float[] microvolts = recording.Samples[0];

        Assert.Equal(["subject", "session", "run", "state"], dataset.Columns);
        Assert.Equal((4, 3, 2400), (dataset.Entries.Count, recording.Channels.Count, microvolts.Length));
        Assert.Equal(["left", "rest", "rest", "right"], recording.Events.Select(item => item.Label).Order());
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void Closed_eyes_raise_the_alpha_rhythm_and_a_hand_quiets_the_opposite_side_in_everyone()
    {
        Assert.All(Enumerable.Range(1, 4), person =>
        {
            var (open, closed) = (Simulator.Record(new() { Seconds = 120 }, person, 1, 1), Simulator.Record(new() { Seconds = 120 }, person, 1, 2));
            Assert.InRange(Power(closed, 2, "rest") / Power(open, 2, "rest"), 1.3, 10);
            Assert.InRange(Power(open, 0, "right") / Power(open, 0, "left") * Power(open, 1, "left") / Power(open, 1, "right"), 0, 0.8);
        });

        // A difference over half a cycle of 10 Hz favours that rhythm.
        static double Power(Recording recording, int channel, string label) => recording.Events.Where(item => item.Label == label)
            .SelectMany(item => Enumerable.Range((int)(item.OnsetSeconds * 128), (int)(item.DurationSeconds * 128) - 6))
            .Average(i => Math.Pow(recording.Samples[channel][i + 6] - recording.Samples[channel][i], 2));
    }

    [Fact]
    public void A_real_manifest_is_never_overwritten_and_sizes_are_checked()
    {
        using var folder = new TempFolder();
        folder.Write("manifest.csv", "path,subject\nmine.edf,1\n");
        Made.Refused(() => Simulator.Write(folder.Path), "manifest.csv", "Choose another folder");
        Made.Refused(() => Simulator.Write(folder["new"], new() { Channels = 65 }), "--channels 65", "1 to 64");
    }
}
