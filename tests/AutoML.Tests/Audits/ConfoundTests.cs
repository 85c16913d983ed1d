namespace EegMl.AutoML.Tests;

public class ConfoundTests
{
    [Fact]
    public void A_set_up_that_goes_with_a_diagnosis_is_named_with_its_score()
    {
        // 18 of 20 patients and 16 of 20 controls had their group's usual cap.
        var caps = Enumerable.Range(0, 40).Select(person => person is < 18 or >= 36).ToList();

        var found = Find(Patients(40), ConfoundCandidate.Categories("channels", caps), Noise("room", 40, seed: 1));

        var confound = Assert.Single(found);
        Assert.Equal(("channels", 0.85, "people", 40),
            (confound.Name, confound.BalancedAccuracy, confound.Unit, confound.Units));
    }

    [Fact]
    public void Groups_that_were_recorded_in_different_months_are_told_by_nearby_dates()
    {
        double[] days = [.. Enumerable.Range(0, 16).Select(person => person + (person < 8 ? 0.0 : 90))];

        Assert.Equal(1, Assert.Single(Find(Patients(16), new ConfoundCandidate("date", days, IsOrdered: true)))
            .BalancedAccuracy);
    }

    [Fact]
    public void Many_recordings_of_a_few_people_are_no_more_evidence_than_the_people()
    {
        var recordings = Patients(4).SelectMany(person => Enumerable.Repeat(person, 30)).ToList();
        var rates = recordings.ConvertAll(recording => recording.Windows.ContainsKey("ill"));

        Assert.Empty(Find(recordings, ConfoundCandidate.Categories("rate", rates)));
    }

    [Fact]
    public void An_order_of_conditions_that_never_changes_is_a_confound_and_a_counterbalanced_one_is_not()
    {
        List<RecordingClasses> recordings =
            [.. Enumerable.Range(0, 24).Select(index => Recording(index / 2, index % 2 == 0 ? "open" : "closed"))];
        var always = ConfoundCandidate.Categories("run", [.. Enumerable.Range(0, 24).Select(index => index % 2)]);
        var byTurns = ConfoundCandidate.Categories(
            "order", [.. Enumerable.Range(0, 24).Select(index => (index + (index / 2)) % 2)]);

        Assert.Equal(["run"], Find(recordings, always, byTurns).Select(confound => confound.Name));
    }

    [Fact]
    public void A_dozen_meaningless_columns_raise_an_alarm_in_about_one_study_of_a_hundred()
    {
        // Uncorrected, twelve candidates would raise about 11 alarms here.
        var alarms = Enumerable.Range(0, 100).Count(study =>
            Find(Patients(20), [.. Enumerable.Range(0, 12)
                .Select(column => Noise($"c{column}", 20, (100 * study) + column))]).Count > 0);

        Assert.InRange(alarms, 0, 3);
    }

    private static IReadOnlyList<Confound> Find(
        List<RecordingClasses> recordings, params ConfoundCandidate[] candidates) =>
        ConfoundTest.Find(new ConfoundDesign(recordings, isIdentity: false, SplitKind.Subject), candidates, seed: 0);

    private static List<RecordingClasses> Patients(int count) =>
        [.. Enumerable.Range(0, count).Select(person => Recording(person, person < count / 2 ? "ill" : "well"))];

    private static RecordingClasses Recording(int person, string name) =>
        new($"S{person}", "", new Dictionary<string, int> { [name] = 30 });

    private static ConfoundCandidate Noise(string name, int count, int seed)
    {
        var random = new Random(seed);
        var isOrdered = seed % 2 == 0;
        return new(
            name, [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(isOrdered ? 1000 : 2))], isOrdered);
    }
}
