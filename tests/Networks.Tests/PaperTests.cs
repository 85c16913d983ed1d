namespace EegMl.Networks.Tests;

/// <summary>The papers give layer sizes but no totals, so each count here is worked out from the sizes.</summary>
public sealed class PaperTests
{
    internal static readonly string[] PhysioNet = Electrodes(Mesh.TenByEleven);
    private static readonly string[] Deap = Electrodes(Mesh.NineByNine);

    [Fact]
    public void Cnn_bilstm_is_table_1_of_Buzzelli()
    {
        var network = Describe("cnn-bilstm(size=paper)", new(PhysioNet, 160, 160), 109);

        Assert.Equal(8, network.Views.Count);
        AssertLayers(
            network, "1×64×20", "20×1×10×11", "20×32×10×11", "20×64×10×11", "20×128×10×11", "20×256×10×11",
            "20×28160", "20×1024", "1×20×256", "1×256", "1×109");
        const int Convolutions = (9 * ((1 * 32) + (32 * 64) + (64 * 128) + (128 * 256))) + (2 * (32 + 64 + 128 + 256));
        AssertParameters(Convolutions + (28161 * 1024) + (2 * 1024) + (2 * 4 * 128 * (1024 + 128 + 2)) + (257 * 109), network);
        Assert.Equal((256, 80, 1e-4, 32), (network.Embedding.Shape[1], network.Recipe.Epochs, network.Recipe.LearningRate, network.Recipe.BatchSize));
    }

    [Theory]
    [InlineData("", 8, 1, 1, 4)]
    [InlineData("subsampling=1, crop-seconds=0.125", 8, 1, 20, 1)]
    [InlineData("shifts=1", 2, 1, 80, 4)]
    public void Shifted_subsampling_and_its_two_ablations_give_20_samples(string options, int count, int view, int first, int stride)
    {
        var views = Describe($"cnn-bilstm(size=paper, {options})", new(PhysioNet, 160, 160), 5).Views;
        Assert.Equal(count, views.Count);
        Assert.Equal(Enumerable.Range(0, 20).Select(step => first + (step * stride)), views.Indices(view));
    }

    [Theory]
    [InlineData("cnn-gru", 3)]
    [InlineData("cnn-lstm", 4)]
    public void The_cascade_is_that_of_Wilaiprasitporn(string name, int gates)
    {
        var network = Describe($"{name}(size=paper)", new(Deap, 128, 1280), 32);

        AssertLayers(network, "10×128×9×9", "10×128×9×9", "10×64×9×9", "10×32×9×9", "10×2592", "1×10×32", "1×10×16", "1×16", "1×32");
        const int Convolutions = (9 * ((128 * 128) + (128 * 64) + (64 * 32))) + (2 * (128 + 64 + 32));
        AssertParameters(Convolutions + (2593 * 128) + (gates * ((32 * (128 + 32 + 2)) + (16 * (32 + 16 + 2)))) + (17 * 32), network);
        var recipe = network.Recipe;
        Assert.Equal((NetworkOptimizer.Rmsprop, 0.003, 256, 0.3), (recipe.Optimizer, recipe.LearningRate, recipe.BatchSize, recipe.Dropout));
        AssertLayers(Describe($"{name}(size=paper, filters=[128], units=[64, 32])", new(Deap, 128, 1280), 32), "10×10368", "1×10×64", "1×10×32");
    }

    [Fact]
    public void Cnn_spectrogram_is_table_1_of_Sulavko()
    {
        var network = Describe("cnn-spectrogram(size=paper)", new(PhysioNet[..11], 250, 1250), 30);

        AssertLayers(network, "1×11×32×75", "1×10×16×38", "1×10×8×19", "1×20×4×10", "1×20×2×5", "1×30×1×5", "1×30×1×1", "1×30");
        const int Kernels = (9 * ((11 * 10) + (10 * 10) + (10 * 20) + (20 * 20))) + (2 * 20 * 30) + (5 * 30 * 30);
        AssertParameters(Kernels + (4 * (10 + 20 + 30)) + (31 * 30) + (31 * 30), network);
    }

    [Theory]
    [InlineData("cnn-1d", 4)]
    [InlineData("cnn-1d", 2)]
    [InlineData("cnn-spectrogram", 2)]
    [InlineData("cnn-spectrogram", 4)]
    public void Each_block_has_two_convolutions_and_a_normalisation(string name, int blocks)
    {
        var nodes = Node.Upstream(Describe($"{name}(size=paper, blocks={blocks}, dense-norm=true)", new(PhysioNet, 160, 320), 109).Scores);
        Assert.Equal((2 * blocks, blocks + 1), (nodes.Count(node => node is Weights { Shape.Length: > 2 }), nodes.Count(node => node is Block)));
    }

    [Fact]
    public void The_networks_of_Derakhshesh_have_the_sizes_of_Braindecode()
    {
        static Blueprint Cueless(string name) => Describe($"{name}(size=paper)", new(PhysioNet[..30], 250, 500), 11);

        AssertLayers(Cueless("eegnet"), "1×8×30×501", "1×16×1×501", "1×16×125", "1×16×126", "1×16×15", "1×11");
        AssertParameters((8 * 64) + 16 + (16 * 30) + 32 + (16 * 16) + (16 * 16) + 32 + (((16 * 15) + 1) * 11), Cueless("eegnet"));

        const int Front = (40 * 26) + (40 * 40 * 30) + 80;
        AssertLayers(Cueless("shallow"), "1×40×476", "1×40×27", "1×11");
        AssertParameters(Front + (((40 * 27) + 1) * 11), Cueless("shallow"));

        const int Layer = (2 * 80) + (4 * 41 * 40) + (41 * 160) + (161 * 40);
        AssertLayers(Cueless("conformer"), "1×40×476", "1×27×40", "1×10×27×27", "1×1080", "1×256", "1×32", "1×11");
        AssertParameters(Front + (41 * 40) + (6 * Layer) + (1081 * 256) + (257 * 32) + (33 * 11), Cueless("conformer"));
    }

    private static string[] Electrodes(string[] layout) => [.. layout.SelectMany(row => row.Split(' ')).Where(name => name != ".")];

    private static Blueprint Describe(string network, WindowShape shape, int classes) => Rhythms.Parse(network).Describe(shape, classes);

    private static void AssertParameters(long expected, Blueprint network) => Assert.Equal(expected, network.Nodes.Sum(node => node.Parameters));

    /// <summary>The shapes occur in this order, with any others between them.</summary>
    private static void AssertLayers(Blueprint network, params string[] expected)
    {
        var left = new Queue<string>(expected);
        foreach (var node in Node.Upstream(network.ViewScores).Where(node => node.Varies))
        {
            _ = left.TryPeek(out var next) && next == string.Join('×', node.Shape) && left.TryDequeue(out _);
        }

        Assert.Empty(left);
    }
}
