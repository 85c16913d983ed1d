using System.CommandLine;
using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Benchmarks;

/// <summary>
/// The tuner against random search: the same portfolio first, the same number of trials after it. It reads no test
/// scores.
/// </summary>
internal static class TunerBenchmark
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "As for accuracy." };
        var trials = new Option<int>("--trials") { DefaultValueFactory = _ => 40 };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 5 };
        var command = new Command(
            "tuner", "The best validation loss that the tuner and random search reach.") { folder, trials, seeds };
        command.SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(folder);
            var common = new ExperimentSettings
            {
                Data = Path.Combine(root, "baseline.csv"),
                Trials = parsed.GetValue(trials),
                Learners = ["lda", "svm"],
            };
            var people = common with { Where = "subject=S001..S020", Test = "run=R02", Channels = ["Fp1", "Fp2"] };
            var eyes = common with
            {
                Where = "subject=S001..S030",
                Test = "subject=S025..S030",
                Target = "state",
                Channels = ["Fz", "Cz", "O1", "O2"],
            };
            var imagery = common with
            {
                Data = Path.Combine(root, "imagery.csv"),
                Test = "run=R12",
                Target = "event",
                Events = ["T1", "T2"],
                WindowSeconds = 4,
                Channels = ["FC3", "C3", "Cz", "C4", "FC4"],
            };
            (string Name, ExperimentSettings Settings)[] tasks =
            [
                ("20 people, Fp1 and Fp2", people),
                ("Eyes, 24 people, 4 electrodes", eyes),
                ("Imagery, 5 electrodes", imagery),
            ];
            Table.Header("Task", "Tuner", "Random", "Seeds won, tied, lost");
            foreach (var (name, settings) in tasks)
            {
                var pairs = Enumerable.Range(0, parsed.GetValue(seeds))
                    .Select(seed => BestLosses(settings with { Seed = seed })).ToList();
                var signs = pairs.ConvertAll(pair => Math.Sign(pair.Random - pair.Tuned));
                Table.Row(
                    name, $"{pairs.Average(pair => pair.Tuned):0.000}", $"{pairs.Average(pair => pair.Random):0.000}",
                    string.Join(", ", new[] { 1, 0, -1 }.Select(sign => signs.Count(own => own == sign))));
            }
        });
        return command;
    }

    private static (double Tuned, double Random) BestLosses(ExperimentSettings settings)
    {
        using var plan = new RunPlan(new RunSetup(settings, new StageCatalog([])), _ => { });
        return (Best(blind: false), Best(blind: true));

        double Best(bool blind)
        {
            var context = plan.Context(0, new Deadline(null), new RunLog(null), claim: null);
            new TunedSearch(context, blind).Run();
            return context.Trials.Where(trial => trial is { Status: TrialStatus.Done, Members.Count: 1 })
                .Min(trial => trial.Loss)
                ?? throw new BadInputException("No trial finished.");
        }
    }
}
