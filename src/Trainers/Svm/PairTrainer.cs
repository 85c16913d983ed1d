using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Trains the machine of each pair of classes. Each is solved first without the validation rows, whose margins then set
/// the confidence, and goes on from that solution with all rows, so the calibration costs no second kernel matrix.
/// </summary>
internal sealed class PairTrainer
{
    /// <summary>Up to here one kernel matrix, of at most 150 MB, serves all pairs.</summary>
    public const int MostSharedRows = 6144;

    /// <summary>The rows of the kernel matrix that one pair may cache: 64 MB.</summary>
    public const int MostCachedRows = 4096;

    private readonly Labels labels;
    private readonly Standardizer standardizer;
    private readonly KernelFunction kernel;
    private readonly Matrix rows;
    private readonly int[][] members;

    // A row for each training row, and a column for each class that it is paired against.
    private readonly Matrix coefficients;
    private readonly Matrix heldOutScores;

    // For each pair of classes.
    private readonly Matrix biases;

    // For each class, the largest α of its rows.
    private readonly float[] bounds;

    // For each row, whether it joins only for the second solution. Those held out are among them, and so are those of
    // the fold's gap.
    private readonly bool[] waits;
    private readonly int[] heldOut;

    public PairTrainer(Svm options, TrainingSet training)
    {
        labels = training.Labels;
        standardizer = Standardizer.Fit(training.Features);
        var gamma = options.GammaFactor
            * (options.Gamma ?? 1.0 / Math.Max(1, standardizer.Scale.Count(scale => scale > 0)));
        kernel = new KernelFunction(options.Kernel == SvmKernel.Rbf ? (float)gamma : null);
        rows = standardizer.Apply(training.Features);
        coefficients = new Matrix(rows.Rows, labels.ClassCount);
        heldOutScores = new Matrix(rows.Rows, labels.ClassCount);
        biases = new Matrix(labels.ClassCount, labels.ClassCount);
        members = PresentClasses.Members(labels);
        bounds = Array.ConvertAll(PresentClasses.BalancingWeights(labels), weight => (float)(options.C * weight));

        // A class that the inner fold never trains on has no rows to spare.
        var fold = labels.InnerFold();
        var early = fold.Training.ToHashSet();
        var trained = labels.Take(fold.Training).Counts();
        waits = [.. labels.Classes.Select((label, row) => trained[label] > 0 && !early.Contains(row))];
        heldOut = [.. fold.Validation.Where(row => waits[row])];
    }

    /// <param name="sharedRows">With up to so many rows in all, the pairs share one kernel matrix.</param>
    /// <param name="cachedRows">A pair of up to so many rows holds its own part of the kernel matrix whole.</param>
    public SvmModel Train(int sharedRows = MostSharedRows, int cachedRows = MostCachedRows)
    {
        var shared = rows.Rows <= sharedRows && members.Length > 2 ? kernel.Among(rows) : null;
        var pairs = Enumerable.Range(0, members.Length)
            .SelectMany(second => Enumerable.Range(0, second).Select(first => (first, second))).ToArray();
        Workers.For(pairs.Length, () => new StrongBox<float[]>([]), (index, buffer) =>
        {
            var (first, second) = pairs[index];
            int[] own = [.. members[first], .. members[second]];
            int[] padded =
                [.. own, .. Enumerable.Repeat(own[0], (Smo.Padding - (own.Length % Smo.Padding)) % Smo.Padding)];
            if (padded.Length <= cachedRows && shared is not null)
            {
                buffer.Value = buffer.Value!.Length >= padded.Length * padded.Length
                    ? buffer.Value
                    : new float[padded.Length * padded.Length];
                Gather(shared, padded, buffer.Value);
                TrainPair(first, second, own, padded.Length, problem =>
                    Smo.Solve(problem, new MatrixSpan(buffer.Value, padded.Length, padded.Length)));
                return;
            }

            // Otherwise a pair computes its own matrix. The only pair may be as large as a shared one. A pair that is
            // too large is solved on a part of its rows at a time.
            var taken = rows.TakeRows(padded);
            var cache = padded.Length <= (pairs.Length == 1 ? Math.Max(sharedRows, cachedRows) : cachedRows)
                ? kernel.Among(taken)
                : null;
            TrainPair(first, second, own, padded.Length, cache is null
                ? problem => WorkingSets.Solve(problem, taken, kernel, cachedRows)
                : problem => Smo.Solve(problem, cache));
        });
        var confidence = Confidence.Factor(heldOutScores.TakeRows(heldOut), labels.Take(heldOut).Classes);
        return new SvmModel(
            standardizer, kernel, SupportVectors.Of(rows, coefficients, members, kernel), biases, confidence);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Matrix shared, int[] indices, Span<float> target)
    {
        foreach (var index in indices)
        {
            var source = shared.Row(index);
            for (var column = 0; column < indices.Length; column++)
            {
                target[column] = source[indices[column]];
            }

            target = target[indices.Length..];
        }
    }

    private void TrainPair(int first, int second, int[] own, int size, Action<DualProblem> solve)
    {
        var problem = new DualProblem(size);
        var positives = members[first].Length;
        problem.Gradient.AsSpan(0, positives).Fill(1);
        problem.Gradient.AsSpan(positives).Fill(-1);
        var bias = Solve(all: false);
        for (var i = 0; i < own.Length; i++)
        {
            // The other class's score, less that of the row's own.
            heldOutScores[own[i], i < positives ? second : first] =
                (i < positives ? problem.Gradient[i] - bias : bias - problem.Gradient[i]) - 1;
        }

        bias = Solve(all: true);
        (biases[first, second], biases[second, first]) = (bias, -bias);
        for (var i = 0; i < own.Length; i++)
        {
            coefficients[own[i], i < positives ? second : first] = (float)Math.Abs(problem.Coefficients[i]);
        }

        float Solve(bool all)
        {
            for (var i = 0; i < own.Length; i++)
            {
                var takesPart = all || !waits[own[i]];
                problem.Upper[i] = takesPart && i < positives ? bounds[first] : 0;
                problem.Lower[i] = takesPart && i >= positives ? -bounds[second] : 0;
            }

            solve(problem);
            return problem.Bias();
        }
    }
}
