using System.Text.Json;
using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public sealed class TrustRunTests : IDisposable
{
    private readonly Simulated study = new(people: 12, sessions: 2, seconds: 12);

    public void Dispose() => study.Dispose();

    [Fact]
    public void Groups_with_different_channels_are_named_before_the_first_trial_and_get_a_no()
    {
        foreach (var entry in Dataset.Open(study.Manifest).Entries.Where(entry => Person(entry.Labels) > 6))
        {
            EdfWriter.Write(entry.Path, RecordingFile.Read(entry.Path).Pick([0, 1, 2]));
        }

        var settings = With("group", person => person > 6 ? "ill" : "well");
        var news = new List<string>();

        new MLContext().Eeg().CreateExperiment(settings).Run(new ProgressListener(item => news.Add(item.Message)));

        Assert.Contains(news.TakeWhile(line => !line.StartsWith("trial", StringComparison.Ordinal)), line =>
            line.Contains("files' channels"));
        using var json = JsonDocument.Parse(File.ReadAllText(Path.Combine(settings.Out, "result.json")));
        var confound = Assert.Single(json.RootElement.GetProperty("confounds").EnumerateArray());
        Assert.Equal(("channels", 1),
            (confound.GetProperty("name").GetString(), confound.GetProperty("balancedAccuracy").GetDouble()));
        Assert.Equal(
            "No: the class can be told as well from the files' channels.",
            json.RootElement.GetProperty("trust").GetProperty("verdict").GetString());
    }

    [Fact]
    public void A_date_column_that_goes_with_the_group_is_a_difference_in_set_up()
    {
        var data = study.Rewrite(rows => rows.ForEach(row =>
        {
            row["group"] = Person(row) > 6 ? "ill" : "well";
            row["Date"] = $"2021-{(Person(row) > 6 ? 9 : 3):00}-{Person(row):00}";
        }));

        var confound = Assert.Single(Simulated.Run(study.Settings with { Data = data, Target = "group" }).Confounds);

        Assert.Equal(("date", true), (confound.Name, confound.IsSetUp));
    }

    [Fact]
    public void What_people_keep_from_session_to_session_is_no_confound_of_identity() =>
        Assert.Empty(Simulated.Run(With("age", person => $"{20 + person}") with { Target = "subject" }).Confounds);

    [Fact]
    public void A_trait_with_too_few_people_in_its_classes_is_refused()
    {
        var error =
            Assert.Throws<BadInputException>(() => Simulated.Run(With("age", person => $"{20 + (person % 9)}")));

        Assert.All(["Each person has one value of age", "9 values", "no regression"], part =>
            Assert.Contains(part, error.Message));
    }

    [Fact]
    public void A_trait_that_is_tested_on_its_own_people_gets_a_no_and_numbers_get_a_note()
    {
        var result = Simulated.Run(With("age", person => $"{20 + (person % 9)}") with { Test = "session=2" });

        Assert.Equal("No: it may only recognise the people.", result.Trust.Verdict);
        Assert.Contains(result.Notes, note => note.Contains("no regression"));
    }

    private static int Person(IReadOnlyDictionary<string, string> labels) => int.Parse(labels["subject"][1..], null);

    private ExperimentSettings With(string column, Func<int, string> value) =>
        study.Settings with
        {
            Target = column,
            Data = study.Rewrite(rows => rows.ForEach(row => row[column] = value(Person(row))))
        };
}
