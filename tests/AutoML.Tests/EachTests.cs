using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public sealed class EachTests : IDisposable
{
    private readonly Simulated study = new(people: 3, sessions: 2, runsEach: 2, seconds: 24);

    private ExperimentSettings Settings =>
        study.Settings with { Target = "state", Test = "session=2", Each = ["subject"] };

    public void Dispose() => study.Dispose();

    [Fact]
    public void Each_value_scores_as_it_would_alone_and_counts_alike_in_the_mean()
    {
        // One person has half the test windows of the others, and the wrong label on them.
        var data = study.Rewrite(rows =>
        {
            rows.RemoveAll(row => row["subject"] == "S01" && row["session"] == "2" && row["run"] == "1");
            rows.Find(row => row["subject"] == "S01" && row["session"] == "2")["state"] = rows[0]["state"];
        });
        var settings = Settings with { Data = data };

        var result = Simulated.Run(settings);

        var alone = result.Each.Select(
            value => Settings with { Data = data, Each = [], Where = $"subject={value.Name}" }).ToList();
        var scores = alone.ConvertAll(own => Simulated.Run(own).Test.BalancedAccuracy);
        Assert.Equal(scores, result.Each.Select(value => value.BalancedAccuracy.Value));
        Assert.Equal(scores.Average(), result.Test.BalancedAccuracy, 12);
        Assert.Equal(("people", 3), (result.Test.Interval.Unit, result.Test.Interval.Units));
        Assert.Equal(alone.SelectMany(own => Predictions(own.Out)), Predictions(settings.Out));
        Assert.Equal(
            ["S01", "S02", "S03"], CsvOutput.Read(new RunFolder(settings.Out).Leaderboard).Select(row => row["each"]));
        Assert.Null(result.Test.Auc);
    }

    [Fact]
    public void The_score_of_the_waveform_at_the_eyes_is_the_mean_over_the_values()
    {
        var alone = Simulated.Run(Settings with { Each = [] });
        ValueResult Value(double score) => new ValueResult { Name = $"{score}" }.With(
            alone with { Reliance = [new Reliance { Without = Reliance.Eyes, WaveformAlone = score }] });

        var pooled = PooledResult.Of([Value(0.5), Value(0.9)], Settings, []);

        Assert.Equal(0.7, pooled.Reliance.Single().WaveformAlone.Value, 12);
    }

    [Fact]
    public void The_pooled_roc_curve_is_the_mean_of_the_values_whichever_class_each_has_drawn()
    {
        var left = new RocCurve("left", [0, 0.2f, 1], [0, 1, 1]) { OnlyOther = "right" };
        var right = new RocCurve("right", [0, 0, 1], [0, 0.6f, 1]) { OnlyOther = "left" };

        var pooled = PooledDiagnostics.Of([new() { Roc = [left] }, new() { Roc = [right] }]).Roc.Single();

        Assert.Equal("left", pooled.Class);
        Assert.Equal([0.375f, 0.75f, 1], new[] { 0.1f, 0.2f, 0.4f }.Select(pooled.At), (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void Grand_averages_match_electrodes_by_name_and_put_the_largest_difference_first()
    {
        var one = new ClassAverages(["a", "b"], [5, 6], ["Cz", "Pz", "Oz"], [0], [[[0], [3]], [[1], [2]], [[0], [0]]], 30);
        var other = one with { Channels = ["Pz", "Cz"], Microvolts = [[[1], [8]], [[0], [-1]]] };

        var pooled = PooledDiagnostics.Of([new() { Averages = one }, new() { Averages = other }]).Averages;

        Assert.Equal(["Pz", "Cz"], pooled.Channels);
        Assert.Equal([1, 5, 0, 1], pooled.Microvolts.SelectMany(means => means).Select(mean => mean.Single()));
        Assert.Equal([10, 12], pooled.Windows);
    }

    [Fact]
    public void The_interval_is_Students_over_the_values()
    {
        // scipy.stats.t.ppf(0.975, 3) * scipy.stats.sem([0.6, 0.7, 0.9, 1.0])
        Assert.Equal(0.290516, MeanScores.Margin([0.6, 0.7, 0.9, 1.0], ["a", "b", "c", "d"]), 5);
        Assert.Equal(MeanScores.Margin([0.6, 0.9], ["a", "b"]),
            MeanScores.Margin([0.6, 0.6, 0.9, 0.9], ["a", "a", "b", "b"]), 9);
    }

    [Fact]
    public void A_value_that_cannot_be_used_is_named_in_the_notes_and_the_verdict()
    {
        var data = study.Rewrite(rows => rows.RemoveAll(row => row["subject"] == "S02" && row["session"] == "2"));

        var result = Simulated.Run(Settings with { Data = data, Metric = SearchMetric.Auc });

        Assert.Contains("no windows", result.Each[1].Problem, StringComparison.Ordinal);
        Assert.Contains(result.Notes, note => note.StartsWith("Not in the mean: S02.", StringComparison.Ordinal));
        Assert.Contains(
            result.Trust.Checks, check => !check.IsGood && check.Text.Contains("S02", StringComparison.Ordinal));
        Assert.Equal((result.Each[0].Auc + result.Each[2].Auc) / 2, result.Test.Auc);
    }

    [Fact]
    public void Odd_values_get_safe_and_distinct_folders_that_select_only_themselves()
    {
        string[] names = ["a", "A", "../a", "..\\a", "x,y; z=\"1\"", "1..3", "2", "北", "南", new('n', 300),
            new('n', 301), "CON"];
        var data = study.Rewrite(rows => rows.Index().ToList().ForEach(row => row.Item["site"] = names[row.Index]));
        var dataset = Dataset.Open(data);

        var values = EachValue.All(dataset, new ExperimentSettings { Each = ["site"] });

        Assert.Equal(names.Length, values.DistinctBy(value => value.FolderName.ToUpperInvariant()).Count());
        Assert.All(values, value => Assert.Matches(@"^site-[\w-]{1,60}(\.[0-9a-f]{12})?$", value.FolderName));
        Assert.All(values, value =>
            Assert.Equal(value.Entries, dataset.Entries.Where(Selection.Parse(value.Where, dataset, ""))));
    }

    [Fact]
    public void An_interrupted_run_resumes_to_the_answers_of_an_unbroken_one()
    {
        var unbroken = Settings with { Trials = 2, Threads = 2 };
        var broken = Settings with { Trials = 2, Threads = 1 };
        using var interrupt = new CancellationTokenSource();
        var experiment = new MLContext().Eeg().CreateExperiment(broken);

        var partial = experiment.Run(
            new ProgressListener(news => (news.Trial?.Each == "S02" ? interrupt : null)?.Cancel()), interrupt.Token);
        var finishedAt = File.GetLastWriteTimeUtc(Path.Combine(broken.Out, "each/subject-S01/result.json"));
        var resumed = Simulated.Run(broken with { Resume = true });
        Simulated.Run(unbroken);

        Assert.True(partial.Interrupted);
        Assert.Equal([2, 1, 0], partial.Each.Select(value => value.Trials));
        Assert.False(resumed.Interrupted);
        Assert.Equal(finishedAt, File.GetLastWriteTimeUtc(Path.Combine(broken.Out, "each/subject-S01/result.json")));
        Assert.Equal(Predictions(unbroken.Out), Predictions(broken.Out));
        Assert.Equal(Simulated.Leaderboard(unbroken.Out), Simulated.Leaderboard(broken.Out));
    }

    [Fact]
    public void A_mistaken_command_loses_nothing()
    {
        var settings = Settings;
        Simulated.Run(settings);
        var relabelled = study.Rewrite(rows => rows[0]["state"] = "other");
        var experiment = new MLContext().Eeg().OpenExperiment(settings.Out);

        Assert.Contains(
            "data have changed", Refusal(settings with { Resume = true, Data = relabelled }), StringComparison.Ordinal);
        Assert.Contains("no value can be used", Refusal(settings with { Overwrite = true, Channels = ["Zz"] }),
            StringComparison.Ordinal);
        Assert.All(experiment.ReadResult().Each, value => Assert.NotNull(value.Result));
    }

    [Fact]
    public void Exporting_the_whole_run_names_the_folder_of_a_value()
    {
        var settings = Settings;
        Simulated.Run(settings);
        var experiment = new MLContext().Eeg().OpenExperiment(settings.Out);

        var export = Assert.Throws<BadInputException>(() => experiment.Export(study.Folder["model.zip"]));

        Assert.Contains("subject-S01", export.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plain_run_replaces_the_runs_of_all_values()
    {
        var settings = Settings;
        Simulated.Run(settings);

        Simulated.Run(settings with { Overwrite = true, Each = [] });
        Assert.False(Directory.Exists(new RunFolder(settings.Out).Values));
    }

    [Fact]
    public void A_folder_of_the_user_is_never_replaced()
    {
        var own = study.Folder.Write("out/each/notes.txt", "mine");

        Assert.Contains("would be replaced", Refusal(Settings with { Out = study.Folder["out"], Overwrite = true }),
            StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(own));
    }

    [Fact]
    public void Without_a_folder_each_value_still_gives_its_model()
    {
        var result = Simulated.Run(Settings with { Out = null, Test = null, Folds = 2, Where = "subject=S01,S02" });

        using var model = result.Each[1].Result.ToTransformer(new MLContext());
        Assert.Equal(2, result.Test.Folds.Count);
        Assert.NotEmpty(model);
    }

    [Fact]
    public void What_cannot_go_with_it_is_refused()
    {
        Assert.Contains("one class", Refusal(Settings with { Target = "subject" }), StringComparison.Ordinal);
        Assert.Contains(
            "one person", Refusal(Settings with { Test = null, Split = SplitKind.Subject }), StringComparison.Ordinal);
        Assert.Contains("no column 'subjet'", Refusal(Settings with { Each = ["subjet"] }), StringComparison.Ordinal);
        Assert.Throws<BadInputException>(() =>
            new MLContext().Eeg().CreateExperiment(Settings).Compare(null, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void Rounds_share_the_time_and_the_last_gets_the_idle_threads()
    {
        var now = 0.0;
        var all = new Deadline(50, () => now);
        var schedule = new EachSchedule(Values: 9, Lanes: 2, Threads: 2);

        Assert.Equal(10, schedule.TimeOf(1, all).Seconds);
        now = 6;
        Assert.Equal(11, schedule.TimeOf(2, all).Seconds);
        Assert.Equal([1, 1, 2], new[] { 0, 7, 8 }.Select(schedule.ThreadsOf));
    }

    private static string[] Predictions(string run) => File.ReadAllLines(new RunFolder(run).Predictions)[1..];

    private static string Refusal(ExperimentSettings settings) =>
        Assert.Throws<BadInputException>(() => Simulated.Run(settings)).Message;
}
