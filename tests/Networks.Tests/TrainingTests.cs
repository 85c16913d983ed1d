using TorchSharp;

namespace EegMl.Networks.Tests;

public sealed class TrainingTests
{
    private const string Tiny = "shallow(width=0.1, batch-size=8";
    private static readonly Rhythms Data = Rhythms.Make();

    [Fact]
    public void A_search_keeps_the_width_of_a_network_that_starts_from_an_earlier_run()
    {
        static IEnumerable<string> Tuned(Shallow network) =>
            network.Space(new(["Cz"], 100, 200)).Select(dimension => dimension.Property);

        Assert.Contains(nameof(Shallow.Width), Tuned(new Shallow()));
        Assert.DoesNotContain(nameof(Shallow.Width), Tuned(new Shallow { From = "runs/base" }));
    }

    [Fact]
    public void A_seed_gives_one_model_even_while_other_networks_train()
    {
        byte[] Train(int seed) => Data.Train("conformer(width=0.1, epochs=3, batch-size=8, noise=0.1)", new(seed) { Budget = TimeSpan.FromDays(1) }).Model;
        var together = new byte[4][];
        using (Workers.Use(4, default))
        {
            Workers.For(4, index => together[index] = Train(index % 2));
        }

        Assert.Equal([Train(0), Train(1), together[0], together[1]], together);
        Assert.NotEqual(together[0], together[1]);
    }

    [Theory]
    [InlineData("shallow")]
    [InlineData("cnn-spectrogram")]
    [InlineData("spdnet")]
    public void Validation_rows_leave_no_trace_in_scaling_or_weights(string name)
    {
        var changed = Rhythms.Make();
        Array.ForEach(changed.Labels.InnerFold().Validation, row => changed.Rows.Row(row)[..64].Fill(5000));
        Assert.Equal(Data.Train($"{name}(epochs=1, width=0.1)").Model, changed.Train($"{name}(epochs=1, width=0.1)").Model);
    }

    [Theory]
    [InlineData("noise=0.5")]
    [InlineData("channel-dropout=0.5")]
    [InlineData("gain=0.5")]
    [InlineData("mixing=0.5")]
    [InlineData("tilt=0.5")]
    [InlineData("rhythm=0.5")]
    [InlineData("average-epochs=1")]
    [InlineData("shift-seconds=0")]
    [InlineData("weight-decay=1")]
    [InlineData("optimizer=rmsprop")]
    [InlineData("schedule=constant")]
    [InlineData("dropout=0.5")]
    [InlineData("label-smoothing=0.5")]
    public void Each_training_option_changes_the_result(string option) =>
        Assert.NotEqual(Data.Train($"{Tiny}, epochs=1)").Model, Data.Train($"{Tiny}, epochs=1, {option})").Model);

    [Fact]
    public void A_margin_is_taken_from_the_right_class_in_training_alone()
    {
        Epoch First(double margin) => Data.Train($"{Tiny}, epochs=1, learning-rate=1E-12, margin={margin})").Curve[0];
        var (small, large) = (First(0.1), First(0.5));

        Assert.InRange(large.TrainingLoss - small.TrainingLoss, 1, 0.4 * Classifiers.CosineScale);
        Assert.Equal(small.ValidationLoss, large.ValidationLoss, 1e-4);
    }

    [Fact]
    public void Averaged_weights_are_the_mean_of_the_steps_and_swapping_twice_undoes_itself()
    {
        Assert.Null(LibTorch.Problem);
        using var scope = torch.NewDisposeScope();
        using var model = new TorchModel([Weights.Filled(100, 1)], new Random(1));
        var (weight, average) = (model.Parameters[0].detach(), new AveragedWeights(model, steps: 10));
        foreach (var value in new[] { 1, 2, 6 })
        {
            weight.fill_(value);
            average.Update();
        }

        average.Swap();
        Assert.Equal(3, weight.ToDouble(), 1e-5);
        average.Swap();
        Assert.Equal(6, weight.ToDouble());
    }

    [Fact]
    public void Keeping_timing_tells_an_early_wave_from_a_late_one()
    {
        static Rhythms Waves(int seed)
        {
            var data = Rhythms.Make(perClass: 20, classes: 2, seed: seed, microvolts: 0);
            for (var row = 0; row < data.Rows.Rows; row++)
            {
                data.Rows.Row(row).Slice(32 + (48 * data.Labels.Classes[row]), 12).Fill(40);
            }

            return data;
        }

        var network = new EegNet { Epochs = 15, BatchSize = 8 }.For(new NetworkTask(IsIdentity: false, AtEvents: true));
        Assert.InRange(Waves(2).Accuracy(Waves(1).Train(network.ToString())), 0.95, 1);
    }

    [Fact]
    public void Early_stopping_restores_the_best_epoch()
    {
        // Validation rows carry the wrong classes, so learning makes them worse.
        var fold = Data.Labels.InnerFold();
        int[] classes = [.. Data.Labels.Classes.Select((label, row) => fold.Validation.Contains(row) ? (label + 1) % 3 : label)];
        var misled = Data with { Labels = new(classes, 3) { Inner = fold } };
        var trained = misled.Train($"{Tiny}, schedule=constant, epochs=50, patience=3)");
        var best = trained.Curve.MinBy(epoch => epoch.ValidationLoss).Number;

        Assert.Equal((best + 3, false), (trained.Curve.Count, trained.OutOfTime));
        Assert.Equal(misled.Train($"{Tiny}, schedule=constant, epochs=50)", new(Seed: 1) { OnEpoch = epoch => epoch.Number < best }).Model, trained.Model);
    }

    [Fact]
    public void Classes_weigh_the_same_and_one_without_training_rows_is_never_predicted()
    {
        // All windows are alike, so the best a network can do is to give each class its share of the weight.
        var rows = Data.Rows.TakeRows(new int[40]);
        var labels = new Labels([.. Enumerable.Range(0, 40).Select(row => row < 4 ? 0 : 2)], 3) { Inner = new([.. Enumerable.Range(0, 40)], []) };
        var data = new Rhythms(Data.Shape, rows, labels);
        var trained = data.Train("shallow(size=paper, width=0.1, batch-size=40, epochs=60, learning-rate=0.02, dropout=0)");
        var scores = data.Run(trained);

        Assert.Equal(scores[0, 0], scores[0, 2], 0.3);
        Assert.Equal(-100, scores[0, 1]);
        Assert.Equal(60, trained.Curve.Count);
    }

    [Fact]
    public void Classes_without_training_rows_leave_the_validation_loss_alone()
    {
        // As in a verification run, whose validation people have a class and no training rows.
        var fold = Data.Labels.InnerFold();
        int[] Known(int[] rows) => [.. rows.Where(row => Data.Labels.Classes[row] < 2)];
        double[] Losses(int[] validation) =>
        [
            .. (Data with { Labels = Data.Labels with { Inner = new(Known(fold.Training), validation) } })
                .Train("shallow(width=0.25, batch-size=8, epochs=15)").Curve.Select(epoch => epoch.ValidationLoss),
        ];

        var losses = Losses(fold.Validation);
        Assert.Equal(Losses(Known(fold.Validation)), losses);
        Assert.InRange(losses[^1], 0, Math.Log(2));
    }

    [Fact]
    public void An_infinite_budget_is_no_budget() =>
        Assert.Equal(3, Data.Train($"{Tiny}, epochs=3)", new(Seed: 1) { Budget = Timeout.InfiniteTimeSpan }).Curve.Count);

    [Fact]
    public void A_paper_size_that_would_see_only_zeros_of_one_electrode_is_refused()
    {
        var single = Rhythms.Make(Rhythms.Small with { Channels = ["Cz"] });
        Assert.Contains("leaves nothing of one", Assert.Throws<BadInputException>(() => single.Train("cnn-gru(size=paper)")).Message);
    }

    [Theory]
    [InlineData("eegnet(size=paper")]
    [InlineData("eegnet(width=0.2")]
    [InlineData("shallow(width=0.1")]
    [InlineData("conformer(width=0.1")]
    public void Spatial_filters_keep_to_their_max_norm(string network)
    {
        using var run = new TrainingRun(Rhythms.Parse($"{network}, epochs=1, max-norm=0.1)"), Data.Windows, Data.Labels, new(Seed: 1));
        run.Train();
        var filters = run.Model.Run(null, false, run.Blueprint.Nodes.Single(node => node is Weights { MaxNorm: > 0 }))[0];
        Assert.Equal(0.1, filters.flatten(1).norm(1).max().ToDouble(), 1e-5);
    }

    [Theory]
    [InlineData("conformer")]
    [InlineData("cnn-lstm")]
    [InlineData("spdnet")]
    public void No_tensor_outlives_its_batch_or_the_run(string name)
    {
        static long Live() => DisposeScopeManager.Statistics.ThreadTotalLiveCount;
        var (before, counts) = (Live(), new List<long>());
        Data.Train($"{name}(width=0.1, epochs=4, batch-size=8)", new(Seed: 1) { OnEpoch = _ => { counts.Add(Live()); return true; } });

        Assert.Equal(Enumerable.Repeat(counts[0], 4), counts);
        Assert.Equal(before, Live());
    }

    [Theory]
    [InlineData(30)]
    [InlineData(300)]
    public void Training_ends_within_its_budget_even_in_the_first_epoch(int seconds)
    {
        var clock = new Clock { Tick = 1 };
        var network = Rhythms.Parse("shallow(width=0.1, batch-size=2, epochs=1000, patience=0)");
        using var run = new TrainingRun(network, Data.Windows, Data.Labels, new(Seed: 1) { Budget = TimeSpan.FromSeconds(seconds) }, clock);
        var trained = run.Train();

        Assert.InRange(clock.Now, 0.7 * seconds, seconds + 6);
        Assert.Equal(TrainingRun.WasImproving(trained.Curve.Count, trained.Curve.MinBy(epoch => epoch.ValidationLoss).Number), trained.OutOfTime);
    }

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(3, 2, true)]
    [InlineData(3, 1, false)]
    [InlineData(26, 24, true)]
    [InlineData(26, 19, false)]
    public void A_plateau_at_the_end_of_a_hurried_schedule_is_still_undertrained(int epochs, int best, bool improving) =>
        Assert.Equal(improving, TrainingRun.WasImproving(epochs, best));

    [Fact]
    public void The_schedule_follows_the_steps_or_the_budget_whichever_ends_first()
    {
        static double Rate(long step, int seconds)
        {
            var clock = new Clock();
            var pace = new Pace(TimeSpan.FromSeconds(1000), clock);
            pace.Rate(LearningSchedule.Cosine, 0, 10_000);
            clock.Now = seconds;
            return pace.Rate(LearningSchedule.Cosine, step, 10_000);
        }

        Assert.Equal(0.5, Rate(500, 90), 0.01);
        Assert.Equal(0.5, Rate(5500, 300), 0.01);
        Assert.Equal(0.5, Rate(100, 533), 0.01);
        Assert.Equal(0, Rate(100, 970), 0.01);
    }

    [Fact]
    public void Unless_epochs_are_set_large_data_get_fewer()
    {
        var shape = new WindowShape(PaperTests.PhysioNet, 160, 320);
        Assert.Equal([40, 2], new[] { 100, 100_000 }.Select(windows => new Shallow().PlannedEpochs(shape, 10, windows)));
        Assert.Equal(7, new Shallow { Epochs = 7 }.PlannedEpochs(shape, 10, 100_000));
    }

    [Fact]
    public void Cancelling_stops_the_run()
    {
        using var source = new CancellationTokenSource();
        using var limits = Workers.Use(1, source.Token);
        Assert.Throws<OperationCanceledException>(() => Data.Train($"{Tiny})", new(Seed: 1) { OnEpoch = _ => { source.Cancel(); return true; } }));
    }

    [Theory]
    [InlineData("shallow(width=0)", "width must be")]
    [InlineData("shallow(batch-size=1)", "batch-size must be")]
    [InlineData("shallow(dropout=1)", "dropout must be")]
    [InlineData("shallow(learning-rate=1E+30)", "Lower learning-rate")]
    [InlineData("shallow(crop-seconds=0.5, size=paper)", "a layer spans 75 steps, and only 8 are left")]
    [InlineData("cnn-bilstm(shifts=5)", "shifts must be")]
    [InlineData("cnn-bilstm(subsampling=0)", "shifts must be")]
    [InlineData("cnn-bilstm(size=paper, width=16)", "2 GB")]
    [InlineData("cnn-bilstm(size=paper, subsampling=32)", "leaves nothing of one sample")]
    [InlineData("cnn-gru(units=[])", "units must be")]
    [InlineData("shallow(gain=3)", "gain must be")]
    [InlineData("shallow(margin=1)", "margin must be")]
    [InlineData("spdnet(size=paper)", "only the default size")]
    [InlineData("spdnet(noise=0.1)", "cannot take")]
    [InlineData("spdnet(lags=100)", "lags must be from 1 to 65")]
    [InlineData("cnn-1d(blocks=5)", "blocks must be")]
    [InlineData("cnn-spectrogram(frame-samples=256)", "frame-samples must be")]
    public void A_setting_that_cannot_work_is_refused_with_the_networks_name(string network, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Data.Train(network)).Message;
        Assert.StartsWith($"{network}: ", message);
        Assert.Contains(cause, message);
    }

    /// <summary>Time that passes only when it is read.</summary>
    private sealed class Clock : TimeProvider
    {
        public long Now { get; set; }

        public long Tick { get; init; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Now += Tick;
    }
}
