using System.Text.Json;
using EegMl.Core;
using MathNet.Numerics.Distributions;

namespace EegMl.Scoring.Tests;

public class VerificationTests
{
    [Fact]
    public void Error_rates_agree_with_scikit_learn()
    {
        var cases = JsonSerializer.Deserialize<Reference[]>(File.ReadAllText(TestPaths.Repository("tests/Scoring.Tests/Reference/scores.json")),
            JsonSerializerOptions.Web);
        Assert.Equal(3, cases.Length);
        Assert.All(cases, expected =>
        {
            var curve = new ErrorCurve(expected.Genuine, expected.Impostor);
            Assert.Equal(expected.Eer, curve.EqualErrorRate(), 1e-9);
            Assert.Equal(expected.Fnmr[0], curve.FalseNonMatchRate(curve.Threshold(0.01)), 1e-9);
            Assert.Equal(expected.Fnmr[1], curve.FalseNonMatchRate(curve.Threshold(0.001)), 1e-9);
        });
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(1, 0.5)]
    [InlineData(0, 1)]
    public void Scores_that_are_apart_equal_or_reversed_give_the_extremes(float genuine, double eer) =>
        Assert.Equal(eer, new ErrorCurve([genuine, genuine], [1, 1, 1]).EqualErrorRate());

    [Fact]
    public void A_small_table_gives_the_counts_ranks_and_pooled_rates_worked_out_by_hand()
    {
        var table = new ScoreTable(new Matrix(5, 2, [4, 0, 1, 2, 3, 3, 0, 5, 2, 0]), [0, 0, 1, 1, -1], [0, 0, 1, 1, 2]);
        var scores = VerificationScores.Of([new(table, new Thresholds(0.1, [new(1, 3, 1), new(2, 1.5, 1)]))], windowSeconds: 2, stepSeconds: 1);
        Assert.Equal((4, 6), (scores.Genuine, scores.Impostor));
        Assert.Equal([0.5, 1], scores.Ranks);
        Assert.Equal([new(0, 0.5), new(1 / 6.0, 0.25), new DetPoint(0.5, 0)], scores.Det);
        Assert.Equal([(1, 2, 4, 6), (2, 3.0, 2, 2)], scores.Thresholds.Select(point => (point.Windows, point.Seconds, point.Genuine, point.Impostor)));
        Assert.Equal(
            [(3, 1 / 6.0, 0.25, 0.25), (1.5, 0.5, 0, 0)],
            scores.Thresholds.Select(point => (point.Threshold, point.FalseMatchRate, point.FalseNonMatchRate, point.Eer)));
    }

    [Fact]
    public void A_small_table_gives_the_names_and_rejections_worked_out_by_hand()
    {
        var table = new ScoreTable(new Matrix(5, 2, [4, 0, 1, 3.5f, 3, 3.1f, 0, 5, 2, 0]), [0, 0, 1, 1, -1], [0, 0, 1, 1, 2]);
        var scores = VerificationScores.Of([new(table with { People = ["a", "b"] }, new(0.1, [new(1, 3, 0)]))], 2, 2);

        var point = scores.Identification[0];
        Assert.Equal((4, 0.75, 0.25, 0.4), (point.Probes, point.Named, point.Misnamed, point.StrangersNamed));
        Assert.Equal(
            [("a", 0.5, 1 / 3.0), ("b", 0, 1 / 3.0)],
            scores.Subjects.Select(person => (person.Subject, person.FalseNonMatchRate, person.FalseMatchRate)));
        Assert.Equal((4, 6), (scores.Histogram.Genuine.Sum(), scores.Histogram.Impostor.Sum()));
    }

    [Fact]
    public void The_interval_of_the_equal_error_rate_is_wide_where_one_person_makes_the_errors()
    {
        var spread = Interval(errs: row => row % 10 == 0);
        var lumped = Interval(errs: row => row < 40);

        Assert.InRange(0.1, spread.Low - 1e-9, spread.High + 1e-9);
        Assert.InRange(spread.High - spread.Low, 0, 0.05);
        Assert.InRange(lumped.High - lumped.Low, 0.2, 0.4);

        static RateInterval Interval(Func<int, bool> errs)
        {
            var random = new Random(0);
            int[] owners = [.. Enumerable.Range(0, 400).Select(row => row / 40)];
            var scores = new Matrix(400, 10, [.. Enumerable.Range(0, 4000).Select(_ => random.NextSingle())]);
            Array.ForEach([.. Enumerable.Range(0, 400)], row => scores[row, owners[row]] = errs(row) ? -1 : 2);
            return EerBootstrap.Of([new ScoreTable(scores, owners, owners)]);
        }
    }

    [Fact]
    public void A_gallerys_threshold_follows_the_second_best_score_within_limits()
    {
        // Impostors are standard normal, so the second best of 20 is usually near 1.645.
        var thresholds = new Thresholds(0.01, [new(1, 2.3263, 1)]) { StrangerRate = 0.05, RunnerUpWeight = 0.2 };
        Assert.Equal(2.807, thresholds.For(1, 20, second: 1.645), 1e-3);
        Assert.Equal(2.907, thresholds.For(1, 20, second: 2.145), 1e-3);
        Assert.Equal(2.607, thresholds.For(1, 20, second: -9), 1e-3);
        Assert.Equal(2.3263, thresholds.For(1, 1, double.NegativeInfinity), 1e-9);
    }

    // Each tolerance is three standard errors of the quantile. The last rate is beyond the 49,920 comparisons, and rests on their maximum.
    [Theory]
    [InlineData(0.05, 1, 0.02)]
    [InlineData(0.01, 4, 0.05)]
    [InlineData(0.000001, 1, 0.2)]
    public void A_threshold_gives_its_rate_for_each_probe_length(double rate, int windows, double tolerance)
    {
        var (random, owners) = (new Random(0), Enumerable.Range(0, 40 * 32).Select(row => row / 32).ToArray());
        var table = new ScoreTable(new Matrix(owners.Length, 40, [.. Enumerable.Range(0, owners.Length * 40).Select(_ => TinyStudy.Normal(random))]),
            owners, owners);
        var thresholds = Thresholds.Calibrate([table], 40 * 39, rate);
        Assert.Equal(1, thresholds.For(windows) * Math.Sqrt(windows) / -Normal.InvCDF(0, 1, rate), tolerance);
        Assert.Equal(1, thresholds.For(windows, candidates: 10) * Math.Sqrt(windows) / -Normal.InvCDF(0, 1, thresholds.StrangerRate.Value / 10), tolerance);
        Assert.Equal(thresholds.For(32), thresholds.For(1000));
    }

    [Fact]
    public void Longer_probes_get_lower_thresholds_even_from_few_people()
    {
        var (random, owners) = (new Random(0), Enumerable.Range(0, 4 * 32).Select(row => row / 32).ToArray());
        var table = new ScoreTable(new Matrix(128, 4, [.. Enumerable.Range(0, 512).Select(_ => TinyStudy.Normal(random))]), owners, owners);
        var thresholds = Thresholds.Calibrate([table], 4 * 3, 0.01);
        Assert.Equal([1, 2, 4, 8, 16, 32], thresholds.Steps.OrderByDescending(step => step.Score).Select(step => step.Windows));
        Assert.Contains("12 pairs of people", Assert.Single(thresholds.Caveats()));
    }

    [Fact]
    public void Thresholds_from_few_pairs_of_people_keep_their_rate_on_average()
    {
        // Each of 6 pairs has a standard normal level of its own. Their highest alone would be passed by one new pair in 7.
        var (random, owners) = (new Random(0), Enumerable.Range(0, 4).ToArray());
        var rates = Enumerable.Range(0, 2000).Select(_ =>
        {
            var scores = new Matrix(4, 4);
            foreach (var (one, other) in owners.SelectMany(one => owners[..one].Select(other => (one, other))))
            {
                scores[one, other] = scores[other, one] = TinyStudy.Normal(random);
            }

            return Normal.CDF(0, 1, -Thresholds.Calibrate([new ScoreTable(scores, owners, owners)], 4 * 3, 0.01).For(1));
        });
        Assert.InRange(rates.Average(), 0.002, 0.02);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-9)]
    [InlineData(0.5)]
    [InlineData(0.999999)]
    public void Any_rate_gives_a_finite_threshold_even_from_one_pair(double rate) =>
        Assert.True(double.IsFinite(Thresholds.Calibrate([new ScoreTable(new Matrix(2, 2, [5, 1, 2, 6]), [0, 1], [0, 1])], 2, rate).For(1)));

    // Stored thresholds and templates mean something only while these names and scores stay. The probe is (3, 4) once it is prepared.
    [Theory]
    [InlineData("cosine", 0, 0.693147)]
    [InlineData("euclidean", 0, -1.497866)]
    [InlineData("plda", 0, -2.243732)]
    [InlineData("cosine", 2, -1.452911)]
    public void A_stored_matcher_of_format_1_keeps_its_scores(string metric, int nearest, double expected)
    {
        var (matcher, thresholds) = Verifier.Parse($$$"""
            {"matcher":{"metric":"{{{metric}}}","space":{"centre":[1,1],"axes":[[1,0],[0,2]],"between":[4,1]},
            "cohort":[[0,1],[1,1],[-1,0]],"nearest":{{{nearest}}}},
            "thresholds":{"falseMatchRate":0.01,"steps":[{"windows":1,"score":2,"deviation":1},{"windows":4,"score":1,"deviation":0.5}],
            "pairs":56,"onKnownPeople":true}}
            """, embeddingSize: 2);
        Assert.Equal(expected, matcher.Scores(matcher.Prepare(new Matrix(1, 2, [4, 3])), [[1, 0]])[0, 0], 1e-4);
        Assert.Equal((2, 1, 56, true), (thresholds.For(3), thresholds.For(4), thresholds.Pairs, thresholds.OnKnownPeople));
        Assert.Equal(1 + (0.5 * (3.090232 - 2.326348)), thresholds.For(4, candidates: 10), 1e-5);
    }

    [Fact]
    public void A_stored_height_is_one_more_coordinate_of_the_cosine()
    {
        var matcher = Verifier.Parse("""
            {"matcher":{"metric":"cosine","space":{"centre":[1],"axes":[[1]],"between":[1]},"cohort":[],"nearest":0,"height":4},
            "thresholds":{"falseMatchRate":0.01,"steps":[{"windows":1,"score":2,"deviation":1}]}}
            """, embeddingSize: 1).Matcher;
        var (probe, centre) = (matcher.Prepare(new Matrix(1, 1, [4])), matcher.Prepare(new Matrix(1, 1, [1])));
        Assert.Equal(Math.Atanh(4 / 5.0), matcher.Scores(probe, [FittedMatcher.Template(centre)])[0, 0], 1e-5);
    }

    [Fact]
    public void A_long_embedding_of_few_people_keeps_more_directions_than_part_those_people()
    {
        var random = new Random(0);
        var rows = new Matrix(120, 300, [.. Enumerable.Range(0, 120 * 300).Select(_ => TinyStudy.Normal(random))]);
        Assert.Equal(PersonSpace.LeastAxes, new Matcher().Fit(rows, new Labels([.. Enumerable.Range(0, 120).Select(row => row % 4)], 4)).Space.Axes.Length);
    }

    [Theory]
    [InlineData("match", 8)]
    [InlineData("match", 300)]
    [InlineData("match(lift=1.5)", 8)]
    [InlineData("match(metric=plda, cohort=0)", 8)]
    [InlineData("match(metric=euclidean, cohort=0.25)", 8)]
    public void Every_matcher_parts_unseen_people_and_survives_storage(string text, int width)
    {
        var (training, labels) = TinyStudy.Embeddings(100, 150, 1, scatter: 0.3f);
        var fitted = StageText.Parse(text, [new Matcher()], "matcher").Stage.Fit(Widen(training), labels);
        var stored = Verifier.Parse(new Verifier(fitted, new(0.01, [new(1, 0, 1)])).ToJson(), width).Matcher;
        var (unseen, owners) = TinyStudy.Embeddings(50, 20, 2, scatter: 0.3f);
        var prepared = fitted.Prepare(Widen(unseen));
        float[][] templates = [.. Enumerable.Range(0, 160).Chunk(8).Select(rows => FittedMatcher.Template(prepared.TakeRows(rows)))];
        var probes = Widen(TinyStudy.Embeddings(50, 20, 3, scatter: 0.3f).Rows);
        var scores = fitted.Scores(fitted.Prepare(probes), templates);

        Assert.InRange(ErrorCurve.Of(new ScoreTable(scores, owners.Classes, owners.Classes)).EqualErrorRate(), 0, 0.03);
        Assert.Equal(scores[9, 4], stored.Scores(stored.Prepare(probes.TakeRows([9])), [templates[4]])[0, 0], 1e-3);

        Matrix Widen(Matrix rows) =>
            new(rows.Rows, width, [.. rows.Data.Chunk(8).SelectMany(row => Enumerable.Range(0, width).Select(column => row[column % 8]))]);
    }

    [Fact]
    public void A_score_is_normalised_by_the_nearest_of_the_cohort_on_both_sides()
    {
        // The probe at 0 is 1 and 3 from its nearest two, and the template at 4 is 1 and 2 from its own.
        var matcher = new FittedMatcher(MatchMetric.Euclidean, new PersonSpace([0], [[1]], [1]), [[-9], [1], [3], [6]], Nearest: 2);
        Assert.Equal((((-4 + 2) / 1.0) + ((-4 + 1.5) / 0.5)) / 2, matcher.Scores(new Matrix(1, 1), [[4]])[0, 0], 1e-5);
        Assert.Equal((0, 0.5), (new Matcher().For(people: 35).Cohort, new Matcher().For(people: 36).Cohort));
    }

    [Fact]
    public void Plda_is_the_ratio_of_its_two_normal_densities()
    {
        // Three windows with mean 2, where people vary by 4: the person is N(24/13, 4/13).
        var matcher = new FittedMatcher(MatchMetric.Plda, new PersonSpace([0], [[1]], [4]), [], 0);
        var expected = Normal.PDFLn(24 / 13.0, Math.Sqrt(17 / 13.0), 1.5) - Normal.PDFLn(0, Math.Sqrt(5), 1.5);
        Assert.Equal(expected, matcher.Scores(new Matrix(1, 1, [1.5f]), [[2]])[0, 0], 1e-5);
    }

    [Fact]
    public void With_everything_off_the_score_is_that_of_the_plain_distance_up_to_scale()
    {
        var (rows, labels) = TinyStudy.Embeddings(0, 5, 1);
        var matcher = new Matcher { Metric = MatchMetric.Euclidean, Shrinkage = 1, Whitening = 0, Cohort = 0 }.Fit(rows, labels);
        var scores = matcher.Scores(matcher.Prepare(rows), [matcher.Prepare(rows).Row(0).ToArray()]);
        var ratios = Enumerable.Range(1, 39)
            .Select(row => Math.Exp(-scores[row, 0]) / System.Numerics.Tensors.TensorPrimitives.Distance<float>(rows.Row(row), rows.Row(0))).ToList();
        Assert.All(ratios, ratio => Assert.Equal(1, ratio / ratios[0], 1e-3));
    }

    private sealed record Reference(float[] Genuine, float[] Impostor, double Eer, double[] Fnmr);
}
