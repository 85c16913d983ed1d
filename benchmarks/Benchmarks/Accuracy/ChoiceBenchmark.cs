using System.CommandLine;
using System.Numerics.Tensors;
using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Benchmarks;

/// <summary>
/// Judges rules of choice on stored predictions, in seconds. The honest figure is the last column: each task's core is
/// chosen on the other data sets alone, by dropping the least useful candidate until few are left.
/// </summary>
internal static class ChoiceBenchmark
{
    // The sizes of the product's cores, for people and for states.
    private const int CoreForPeople = 6;
    private const int CoreForStates = 8;

    // These serve one kind of signal each. No other data set can vouch for them, so they are never dropped.
    private static readonly string[] Specialists = ["samples", "xdawn", "cca", "flicker", "csp"];

    public static Command Create()
    {
        var options = new TaskOptions();
        var store = new Argument<string>("STORE") { Description = "What candidates has filled." };
        var command = new Command("choice", "Margins over the experts of several rules of choice.")
        {
            options.Folder, options.Table, store,
        };
        command.SetAction(parsed =>
        {
            var tasks = options.All(parsed)
                .Select(task => new StoredTask(task, Path.Combine(parsed.GetRequiredValue(store), task.Name))).ToList();
            Table.Header(
                "Task", "Lowest loss alone", "All candidates", "The product's core", "Core from the other data sets");
            var rows = tasks.ConvertAll(task =>
            {
                var others = tasks.FindAll(
                    other => other.IsIdentity == task.IsIdentity && other.DataSet != task.DataSet);
                double[] margins =
                [
                    task.Margin(task.Names, bestOnly: true),
                    task.Margin(task.Names),
                    task.Margin(task.Core),
                    task.Margin(Core(others)),
                ];
                Print(task.Name, margins);
                return margins;
            });
            Print("Mean", Enumerable.Range(0, rows[0].Length).Select(column => rows.Average(row => row[column])));
            Console.WriteLine();
            foreach (var kind in tasks.GroupBy(task => task.IsIdentity))
            {
                var core = string.Join(", ", Core([.. kind]));
                Console.WriteLine($"Core for {(kind.Key ? "people" : "states")}, on all data sets: {core}");
            }
        });
        return command;
    }

    private static void Print(string name, IEnumerable<double> margins) =>
        Table.Row([name, .. margins.Select(margin => $"{margin:+0.0;-0.0;0.0}")]);

    private static List<string> Core(List<StoredTask> tasks)
    {
        var kept = tasks.SelectMany(task => task.Names).Distinct().Except(Specialists).ToList();
        while (kept.Count > (tasks[0].IsIdentity ? CoreForPeople : CoreForStates))
        {
            kept.Remove(
                kept.MaxBy(name => tasks.Average(task => task.Margin([.. kept.Except([name]), .. Specialists])))!);
        }

        return [.. kept, .. tasks[0].IsIdentity ? [] : Specialists];
    }

    private sealed class StoredTask(BenchmarkTask task, string folder)
    {
        private readonly List<StoredSearch> searches = [.. Directory.GetDirectories(folder).Select(own =>
            new StoredSearch(new StoredPredictions(own), task.Settings.Metric == SearchMetric.Auc))];

        public string Name => task.Name;

        public string DataSet { get; } = task.DataSet;

        public bool IsIdentity { get; } = task.Settings.IsIdentity;

        public IReadOnlyList<string> Names => searches[0].Names;

        public IReadOnlyList<string> Core => searches[0].Core;

        public double Margin(IReadOnlyList<string> names, bool bestOnly = false) =>
            (100 * searches.Average(search => search.Score(names, bestOnly))) - task.Experts;
    }

    private sealed class StoredSearch
    {
        private readonly StoredWindows windows;
        private readonly bool byAuc;
        private readonly Dictionary<string, (UnitLosses Losses, Matrix Test)> candidates = [];

        public StoredSearch(StoredPredictions store, bool byAuc)
        {
            windows = store.ReadWindows();
            this.byAuc = byAuc;
            foreach (var candidate in windows.Candidates.Where(store.Has).Select(name => store.Read(name, windows)))
            {
                var folds = candidate.Folds.Select((scores, fold) =>
                    new FoldScores(scores, windows.FoldClasses[fold]) { Units = windows.FoldUnits[fold] });
                candidates[candidate.Name] =
                    (new UnitLosses([.. folds.Select(fold => byAuc ? fold.Unbiased() : fold)]), candidate.Test);
            }
        }

        public IReadOnlyList<string> Names => [.. candidates.Keys];

        public IReadOnlyList<string> Core => windows.Core;

        /// <summary>The test score of the product's ensemble of these candidates.</summary>
        public double Score(IReadOnlyList<string> names, bool bestOnly)
        {
            var members = names.Where(candidates.ContainsKey).Select(name => candidates[name])
                .OrderBy(member => member.Losses.Loss).Take(bestOnly ? 1 : int.MaxValue).ToList();
            var weights = EnsembleWeights.Of(members.ConvertAll(member => member.Losses));
            var sum = new Matrix(windows.TestClasses.Length, windows.Classes);
            foreach (var (member, weight) in members.Zip(weights)
                .OrderByDescending(own => own.Second).Take(Ensembles.MostMembers))
            {
                TensorPrimitives.MultiplyAdd(
                    member.Test.Data, (float)(weight * member.Losses.Scale), sum.Data, sum.Data);
            }

            return byAuc
                ? new FoldScores(sum, windows.TestClasses).Auc()!.Value
                : Accuracy.Balanced(windows.TestClasses.Select((actual, row) => (actual, Accuracy.Best(sum.Row(row)))));
        }
    }
}
