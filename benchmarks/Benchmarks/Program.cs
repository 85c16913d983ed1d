using System.CommandLine;
using EegMl.Core;

namespace EegMl.Benchmarks;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Measures EegMl. Each command prints a Markdown table.")
        {
            SpeedBenchmark.Create(),
            KernelBenchmark.Create(),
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
}
