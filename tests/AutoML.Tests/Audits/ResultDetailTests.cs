using EegMl.Signals;

namespace EegMl.AutoML.Tests;

public class ResultDetailTests
{
    [Fact]
    public void A_diagnosis_gets_a_decision_for_each_person_with_sensitivity_and_specificity()
    {
        // Odd people are ill and have the tone, except S11, who is in the test set.
        using var study = new PlantedStudy((person, _) => [(10.3, person % 2 == 1 && person != 11 ? 40 : 0, "O1")]);
        var rows = CsvOutput.Read(study.Folder["study.csv"]).Select((row, index) =>
            new object[] { row["path"], row["subject"], row["cohort"], index / 2 % 2 == 1 ? "ADHD" : "control" });
        CsvOutput.Write(study.Folder["study.csv"], ["path", "subject", "cohort", "group"], [.. rows]);
        var settings = study.Settings("bandpower > lda") with { Target = "group", Audit = false };

        Simulated.Run(settings);
        var people = new RunFolder(settings.Out).ReadResult().Test.ByPerson;

        Assert.Equal(("ADHD", 2 / 3.0, 1), (people.Positive, people.Sensitivity, people.Specificity));
        Assert.Equal("S11", Assert.Single(people.People, person => person.Actual != person.Predicted).Name);

        // Wilson's interval for 3 of 3.
        Assert.Equal(0.4385, people.SpecificityInterval.Low, 1e-4);
    }

    [Theory]
    [InlineData("healthy", "depression")]
    [InlineData("non-epileptic", "epileptic")]
    [InlineData("0", "1")]
    public void The_positive_class_is_the_one_that_is_no_control_group(string control, string positive) =>
        Assert.Equal(positive, PersonScoring.Positive([positive, control]));

    [Fact]
    public void An_evoked_response_shows_in_its_class_average_and_the_roc_curve_has_the_reported_area()
    {
        using var folder = new TempFolder();
        var settings = Evoked(folder, "Pz");

        var result = Simulated.Run(settings with { Pipelines = ["samples > lda"], Audit = false });

        var drawn = RunJson.Read<RunDiagnostics>(folder["run/diagnostics.json"]);
        var rare = drawn.Averages.Microvolts[0][0];
        Assert.Equal(("Pz", "rare"), (drawn.Averages.Channels[0], drawn.Averages.Classes[0]));
        Assert.InRange(drawn.Averages.Seconds[Array.IndexOf(rare, rare.Max())], 0.27, 0.33);
        var roc = Assert.Single(drawn.Roc);
        var area = Enumerable.Range(1, roc.TruePositiveRates.Length - 1).Sum(i =>
            (roc.FalsePositiveRates[i] - roc.FalsePositiveRates[i - 1]) * (roc.TruePositiveRates[i] + roc.TruePositiveRates[i - 1]) / 2);
        Assert.Equal("rare", roc.Class);
        Assert.Equal(result.Test.Auc.Value, area, 0.005);
    }

    [Fact]
    public void A_glance_at_the_cue_is_pointed_out_even_where_the_winner_cannot_see_it()
    {
        using var folder = new TempFolder();

        var result = Simulated.Run(Evoked(folder, "F7") with { Pipelines = ["filter(low-hz=20) > bandpower > lda"] });

        Assert.Contains(result.Trust.Checks, check => check.Text.Contains("waveform at the eyes (F7)"));
    }

    /// <summary>Noise, with a wave at one electrode 0.3 s after every fourth event.</summary>
    private static ExperimentSettings Evoked(TempFolder folder, string electrode)
    {
        var random = new Random(0);
        float[][] samples = [.. Enumerable.Range(0, 3).Select(_ => new float[128 * 242])];
        Array.ForEach(samples, channel =>
            Enumerable.Range(0, channel.Length).ToList().ForEach(time => channel[time] = random.Next(-20, 21)));
        Annotation[] events = [.. Enumerable.Range(1, 240)
            .Select(second => new Annotation(second, 0, second % 4 == 0 ? "rare" : "usual"))];
        foreach (var (onset, time) in events.Where(item => item.Label == "rare")
            .SelectMany(item => Enumerable.Range(0, 100).Select(time => (item.OnsetSeconds, time))))
        {
            samples[1][(int)(128 * onset) + time] += (float)(20 * Math.Exp(-Math.Pow((time / 128.0 - 0.3) / 0.05, 2)));
        }

        Channel[] channels = [.. $"Fz {electrode} Oz".Split(' ').Select(Electrodes.Identify)];
        EdfWriter.Write(folder["a.edf"],
            new Recording { Path = "a", RateHz = 128, Channels = channels, Samples = samples, Events = events });
        return new ExperimentSettings
        {
            Data = folder["a.edf"],
            Out = folder["run"],
            Target = "event",
            WindowSeconds = 0.8
        };
    }
}
