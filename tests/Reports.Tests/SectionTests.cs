using EegMl.AutoML;

namespace EegMl.Reports.Tests;

public class SectionTests(HostileRun run)
{
    [Fact]
    public void Many_classes_get_a_picture_and_their_commonest_errors()
    {
        var answers = Enumerable.Range(0, 108).Select(i => ($"S{i}", $"S{i}")).Concat([("S1", "S2"), ("S5", "S9"), ("S5", "S9")]).ToList();
        var section = ConfusionSection.Of(answers).Body;
        Assert.Single(Svg.Images().Matches(section.ToString()));
        Assert.Contains("<tbody><tr><td>S5</td><td>S9</td><td>2</td><td>66.7%</td>", section.ToString());
        Assert.All(Svg.Texts(section).CountBy(name => name), name => Assert.Equal(2, name.Value));
    }

    [Fact]
    public void Charts_spell_names_in_scripts_that_this_machine_has_no_font_for()
    {
        string[] names = ["山田", "علی\u200Cرضا", "𐌰𐌱"];
        var chart = IntervalChart.Of(names.Select(name => (name, 0.5, (Interval)null, Colours.Blue)), "score");
        Assert.Equal(names, Svg.Texts(chart).Intersect(names).Reverse());
    }

    [Theory]
    [InlineData(0, 1, "0% 20% 40% 60% 80% 100%")]
    [InlineData(1, 1, "99% 99.2% 99.4% 99.6% 99.8% 100%")]
    [InlineData(0.72, 0.88, "75% 80% 85%")]
    public void Shares_are_marked_at_round_numbers_up_to100(double low, double high, string marks) =>
        Assert.Equal(marks, string.Join(' ', Axis.Shares([low, high]).Ticks.Select(tick => tick.Text)));

    [Fact]
    public void Long_names_that_differ_at_their_end_stay_apart() =>
        Assert.Equal("filter(high-hz…> welch > svm", Words.Shorten("filter(high-hz=30, low-hz=13) > welch > svm"));

    [Theory]
    [InlineData(50, 50)]
    [InlineData(60, 60)]
    [InlineData(10, null)]
    public void Only_a_stripe_at_a_mains_frequency_is_called_hum(int stripeHz, int? hum)
    {
        double[] hertz = [.. Enumerable.Range(1, 79).Select(bin => (double)bin)];
        Assert.Equal(hum, InformativenessSection.Hum(hertz, [Array.ConvertAll(hertz, bin => bin == stripeHz ? 0.9 : 0.3)]));
    }

    [Theory]
    [InlineData("false", "The stripe at 50 Hz is mains hum", "spectral leakage")]
    [InlineData("true", "spectral leakage", "is mains hum")]
    public void A_stripe_is_called_hum_only_if_the_winner_left_the_hum_in(string removed, string said, string unsaid)
    {
        var diagnostics = new RunRecord(new RunFolder(run.Folder["run"])).Diagnostics;
        var measured = diagnostics.Informativeness;
        var stripe = Array.ConvertAll(measured.FrequenciesHz, hz => hz == 50 ? 0.9 : 0.3);
        measured = measured with { Values = [.. measured.Electrodes.Select(_ => stripe)], Corrected = null };
        var winner = run.Result.Winner with { Members = [new($"filter(remove-hum={removed}) > welch > lda", 1)] };

        var section = InformativenessSection.Of(
            run.Result with { Winner = winner }, diagnostics with { Informativeness = measured });

        Assert.Contains(said, section.Body.ToString());
        Assert.DoesNotContain(unsaid, section.Body.ToString());
    }

    [Theory]
    [InlineData(0.89, true)]
    [InlineData(0.80, false)]
    public void A_comparison_owns_up_to_a_cell_that_validation_passed_over(double passedOver, bool named)
    {
        ComparisonCell[] cells =
        [
            new("welch", "lda", deep: false) { Trial = 1, Loss = 0.1, BalancedAccuracy = 0.95 },
            new("eegnet", "lda", deep: true) { Trial = 2, Loss = 0.2, BalancedAccuracy = 0.83, Undertrained = true },
            new("eegnet", "svm", deep: true) { Trial = 3, Loss = 0.3, BalancedAccuracy = passedOver, Undertrained = true },
        ];
        var result = run.Result with
        {
            Test = run.Result.Test with { BalancedAccuracy = 0.95 },
            Comparison = new() { Verdict = "The finding. Its evidence.", Shares = "", Cells = cells },
        };

        var answer = RunAnswer.Of(result, []).ToString();
        Assert.Contains("<h1>The finding</h1>", answer);
        Assert.Equal(named, answer.Contains("eegnet with svm", StringComparison.Ordinal));
        Assert.Equal(1, ComparisonSection.Of(result).Body.ToString().AsSpan().Count("undertrained"));
    }

    [Fact]
    public void A_study_names_its_levels_and_its_measures_and_keeps_missing_cells_in_place()
    {
        var verifier = new RunFolder(run.Folder["verify"]).ReadResult();
        var study = new StudyRecord(new StudyResult
        {
            Factors = ["window", "task"],
            Cells =
            [
                new("a", ["1", "name"]) { Problem = "Too short." },
                new("b", ["1", "verify"]) { Result = verifier },
                new("c", ["2", "name"]) { Result = run.Result },
            ],
        });

        var scores = StudyScoresSection.Of(study).Body;
        Assert.Contains("window 2 / name", Svg.Texts(scores));
        Assert.Contains("<tr><td>1</td><td></td><td><small class=\"column\">verify</small><div", scores.ToString());
        Assert.Contains($"{Words.Percent(verifier.Test.Eer)}\u00A0EER", System.Net.WebUtility.HtmlDecode(StudyCellsSection.Of(study).Body.ToString()));
        Assert.Contains("no result for 1 of the 3 cells", StudyAnswer.Of(study).ToString());
    }
}
