using System.CommandLine;
using EegMl.Core;

namespace EegMl.Benchmarks;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Measures EegMl. Each command prints a Markdown table.")
        {
            All(),
            SpeedBenchmark.Create(),
            ProcessBenchmark.Create(),
            AccuracyBenchmark.Create(),
            CandidatesBenchmark.Create(),
            ChoiceBenchmark.Create(),
            TunerBenchmark.Create(),
            ScaleBenchmark.Create(),
            MemoryBenchmark.Create(),
            LiveBenchmark.Create(),
            KernelBenchmark.Create(),
            AlgebraBenchmark.Create(),
            BumpBenchmark.Create(),
            NetworkBenchmark.Create(),
        };
        try
        {
            return root.Parse(arguments).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (BadInputException error)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }

    private static Command All()
    {
        var options = new TaskOptions();
        var python = SpeedBenchmark.PythonOption();
        var command = new Command("all", "The speed ratios, and then the accuracy table.")
        {
            options.Folder, options.Table, python,
        };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(options.Folder);
            var baseline = Path.Combine(folder, "baseline.csv");
            var status = Main(["speed", baseline, "--python", parsed.GetRequiredValue(python)]);
            Console.WriteLine();
            return status != 0 ? status : Main(["accuracy", folder, parsed.GetRequiredValue(options.Table)]);
        });
        return command;
    }
}
