using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// The groups' metrics as fitted on the training rows of the inner fold, and the validation rows that judge them.
/// </summary>
internal sealed record InnerFoldFit(GroupMetric[] Metrics, Matrix Rows, Labels Truth)
{
    /// <summary>Null where the fold leaves nothing to judge by.</summary>
    public static InnerFoldFit? Of(TrainingSet training, ColumnGroup[] groups, double shrinkage)
    {
        var fold = training.Labels.InnerFold();
        var classes = training.Labels.Classes;
        var places = fold.Training.Select(row => classes[row]).Distinct()
            .Index().ToDictionary(label => label.Item, label => label.Index);
        int[] judged = [.. fold.Validation.Where(row => places.ContainsKey(classes[row]))];
        if (places.Count < 2 || judged.Length == 0)
        {
            return null;
        }

        var inner = training with
        {
            Features = training.Features.TakeRows(fold.Training),
            Labels = Renumber(fold.Training),
        };
        return new InnerFoldFit(
            GroupMetric.FitEach(groups, inner, shrinkage), training.Features.TakeRows(judged), Renumber(judged));

        // A class may be missing from the inner training rows.
        Labels Renumber(int[] rows) => new([.. rows.Select(row => places[classes[row]])], places.Count);
    }

    /// <summary>The members' summed scores, row after row.</summary>
    public float[] Scores(IEnumerable<GroupMetric> members)
    {
        var sums = new float[Rows.Rows * Truth.ClassCount];
        foreach (var metric in members)
        {
            metric.AddScores(Rows, sums);
        }

        return sums;
    }

    /// <summary>The factor that makes logits of the logarithms of these groups' sums.</summary>
    public float Calibrate(IEnumerable<ColumnGroup> groups)
    {
        var logarithms = Scores(Metrics.IntersectBy(groups, metric => metric.Group));
        TensorPrimitives.Log<float>(logarithms, logarithms);
        return Confidence.Factor(new Matrix(Rows.Rows, Truth.ClassCount, logarithms), Truth.Classes);
    }

    /// <summary>
    /// The balanced accuracy and, for ties, the true class's mean lead over its rival in deviations of that lead.
    /// Without the second, a stepwise choice would end as soon as a small validation set is all correct.
    /// </summary>
    public (double Accuracy, double Clearance) Judge(float[] sums)
    {
        var hits = new int[Truth.ClassCount];
        var leads = new double[Rows.Rows];
        foreach (var (row, label) in Truth.Classes.Index())
        {
            var scores = sums.AsSpan(row * hits.Length, hits.Length);
            var rival = float.Epsilon;
            for (var other = 0; other < scores.Length; other++)
            {
                rival = other != label && scores[other] > rival ? scores[other] : rival;
            }

            hits[label] += scores[label] > rival ? 1 : 0;
            leads[row] = (scores[label] - rival) / (Math.Abs(scores[label]) + rival);
        }

        var accuracy = hits.Zip(Truth.Counts()).Where(own => own.Second > 0)
            .Average(own => (double)own.First / own.Second);
        return (Math.Round(accuracy, 12), leads.Average() / (TensorPrimitives.StdDev<double>(leads) + 1e-9));
    }
}
