using System.CommandLine;
using System.Text.Json;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Benchmarks;

/// <summary>Each stage's time against the Python stack's, on the same windows in the same run.</summary>
internal static class SpeedBenchmark
{
    private static readonly (string Key, string Title, double Goal)[] Stages =
    [
        ("read", "Read and filter", 8),
        ("welch", "Welch", 10),
        ("wavelet", "Wavelet energy", 10),
        ("moments", "Moments", 10),
        ("coherence", "Coherence", 6),
        ("covariance", "Covariance and tangent space", 2.5),
        ("lda", "LDA on tangent space, fit and predict", 3),
        ("svm", "RBF SVM on Welch, fit and predict", 3),
    ];

    public static string PeerScript => Path.Combine(AppContext.BaseDirectory, "peer.py");

    public static Command Create()
    {
        var manifest =
            new Argument<string>("MANIFEST") { Description = "EDF files of one montage, with a subject column." };
        var test = new Option<string>("--test")
        {
            Description = "COLUMN=VALUE: the test recordings.",
            DefaultValueFactory = _ => "run=R02",
        };
        var python = PythonOption();
        var eegml = new TaskOptions().Eegml;
        var only =
            new Option<string>("--only") { Description = "One half of the table, or EegMl's stages without Python." }
                .AcceptOnlyFromAmong("stages", "process", "eegml");
        var command = new Command("speed", "Stage times and the whole process, as ratios to Python.")
        {
            manifest, test, python, eegml, only,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(manifest);
            var split = parsed.GetRequiredValue(test);
            var part = parsed.GetValue(only);
            string[] data = [path, "--test", split];
            ChildProcess Peer(params string[] more) =>
                ChildProcess.Run(parsed.GetRequiredValue(python), [PeerScript, .. data, .. more]);

            Table.Header("Stage", "Python", "EegMl", "Ratio", "Goal");
            if (part != "process")
            {
                CompareStages(path, split, part == "eegml" ? null : () => Peer());
            }

            if (part is null or "process")
            {
                ProcessBenchmark.OneTrial(parsed.GetRequiredValue(eegml), data, Peer("--whole"));
            }
        });
        return command;
    }

    public static Option<string> PythonOption() => new("--python")
    {
        Description = "With MNE, SciPy, PyWavelets and scikit-learn.",
        DefaultValueFactory = _ => "python3",
    };

    private static void CompareStages(string data, string split, Func<ChildProcess>? peer)
    {
        var dataset = Dataset.Open(data);
        if (split.Split('=') is not [var column, var value]
            || dataset.Entries.DistinctBy(entry => entry.Labels.GetValueOrDefault(column) == value).Count() < 2)
        {
            throw new BadInputException(
                $"--test {split} must be COLUMN=VALUE, and hold for some recordings of {data} but not for all.");
        }

        // Python's stage times leave out its imports, so a first run on three people keeps compiling out of ours.
        SpeedStudy.Run(data, column, value, all =>
            all.Entries.GroupBy(entry => entry.Labels["subject"]).Take(3).SelectMany(own => own));
        var theirs = peer is null
            ? null
            : JsonSerializer.Deserialize<StageTimes>(peer().Output, JsonSerializerOptions.Web);
        var ours = SpeedStudy.Run(data, column, value, all => all.Entries);
        Table.Row("Windows", string.Join(" × ", theirs?.Shape ?? []), string.Join(" × ", ours.Shape), "", "");
        foreach (var (key, title, goal) in Stages)
        {
            Compare(title, theirs?.Seconds[key], ours.Seconds[key], goal);
        }

        foreach (var (learner, accuracy) in ours.Accuracy)
        {
            Table.Row($"Balanced accuracy of the {learner.ToUpperInvariant()}",
                $"{theirs?.Accuracy[learner]:P2}", $"{accuracy:P2}", "", "");
        }
    }

    private static void Compare(string title, double? theirs, double ours, double goal) => Table.Row(
        title, $"{theirs:0.00 s}", $"{ours:0.00 s}", $"{theirs / ours:0.0×}",
        theirs / ours < goal ? $"{goal}×, missed" : $"{goal}×");
}
