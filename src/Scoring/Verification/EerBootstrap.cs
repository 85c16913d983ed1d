using System.Numerics.Tensors;

namespace EegMl.Scoring;

/// <summary>
/// The interval of an equal error rate. People are what is drawn, since one person's windows err together.
/// </summary>
internal static class EerBootstrap
{
    private const int Draws = 1000;

    /// <summary>
    /// The error rates are counted at this many quantiles of the true claims' scores, and of the false ones'.
    /// </summary>
    private const int Quantiles = 64;

    /// <summary>
    /// For the mean over the tables. Null where no comparison errs, which leaves nothing to draw from.
    /// </summary>
    public static RateInterval? Of(IReadOnlyList<ScoreTable> tables)
    {
        var people = tables.SelectMany(table => table.People).Distinct()
            .Index().ToDictionary(each => each.Item, each => each.Index);
        var counted = tables.Select(table => new Counts(table)).ToList();
        var random = new Random(0);
        var rates = new List<double>();
        for (var draw = 0; draw < Draws; draw++)
        {
            var times = new int[people.Count];
            for (var i = 0; i < times.Length; i++)
            {
                times[random.Next(times.Length)]++;
            }

            var found = tables.Zip(
                counted, (table, counts) => counts.Eer([.. table.People.Select(name => times[people[name]])]));
            if (found.Average() is { } rate)
            {
                rates.Add(rate);
            }
        }

        rates.Sort();
        var inEachTail = rates.Count / 40; // 2.5%
        return rates is [.., > 0] ? new RateInterval(rates[inEachTail], rates[^(1 + inEachTail)]) : null;
    }

    /// <summary>
    /// For each person, how many scores lie below each threshold. The last threshold is above them all.
    /// </summary>
    private sealed class Counts
    {
        private readonly float[] thresholds;
        private readonly double[][] genuine;
        private readonly double[][] asImpostor;
        private readonly double[][] asVictim;
        private readonly double[] allFalse;

        public Counts(ScoreTable table)
        {
            // Squares put the thresholds closest where the two tails meet.
            float[] own = [.. table.Genuine.Order()];
            float[] others = [.. table.Impostor.OrderDescending()];
            var places = Enumerable.Range(0, Quantiles).Select(step => Math.Pow((double)step / Quantiles, 2));
            thresholds = [.. places
                .SelectMany(place => new[] { own[(int)(place * own.Length)], others[(int)(place * others.Length)] })
                .Append(float.PositiveInfinity).Distinct().Order()];
            genuine = Rows();
            asImpostor = Rows();
            asVictim = Rows();
            allFalse = new double[thresholds.Length];
            for (var cell = 0; cell < table.Scores.Data.Length; cell++)
            {
                var (row, column) = Math.DivRem(cell, table.Scores.Columns);
                Count(table.Scores[row, column], table.Own[row], column);
            }

            foreach (var counts in genuine.Concat(asImpostor).Concat(asVictim).Append(allFalse))
            {
                for (var step = 1; step < counts.Length; step++)
                {
                    counts[step] += counts[step - 1];
                }
            }

            double[][] Rows() => [.. table.People.Select(_ => new double[thresholds.Length])];
        }

        /// <summary>With each person counted so many times. Null if that leaves no true or no false claim.</summary>
        public double? Eer(int[] times)
        {
            // A false claim counts a · b times, for its two people. To first order that is 1 + (a − 1) + (b − 1).
            var rejected = new double[thresholds.Length];
            double[] stopped = [.. allFalse];
            foreach (var (person, count) in times.Index())
            {
                TensorPrimitives.MultiplyAdd(genuine[person], count, rejected, rejected);
                TensorPrimitives.MultiplyAdd(asImpostor[person], count - 1, stopped, stopped);
                TensorPrimitives.MultiplyAdd(asVictim[person], count - 1, stopped, stopped);
            }

            if (rejected[^1] <= 0 || stopped[^1] <= 0)
            {
                return null;
            }

            var crossed = Enumerable.Range(0, thresholds.Length).First(step => NonMatches(step) >= Matches(step));
            var before = Math.Max(0, crossed - 1);
            var above = Matches(before) - NonMatches(before);
            var below = NonMatches(crossed) - Matches(crossed);
            return double.Lerp(Matches(before), Matches(crossed), above > 0 ? above / (above + below) : 1);

            double NonMatches(int step) => rejected[step] / rejected[^1];
            double Matches(int step) => Math.Clamp(1 - (stopped[step] / stopped[^1]), 0, 1);
        }

        private void Count(float score, int person, int claimed)
        {
            var found = Array.BinarySearch(thresholds, score);
            var step = Math.Min(found >= 0 ? found + 1 : ~found, thresholds.Length - 1);
            if (person == claimed)
            {
                genuine[person][step]++;
                return;
            }

            allFalse[step]++;
            asVictim[claimed][step]++;
            if (person >= 0)
            {
                asImpostor[person][step]++;
            }
        }
    }
}
