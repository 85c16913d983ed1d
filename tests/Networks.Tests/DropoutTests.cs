using TorchSharp;

namespace EegMl.Networks.Tests;

public sealed class DropoutTests
{
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    public void A_mask_silences_the_share_and_keeps_the_mean(double share)
    {
        var mask = Draw(share, new Random(1));

        Assert.Equal([0, (float)(1 / (1 - share))], mask.Distinct().Order());
        Assert.Equal(share, mask.Count(factor => factor == 0) / (double)mask.Length, tolerance: 0.005);
    }

    [Fact]
    public void Neighbours_and_successive_masks_are_independent()
    {
        var random = new Random(1);
        var first = Draw(0.5, random);
        var second = Draw(0.5, random);

        Assert.Equal(0.5, Agreement(first, second), tolerance: 0.005);
        Assert.All([1, 2, 8, 64], lag => Assert.Equal(0.5, Agreement(first, first[lag..]), tolerance: 0.005));

        static double Agreement(float[] a, float[] b) => a.Zip(b).Average(pair => pair.First == pair.Second ? 1 : 0);
    }

    [Fact]
    public void The_same_seed_gives_the_same_mask() => Assert.Equal(Draw(0.3, new Random(7)), Draw(0.3, new Random(7)));

    // An odd size, so that the last vector is not full.
    private static float[] Draw(double share, Random random)
    {
        Assert.Null(LibTorch.Problem);
        using var scope = torch.NewDisposeScope();
        return DropoutMask.Draw([401, 499], share, random).Read().ToArray();
    }
}
