using System.Text.RegularExpressions;
using EegMl.AutoML;
using EegMl.Networks;
using Microsoft.ML;

namespace EegMl.Cli.Tests;

public partial class PaperExperimentTests(PaperData data) : IClassFixture<PaperData>
{
    private static readonly string Root = TestPaths.Repository("experiments");
    private static readonly StageCatalog Catalog = new(NetworkCatalog.All);
    private static readonly string[] FewChannels = ["C3", "C4", "O1", "O2", "Fp1", "Fp2", "Fz", "Pz"];

    public static TheoryData<string> Files => [.. Directory.GetFiles(Root, "*.yaml", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_cell_cuts_the_windows_of_its_paper(string file)
    {
        var (seconds, starts) = Windows(file);
        var cuts = Cells(file).DistinctBy(cell =>
            (cell.WindowSeconds, cell.StepSeconds, cell.OffsetSeconds, cell.Where, string.Join(',', cell.Events)));
        foreach (var cell in cuts)
        {
            using var corpus = new Corpus(cell, _ => { });
            var table = corpus.Windows;
            var found = table.Indices.GroupBy(row => table.Rows[row].Source, table.StartSeconds);

            Assert.Equal(seconds, table.Shape.Seconds);
            Assert.Equal(starts.Select(Text).Order(), found.Select(Text).Distinct().Order());
        }

        static string Text(IEnumerable<double> times) => string.Join(' ', times);
    }

    /// <summary>None of the papers stops both 50 and 60 Hz, as a search does unless it is told not to.</summary>
    [Theory]
    [MemberData(nameof(Files))]
    public void No_cell_removes_more_hum_than_its_paper(string file)
    {
        var filters = Cells(file).SelectMany(cell => cell.Pipelines
            .Select(text => Pipeline.Parse(text, Catalog).Filter).DefaultIfEmpty(Filters.ForSearch(cell)));

        Assert.DoesNotContain(filters, filter => filter.RemoveHum);
    }

    [Fact]
    public void Buzzellis_rest_is_the_eyes_closed_run_and_not_the_pauses()
    {
        using var corpus = new Corpus(Cells("buzzelli/actions-across-people.yaml")[0], _ => { });

        Assert.Equal(["both-feet", "both-fists", "eyes-closed", "left-fist", "right-fist"], corpus.Windows.Classes);
        Assert.All(corpus.Windows.Rows, row => Assert.Equal(row.Source.Entry.Labels["run"] == "R02", row.Class == "eyes-closed"));
    }

    [Fact]
    public void Sulavkos_days_train_in_the_norm_and_test_the_altered_states()
    {
        foreach (var (cell, days) in Cells("sulavko/more-days.yaml").Zip([1, 2, 3, 7]))
        {
            using var plan = new RunPlan(new RunSetup(cell, Catalog), _ => { });
            var fold = Assert.Single(plan.Protocol.Split.Folds);

            Assert.Equal(["norm"], Values(fold.Training, "state"));
            Assert.Equal(days, Values(fold.Training, "session").Length);
            Assert.Equal(["drowsiness", "fatigue", "intoxication"], Values(fold.Test, "state"));

            string[] Values(int[] rows, string column) =>
                [.. rows.Select(row => fold.Table.Rows[row].Source.Entry.Labels[column]).Distinct().Order()];
        }
    }

    [Theory]
    [InlineData("la-rocca/bands-and-triplets.yaml", 22)]
    [InlineData("la-rocca/overlapped.yaml", 13)]
    [InlineData("la-rocca/fusion.yaml", 9)]
    public void La_Roccas_triplets_are_among_the_channels(string file, int count)
    {
        var cell = Assert.Single(Cells(file));
        var triplets = cell.Pipelines.SelectMany(text => Triplet().Matches(text)).Select(match => match.Value).ToHashSet();

        Assert.Equal(count, triplets.Count);
        Assert.Equal(triplets.SelectMany(triplet => triplet.Split('~')).Distinct().Order(), cell.Channels.Order());
    }

    /// <summary>The last cell runs with fewer electrodes, folds and weights, on the windows that the file says.</summary>
    [Theory]
    [MemberData(nameof(Files))]
    public void Each_runs_shrunk_on_simulated_data(string file)
    {
        var cell = Cells(file)[^1];
        var shrunk = cell with
        {
            Out = data.Folder[file.Replace('/', '-')],
            Channels = cell.Split.IsRotating() ? ["triplet-1"] : cell.Channels.Count > 0 ? cell.Channels : FewChannels,
            Folds = 1,
            Trials = 1,
            Audit = false,
            Features = [.. cell.Features.Select(Shrink)],
            Learners = [.. cell.Learners.Select(Shrink)],
            Pipelines = [.. cell.Pipelines.Take(1).Select(Shrink)],
        };
        var result = new MLContext().Eeg().CreateExperiment(shrunk).WithNetworks(NetworkCatalog.All)
            .Run(cancellationToken: TestContext.Current.CancellationToken);
        Assert.True(result.Test.Windows > 0 && File.Exists(new RunFolder(shrunk.Out).ModelZip));
    }

    /// <summary>The length of a window, and the seconds at which they start in each kind of recording of <see cref="PaperData"/>.</summary>
    private static (double Seconds, double[][] Starts) Windows(string file) => file[..^".yaml".Length].Split('/') switch
    {
        // The eyes-closed run, and two trials.
        ["buzzelli", "actions-across-people" or "subsampling" or "identification"] =>
            (1, [Every(1, 16), [1.25, 2.25, 4.75, 5.75]]),
        ["buzzelli", "electrodes"] => (0.5, [Every(0.5, 32), [1.25, 1.75, 2.25, 2.75, 4.75, 5.25, 5.75, 6.25]]),

        // Two trials, and the pause before each.
        ["buzzelli", "verification"] => (1, [[0, 1.25, 2.25, 3.5, 4.75, 5.75]]),
        ["buzzelli", "electrodes-verification"] =>
            (0.5, [[0, 0.5, 1.25, 1.75, 2.25, 2.75, 3.5, 4, 4.75, 5.25, 5.75, 6.25]]),
        ["buzzelli", "actions-within-people"] => (0.25, [Every(0.25, 28)]),

        ["buzzelli", "on-physionet"] => (1, [Every(1, 16)]),
        ["derakhshesh" or "wilaiprasitporn", "on-physionet"] => (2, [Every(2, 8)]),
        ["derakhshesh", _] => (2, [[1.25, 4.25, 7.25, 10.25, 13.25]]),
        ["la-rocca", _] => (15, [Every(1, 36)]),
        ["sulavko", "on-physionet" or "physionet-rows"] => (2, [Every(1, 15)]),
        ["sulavko", "raw-against-spectrogram"] => (2.5, [Every(1.25, 19)]),
        ["sulavko", "informativeness"] => (5, [Every(5, 5)]),
        ["sulavko", _] => (5, [Every(2.5, 9)]),
        ["wilaiprasitporn", _] => (10, [[0, 10]]),
        _ => throw new ArgumentException($"Say here which windows {file} must cut."),
    };

    private static double[] Every(double step, int count) => [.. Enumerable.Range(0, count).Select(i => i * step)];

    // MOMENT's weights are the user's to fetch, so another network takes its place. Buzzelli's network trains on four
    // shifts of each crop, which only actions-within-people.yaml keeps here.
    private static string Shrink(string stage)
    {
        stage = stage.Replace("cnn-bilstm(size=paper)", "cnn-bilstm(size=paper, shifts=1)", StringComparison.Ordinal);
        var paper = Epochs().IsMatch(stage) ? "size=paper, width=0.03" : "size=paper, width=0.03, epochs=1";
        return stage.StartsWith("moment(", StringComparison.Ordinal)
            ? "shallow(epochs=1)"
            : Sets().Replace(Epochs().Replace(Width().Replace(stage, ""), "epochs=1"), "sets=[PO3~POz~PO4]")
                .Replace("size=paper", paper, StringComparison.Ordinal);
    }

    /// <summary>Planning checks the names and options of every cell.</summary>
    private List<ExperimentSettings> Cells(string file)
    {
        var settings = ExperimentSettings.Load(Path.Combine(Root, file));
        Assert.Null(settings.Data);
        var setup = new RunSetup(settings with { Data = data.For(file) }, Catalog);
        return [.. StudyPlan.Cells(setup).Select(planned => planned.Settings)];
    }

    [GeneratedRegex("epochs=[0-9]+")]
    private static partial Regex Epochs();

    [GeneratedRegex(", width=[0-9.]+")]
    private static partial Regex Width();

    [GeneratedRegex(@"sets=\[[^\]]*\]")]
    private static partial Regex Sets();

    [GeneratedRegex(@"\w+~\w+~\w+")]
    private static partial Regex Triplet();
}
