using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Benchmarks;

/// <summary>
/// How soon <c>eegml predict MODEL - --json</c> answers after the last sample that each window needs.
/// </summary>
internal static class LiveBenchmark
{
    public static Command Create()
    {
        var model = new Argument<string>("MODEL") { Description = "A model that scores consecutive windows." };
        var file = new Argument<string>("FILE") { Description = "A recording at the model's rate, without gaps." };
        var command = new Command(
            "live", "The delay of live answers, with a recording played at its real speed.") { model, file };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(model), parsed.GetRequiredValue(file)));
        return command;
    }

    private static void Run(string modelPath, string path)
    {
        using var model = EegModel.Load(modelPath);
        var recording = RecordingFile.Read(path);
        if (recording.RateHz != model.Info.RateHz || recording.Breaks.Count > 0)
        {
            throw new BadInputException(
                $"{path} has gaps or another rate than {modelPath}. Give one of its training files.");
        }

        var expected = model.Predict(recording).Windows;
        using var process = Process.Start(
            new ProcessStartInfo(ChildProcess.Eegml, ["predict", modelPath, "-", "--json"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
        var clock = Stopwatch.StartNew();
        var listening = Task.Factory.StartNew(
            () => Listen(process.StandardOutput, clock), TaskCreationOptions.LongRunning);
        var sent = Send(process.StandardInput, new ReplayText(recording), recording.RateHz, clock);
        var answers = listening.Result.ConvertAll(answer => (Line: JsonNode.Parse(answer.Line)!, answer.Milliseconds));

        // The last windows wait for the end of the input, which is the last entry.
        var reach = model.Info.WindowSamples + model.Info.MarginSamples - 1;
        var delays = answers.ConvertAll(answer =>
        {
            var start = (int)Math.Round((double)answer.Line["start"]! * recording.RateHz);
            return answer.Milliseconds - sent[Math.Min(start + reach, sent.Count - 1)];
        });
        var same = answers.Zip(expected).Count(pair => (string?)pair.First.Line["predicted"] == pair.Second.Class
            && Math.Abs((double)pair.First.Line["probability"]! - pair.Second.Probability) < 1e-4);
        Table.Header("Windows", "As in the file", "First delay", "Median", "Longest");
        Table.Row(
            $"{expected.Count}", $"{same}", $"{delays[0]:0.0} ms",
            $"{Quantile.Median([.. delays]):0.0} ms", $"{delays.Max():0.0} ms");
    }

    /// <summary>The milliseconds at which each row went out, and then the end.</summary>
    private static List<double> Send(StreamWriter input, ReplayText text, double rateHz, Stopwatch clock)
    {
        var sent = new List<double>();
        text.Header().ToList().ForEach(input.WriteLine);
        foreach (var row in text.Rows())
        {
            Thread.Sleep((int)Math.Max(0, (1000 * sent.Count / rateHz) - clock.Elapsed.TotalMilliseconds));
            sent.Add(clock.Elapsed.TotalMilliseconds);
            input.WriteLine(row);
        }

        sent.Add(clock.Elapsed.TotalMilliseconds);
        input.Close();
        return sent;
    }

    private static List<(string Line, double Milliseconds)> Listen(StreamReader output, Stopwatch clock)
    {
        var answers = new List<(string, double)>();
        while (output.ReadLine() is { } line)
        {
            answers.Add((line, clock.Elapsed.TotalMilliseconds));
        }

        return answers;
    }
}
