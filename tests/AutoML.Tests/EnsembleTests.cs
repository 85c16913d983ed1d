using EegMl.Core;

namespace EegMl.AutoML.Tests;

public sealed class EnsembleTests
{
    [Theory]
    [InlineData(new[] { 0.10, 0.11, 0.12 }, null, new[] { 1, 2 })]
    [InlineData(new[] { 0.10, 0.13 }, null, new[] { 1 })]
    [InlineData(new[] { 0.10, 0.11, 0.12 }, 3, new[] { 3 })]
    [InlineData(new[] { 0.10, 0.11, 0.13 }, 3, new[] { 1, 2 })]
    public void Two_close_networks_vote_unless_the_favourite_is_close_too(double[] losses, int? favourite, int[] voters)
    {
        var best = losses.Select((loss, i) => new Trial { Number = i + 1, Pipeline = "", Status = TrialStatus.Done, Loss = loss }).ToList();

        var chosen = Ensembles.Voters(best, best.Find(trial => trial.Number == favourite));

        Assert.Equal(voters, chosen.Select(trial => trial.Number));
    }

    [Fact]
    public void The_same_gap_counts_for_less_where_it_comes_from_one_person()
    {
        var best = Trial(wrong: (_, window) => window < 2);
        var everywhere = Trial(wrong: (_, window) => window < 3);
        var inOnePerson = Trial(wrong: (person, window) => window < (person == 0 ? 12 : 2));

        var weights = EnsembleWeights.Of([best, everywhere, inOnePerson]);

        Assert.Equal(everywhere.Loss, inOnePerson.Loss, 1e-6);
        Assert.InRange(inOnePerson.Behind(best), 0.5, 1.5);
        Assert.True(everywhere.Behind(best) > 10);
        Assert.Equal(1, weights[0]);
        Assert.InRange(weights[1], 0.15, 0.25);
        Assert.InRange(weights[2], 0.7, 0.9);
    }

    [Fact]
    public void A_trial_that_only_guesses_gets_no_say() =>
        Assert.Equal([1, 0], EnsembleWeights.Of([Trial((_, window) => window < 2), Trial((_, window) => window < 10)]));

    [Fact]
    public void An_ensemble_leads_the_trials_before_it_but_not_a_better_one_after_it()
    {
        var single = new Trial { Number = 1, Pipeline = "", Status = TrialStatus.Done, Loss = 0.4 };
        var ensemble = single with { Number = 2, Loss = 0.5, Preferred = true };

        Assert.Equal([2, 1], AutoML.Trial.Rank([single, ensemble]).Select(trial => trial.Number));
        Assert.Equal(3, AutoML.Trial.Rank([single, ensemble, single with { Number = 3, Loss = 0.3 }])[0].Number);
    }

    [Fact]
    public void Perfect_validation_ends_a_search_only_after_the_whole_core_and_the_model_is_made_of_it()
    {
        using var study = new Simulated(sessions: 1, runsEach: 2, seconds: 40, channels: 8);
        var settings = study.Settings with { Features = [], Learners = [], Trials = null, Time = TimeSpan.FromMinutes(9), Test = "run=2" };

        var result = Simulated.Run(settings);

        Assert.Contains(result.Notes, note => note.Contains("cannot tell a better trial", StringComparison.Ordinal));
        Assert.Equal(7, result.Winner.Number);
        Assert.InRange(result.Winner.Members.Count, 4, 6);
    }

    [Fact]
    public void The_portfolio_follows_from_what_the_data_are()
    {
        using var study = new Simulated(sessions: 1, runsEach: 2, channels: 2);

        Assert.Contains("xdawn", Names("event"));
        Assert.DoesNotContain("xdawn", Names("state"));
        Assert.Contains("delay", Names("state"));
        Assert.Contains("wide", Names("subject"));

        List<string> Names(string target)
        {
            using var plan = Simulated.Plan(study.Settings with { Target = target });
            return [.. Portfolio.For(plan.Corpus.Windows, plan.Settings).Where(own => own.IsCore).Select(own => own.Name)];
        }
    }

    /// <summary>Ten people with twenty windows each, of two classes in turn, all called with the same confidence.</summary>
    private static UnitLosses Trial(Func<int, int, bool> wrong)
    {
        var scores = new Matrix(200, 2);
        for (var row = 0; row < 200; row++)
        {
            scores[row, wrong(row / 20, row % 20) ? 1 - (row % 2) : row % 2] = 1;
        }

        int[] rows = [.. Enumerable.Range(0, 200)];
        return new UnitLosses([new FoldScores(scores, [.. rows.Select(row => row % 2)]) { Units = [.. rows.Select(row => row / 20)] }]);
    }
}
