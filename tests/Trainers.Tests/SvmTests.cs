namespace EegMl.Trainers.Tests;

public class SvmTests
{
    [Fact]
    public void The_graph_of_5778_pairs_holds_each_support_vector_once()
    {
        int[] counts = [.. Enumerable.Repeat(4, 108)];
        var (model, test) = (new Svm().Fit(Blobs.Make(counts, columns: 30)), Blobs.Make([.. counts.Select(_ => 1)], columns: 30, seed: 2));
        Assert.InRange(Blobs.Accuracy(model, test), 0.98, 1);
        Assert.InRange(Blobs.Export(model, 30, 108).Length, 0, 350_000);
        Blobs.AssertGraphAgrees(model, test.Features);
    }

    [Fact]
    public void A_linear_machine_keeps_its_weights_and_not_its_rows() =>
        Assert.InRange(Blobs.Export(new Svm { Kernel = SvmKernel.Linear, C = 0.01 }.Fit(Blobs.Make([200, 200], 50, apart: 0.1)), 50, 2).Length, 0, 4000);

    [Fact]
    public void Its_confidence_is_near_the_best_for_new_rows()
    {
        var model = new Svm().Fit(Blobs.Make([150, 150, 150], columns: 40, apart: 0.3));
        var test = Blobs.Make([200, 200, 200], columns: 40, apart: 0.3, seed: 2);
        Assert.InRange(Confidence.Factor(model.Scores(test.Features), test.Labels.Classes), 0.6, 1.6);
    }
}
