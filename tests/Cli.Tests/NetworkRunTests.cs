using System.Text.Json;
using EegMl.Signals;

namespace EegMl.Cli.Tests;

/// <summary>Networks in whole runs, on simulated people.</summary>
public sealed class NetworkRunTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("shallow(epochs=8, width=0.25)")]
    [InlineData("shallow(epochs=8, width=0.25)+welch")]
    public void An_embedding_is_a_feature_for_a_classical_learner_and_its_model_predicts(string features)
    {
        var leaderboard = Run("--features", features, "--learners", "lda", "--trials", "1");

        Assert.Matches("shallow.*> lda", Assert.Single(leaderboard));
        Eegml.Run("predict", folder["run/model.zip"], Directory.EnumerateFiles(folder["data"], "*.edf", SearchOption.AllDirectories).First()).Succeeded();
    }

    [Fact]
    public void A_search_tunes_networks_beside_classical_learners()
    {
        var leaderboard = Run("--features", "welch", "--learners", "lda,shallow(epochs=8, width=0.25),cnn-gru(epochs=2, width=0.25)", "--trials", "12");

        Assert.All(["> lda", "shallow", "cnn-gru"], name => Assert.Contains(leaderboard, row => row.Contains(name, StringComparison.Ordinal)));
        Assert.Matches("learning-rate|weight-decay|batch-size", string.Concat(leaderboard));
    }

    private string[] Run(params string[] options)
    {
        var data = Simulator.Write(folder["data"], new SimulationOptions { People = 3, Sessions = 1, Runs = 3, Seconds = 30, Channels = 4 });
        Eegml.Run(["run", data, "--out", folder["run"], "--audit", "false", .. options]).Succeeded();

        using var result = JsonDocument.Parse(File.ReadAllText(folder["run/result.json"]));
        Assert.InRange(result.RootElement.GetProperty("test").GetProperty("balancedAccuracy").GetDouble(), 0.8, 1);
        return File.ReadAllLines(folder["run/leaderboard.csv"])[1..];
    }
}
