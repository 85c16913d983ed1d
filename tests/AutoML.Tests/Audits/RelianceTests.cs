namespace EegMl.AutoML.Tests;

public class RelianceTests
{
    [Theory]
    [InlineData("bandpower > lda", 10.3, "O1", "alpha occipital")]
    [InlineData("filter(reference=average) > covariance > lda", 21.3, "C3 C4", "beta central")]
    [InlineData("covariance(form=time-delay) > lda", 60, "T7", "hum above-45-hz temporal")]
    [InlineData("bandpower > svm", 70.7, "Pz", "above-45-hz parietal")]
    [InlineData("covariance > lda", 1.7, "Fp1 Fp2", "eye-channels delta frontal")]
    public void The_parts_that_hold_the_only_difference_are_needed_and_no_others(
        string pipeline, double hertz, string channels, string needed)
    {
        using var study = new PlantedStudy((_, state) => [(hertz, 40 * state, channels)]);

        var result = Simulated.Run(study.Settings(pipeline));

        Assert.InRange(result.Test.BalancedAccuracy, 0.97, 1);
        Assert.Equal(needed.Split(' '), result.Reliance.Where(part => part.IsClear).Select(part => part.Without));
        Assert.All(
            result.Reliance.Where(part => part.IsClear), part => Assert.InRange(part.BalancedAccuracy, 0.3, 0.65));
    }

    [Fact]
    public void Eye_channels_that_others_could_replace_are_still_pointed_out()
    {
        using var study = new PlantedStudy((_, state) => [(2.2, 40 * state, "Fp1"), (10.3, 40 * state, "C3")]);

        var result = Simulated.Run(study.Settings("bandpower > lda"));

        Assert.DoesNotContain(result.Reliance, part => part.IsClear);
        Assert.InRange(result.Reliance.Single(part => part.Without == "eye-channels").Alone.Value, 0.97, 1);
        Assert.Contains(
            result.Trust.Checks, check => !check.IsGood && check.Text.Contains("by the eyes (Fp1, Fp2) alone"));
    }

    [Fact]
    public void What_the_filter_removes_is_listed_as_unseen()
    {
        using var study = new PlantedStudy((_, state) => [(10.3, 40 * state, "O1")]);

        var result = Simulated.Run(study.Settings("filter(low-hz=8, high-hz=13) > covariance > lda"));

        Assert.Equal(
            ["hum", "above-45-hz", "delta", "gamma"],
            result.Reliance.Where(part => part.Unseen).Select(part => part.Without));
    }

    [Fact]
    public void A_verifier_that_knows_people_by_their_hum_shows_it_in_its_equal_error_rate()
    {
        using var study =
            new PlantedStudy((person, _) => [(60, 5 * Math.Pow(3, person % 3), "T7"), (60, person % 2 * 40, "O1")]);

        var result =
            Simulated.Run(study.Settings("bandpower > lda") with { Target = "subject", Enroll = "state=rest" });

        Assert.InRange(result.Test.Eer.Value, 0, 0.25);
        Assert.InRange(result.Reliance.Single(part => part.Without == "hum").Eer.Value, 0.4, 0.6);
    }

    [Fact]
    public void Each_test_fold_is_refitted_with_its_own_winner()
    {
        using var study = new PlantedStudy((_, state) => [(10.3, 40 * state, "O1")]);

        var result = Simulated.Run(study.Settings("bandpower > lda") with { Test = null, Folds = 3 });

        Assert.Equal(["alpha", "occipital"], result.Reliance.Where(part => part.IsClear).Select(part => part.Without));
        Assert.Equal("The winner was refitted and tested without each part.", result.RelianceMethod);
    }

    [Fact]
    public void Many_windows_are_sampled_and_the_result_says_so()
    {
        using var study = new PlantedStudy((_, state) => [(10.3, 40 * state, "O1")]);

        var result = Simulated.Run(study.Settings("covariance(form=time-delay) > lda") with { StepSeconds = 0.05 });

        Assert.Equal(["alpha", "occipital"], result.Reliance.Where(part => part.IsClear).Select(part => part.Without));
        Assert.Contains("of 5,292 training windows", result.RelianceMethod);
    }

    [Fact]
    public void The_audit_changes_neither_the_winner_nor_its_predictions()
    {
        using var study = new PlantedStudy((_, state) => [(10.3, 2 * state, "O1")]);
        var settings = study.Settings("bandpower > lda", "covariance > lda");

        Simulated.Run(settings);
        var plain = Simulated.Run(settings with { Out = study.Folder["plain"], Audit = false });

        Assert.Null(plain.Reliance);
        Assert.Equal(File.ReadAllText(study.Folder["plain/predictions.csv"]),
            File.ReadAllText(study.Folder["run/predictions.csv"]));
    }
}
