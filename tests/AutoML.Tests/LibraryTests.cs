using EegMl.Core;
using EegMl.Features;
using EegMl.Signals;
using EegMl.Trainers;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.AutoML.Tests;

/// <summary>Experiments as a C# program runs them, on simulated signal.</summary>
public sealed class LibraryTests : IDisposable
{
    private static readonly string[] Channels = ["C3", "C4"];
    private static readonly ExperimentSettings Quick = new() { Test = "subject=D", Audit = false };
    private readonly TempFolder folder = new();
    private readonly MLContext ml = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Recordings_in_memory_give_the_leaderboard_of_their_files()
    {
        using var study = new Simulated();
        var (onDisk, inMemory) = (study.Settings with { Trials = 3 }, study.Settings with { Trials = 3, Data = null });
        var files = Dataset.Open(study.Manifest);
        var recordings = files.Entries.Select(entry =>
            new LabeledRecording(files.Read(entry), entry.Labels["subject"], entry.Labels["session"]));

        Simulated.Run(onDisk);
        ml.Eeg().CreateExperiment(Dataset.FromRecordings(recordings), inMemory).Run();

        Assert.Equal(Simulated.Leaderboard(onDisk.Out), Simulated.Leaderboard(inMemory.Out));
    }

    [Fact]
    public async Task Trials_are_classified_by_their_label_at_their_own_length_without_a_folder()
    {
        var result = await Experiment(Quick).RunAsync();

        Assert.Equal(("event", 1.5, 20), (result.Target, result.Data.WindowSeconds, result.Test.Windows));
        Assert.Equal(["left", "right"], result.ConfusionMatrix.Classes);
        Assert.Equal([[10, 0], [0, 10]], result.ConfusionMatrix.Counts);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_transformer_answers_as_the_run_did_also_after_it_is_saved(bool saved)
    {
        var result = Experiment(Quick with { Out = folder["run"] }).Run();
        var data = ml.Data.LoadFromEnumerable(Trials().Where(trial => trial.Subject == "D"));
        using var chain = result.ToTransformer(ml);
        ml.Model.Save(chain, data.Schema, folder["chain.zip"]);
        using var loaded = (IDisposable)ml.Model.Load(folder["chain.zip"], out _);

        var scored = (saved ? (ITransformer)loaded : chain).Transform(data);

        var run = CsvOutput.Read(folder["run/predictions.csv"]);
        Assert.Equal(run.Select(row => row["predicted"]), scored.GetColumn<string>("PredictedLabel"));
        Assert.All(scored.GetColumn<float[]>("Score").Zip(run), pair => Assert.Equal(
            double.Parse(pair.Second["probability"], System.Globalization.CultureInfo.InvariantCulture), pair.First.Max(), 1e-3));
    }

    [Theory]
    [InlineData(null, null, 0)]
    [InlineData(7, null, 7)]
    [InlineData(7, 0, 0)]
    public void The_seed_is_that_of_the_context_unless_the_settings_give_one(int? context, int? given, int expected)
    {
        var settings = given is { } seed ? new ExperimentSettings { Seed = seed } : new ExperimentSettings();

        Assert.Equal(expected, new MLContext(context).Eeg().CreateExperiment(settings).Settings.Seed);
    }

    [Fact]
    public async Task A_task_that_is_cancelled_before_any_score_ends_as_cancelled()
    {
        using var cancellation = new CancellationTokenSource();

        var task = Experiment(Quick).RunAsync(new ProgressListener(_ => cancellation.Cancel()), cancellation.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => task);
        Assert.True(task.IsCanceled);
    }

    [Fact]
    public void Typed_stages_become_the_text_of_the_settings()
    {
        var settings = ml.Eeg().CreateExperiment(new ExperimentSettings())
            .WithFeatures(new Welch { HighHz = 30 }, new Moments()).WithLearners(new Svm { C = 3 }).Settings;

        Assert.Equal(["welch(high-hz=30)", "moments", "svm(c=3)"], [.. settings.Features, .. settings.Learners]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_typed_filter_removes_hum_unless_it_is_told_to_keep_it(bool keepHum)
    {
        var experiment = ml.Eeg().CreateExperiment(new ExperimentSettings()).WithFilter(new Preprocessing { LowHz = 4 }, keepHum);

        Assert.Equal(new Preprocessing { LowHz = 4, RemoveHum = !keepHum }, Filters.ForSearch(experiment.Settings));
    }

    [Theory]
    [InlineData("Rome; Italy")]
    [InlineData("a, \"b\"")]
    [InlineData("1..3")]
    public void A_typed_condition_takes_its_values_literally(string site)
    {
        var data = Dataset.FromTrials(
            new[] { site, "2", "Rome" }.Select(own => new LabeledTrial([new float[9]], "x") { Labels = { ["site"] = own } }), ["Cz"], 100);
        var condition = RecordingCondition.Is("site", site, "Rome").And(RecordingCondition.IsNot("site", "Rome"));

        var chosen = data.Entries.Where(Selection.Parse(condition, data, "--test"));

        Assert.Equal([site], chosen.Select(entry => entry.Labels["site"]));
    }

    [Fact]
    public void An_option_for_reading_files_is_refused_for_data_in_memory() =>
        Assert.Contains("open already", Assert.Throws<BadInputException>(() => Experiment(Quick with { Unit = "mV" }).Run()).Message);

    private static List<Row> Trials()
    {
        var random = new Random(1);
        return [.. "ABCD".SelectMany(person => Enumerable.Range(0, 20).Select(trial =>
            new Row([.. Channel(trial % 2), .. Channel(1 - (trial % 2))], trial % 2 == 0 ? "left" : "right", $"{person}")))];

        IEnumerable<float> Channel(int strong) => Enumerable.Range(0, 150)
            .Select(i => (float)(((3 + (9 * strong)) * Math.Sin(Math.Tau * i / 10)) + (20 * random.NextDouble())));
    }

    private Experiment Experiment(ExperimentSettings settings) => ml.Eeg()
        .CreateExperiment(ml.Data.LoadFromEnumerable(Trials()), Channels, 100, settings)
        .WithPipeline(new Preprocessing { LowHz = 4 }, new BandPower(), new Covariance(), new Lda());

    private sealed record Row([property: ColumnName("signal"), VectorType(300)] float[] Signal, string Label, string Subject);
}
