using EegMl.Signals;

namespace EegMl.Cli.Tests;

public sealed class ScoringCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string model;

    public ScoringCommandTests() => model = TinyStudy.WriteModel(folder["model.zip"]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Predict_answers_for_each_recording_and_writes_each_window()
    {
        var manifest = folder.Write("list.csv", $"path,subject\n{Edf(3)},P3\n{Edf(4)},\n");
        var lines = Eegml.Run("predict", model, manifest, "--out", folder["out.csv"]).Succeeded().Output.Trim().Split('\n');
        Assert.Collection(lines, line => Assert.Contains(": P3 (", line), line => Assert.Contains(": P4 (", line));
        var rows = CsvOutput.Read(folder["out.csv"]);
        Assert.Equal(["path", "start", "actual", "predicted", "probability"], rows[0].Keys);
        Assert.Equal([("0.5", "P3", "P3"), ("0", "", "P4")], new[] { rows[1], rows[15] }.Select(row => (row["start"], row["actual"], row["predicted"])));

        Eegml.Run("predict", model, manifest, "--out", manifest).Refused("is an input");
        Eegml.Run("predict", Edf(3), model).Refused("not an EegMl model");
    }

    [Fact]
    public async Task People_are_enrolled_at_once_verified_identified_and_removed()
    {
        var (gallery, files) = (folder["people.gallery"], new[] { Edf(20), Edf(21) });
        await Task.WhenAll(files.Select((file, i) => Task.Run(() => Eegml.Run("enroll", model, file, "--gallery", gallery, "--subject", $"n{i}").Succeeded())));

        Assert.Contains("accepted as n0", Eegml.Run("verify", TinyStudy.WriteModel(folder["m.onnx"]), Edf(20, 1), "--gallery", gallery, "--subject", "n0")
            .Succeeded().Output);
        var impostor = Eegml.Run("verify", model, Edf(21, 1), "--gallery", gallery, "--subject", "n0");
        Assert.Equal((1, true), (impostor.ExitCode, impostor.Output.Contains("rejected as n0")));
        var partly = folder.Write("partly.csv", $"path,subject\n{Edf(20, 1)},a\n{folder.Write("broken.edf", "not a recording")},a\n");
        var skipping = Eegml.Run("verify", model, partly, "--gallery", gallery, "--subject", "n0", "--skip-bad");
        Assert.Equal((1, true), (skipping.ExitCode, skipping.Output.Contains("accepted as n0")));

        Eegml.Run("gallery", gallery, "--remove", "n0").Succeeded();
        Assert.Equal(["subject", "n1"], Eegml.Run("gallery", gallery).Output.Trim().Split('\n').Select(line => line.Split(' ')[0]));
        var probes = folder.Write("probes.csv", $"path,subject\n{Edf(20, 1)},a\n{Edf(21, 1)},b\n");
        Assert.Matches(": nobody enrolled.*\n.*: n1\\.", Eegml.Run("identify", model, probes, "--gallery", gallery).Succeeded().Output);
        Eegml.Run("enroll", model, probes, "--gallery", gallery, "--subject", "c").Refused("holds 2 people");
    }

    private string Edf(int person, int take = 0)
    {
        var path = folder[$"p{person}-{take}.edf"];
        EdfWriter.Write(path, TinyStudy.Record(person, take));
        return path;
    }
}
