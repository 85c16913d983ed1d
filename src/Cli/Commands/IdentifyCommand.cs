using System.CommandLine;
using EegMl.Scoring;

namespace EegMl.Cli;

/// <summary><c>eegml identify</c>: finds whose recording this is among the people of a gallery.</summary>
internal static class IdentifyCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "identify",
            "Say which enrolled person each recording is of, or that it is nobody enrolled.",
            "runs/id/model.zip unknown.edf --gallery people.gallery");
        var options = new ScoringOptions(command, isLive: true);
        var path = ScoringOptions.AddGallery(command);
        command.SetAction(parsed =>
        {
            using var model = options.Load(parsed);
            var gallery = Gallery.Open(parsed.GetRequiredValue(path), model);

            // A missing gallery is no recording's fault, so it is refused before any is read.
            gallery.Read();
            if (options.IsLive(parsed))
            {
                return IdentifyLive(gallery, options.Listen(parsed, model), options.WantsJson(parsed));
            }

            options.Decide(parsed, recording => gallery.Identify(recording), Answer);
            return ExitCodes.Done;
        });
        return command;
    }

    private static string Answer(Decision decision) => decision.Subject ?? "nobody enrolled";

    /// <summary>Answers at each window from the latest ones, so that the answer follows a change of wearer.</summary>
    private static int IdentifyLive(Gallery gallery, IEnumerable<WindowPrediction> windows, bool json)
    {
        using var output = new PipeOutput();
        var latest = new List<WindowPrediction>();
        foreach (var window in windows)
        {
            var isFirst = latest.Count == 0;
            latest.RemoveRange(0, Math.Max(0, latest.Count + 1 - gallery.LongestProbe));
            latest.Add(window);

            // A headset that has just come off must not go on giving its wearer's name.
            var decision = gallery.Identify(window.Fault is null ? latest : [window]);
            var line = AnswerLine.At(window).With(decision);
            if (!output.WriteLine(json ? line.ToJson() : $"{line.Start} s: {Answer(decision)}. {decision.Reason}"))
            {
                break;
            }

            Terminal.Warnings(isFirst ? gallery.Caveats : []);
        }

        return latest.Count > 0 ? ExitCodes.Done : ExitCodes.BadInput;
    }
}
