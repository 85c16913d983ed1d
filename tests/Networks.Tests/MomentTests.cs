using System.Text.Json;

namespace EegMl.Networks.Tests;

public sealed class MomentTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(100, "F32")]
    [InlineData(500, "F16")]
    [InlineData(512, "BF16")]
    [InlineData(700, "F32")]
    public void Zero_shot_embeddings_equal_the_NumPy_reference(int samples, string type)
    {
        var reference = File.ReadAllText(TestPaths.Repository("tests/Networks.Tests/Reference/moment.json"));
        var expected = JsonSerializer.Deserialize<Dictionary<int, float[]>>(reference)[samples];
        var data = Rhythms.Make(new WindowShape(["C3", "C4"], 250, samples), perClass: 2);
        Checkpoint.Draw("signal", 2 * samples).Select(value => (50 * value) + 20).ToArray().CopyTo(data.Rows.Row(0));
        var where = Checkpoint.Write(folder, Checkpoint.Bytes(type));

        float[] Embed(bool join) => data.Run(data.Train($"moment({where}, tuning=none, join-channels={join})"), "embedding").Row(0).ToArray();
        Rhythms.AssertClose(expected, Embed(join: true));
        Rhythms.AssertClose([.. expected[..12].Zip(expected[12..], (a, b) => (a + b) / 2)], Embed(join: false));
    }

    [Fact]
    public void Only_full_tuning_changes_the_embedding_and_each_way_classifies()
    {
        var (data, where) = (Rhythms.Make(microvolts: 200), Checkpoint.Write(folder));
        var trained = "none head full".Split(' ')
            .Select(tuning => data.Train($"moment({where}, tuning={tuning}, join-channels=true, epochs=20, learning-rate=0.02)")).ToList();
        var embeddings = trained.ConvertAll(network => data.Run(network, "embedding").Data);

        Rhythms.AssertClose(embeddings[0], embeddings[1], 1e-5);
        Assert.Contains(embeddings[0].Zip(embeddings[2]), pair => Math.Abs(pair.First - pair.Second) > 0.01);
        Assert.All(trained, network => Assert.InRange(data.Accuracy(network), 0.9, 1));
    }

    [Theory]
    [InlineData("\"shape\":[12,8]", "\"shape\":[2000000000,8]", "does not fit")]
    [InlineData("\"shape\":[12,8]", "\"shape\":[-12,-8]", "does not fit")]
    [InlineData("\"shape\":[12,8]", "\"shape\":[8,12]", "not of the size 8 × 8")]
    [InlineData("\"shape\":[12,8]", "\"shape\":[96]", "not a matrix")]
    [InlineData("\"shape\":[12,8]", "\"shape\":\"wide\"", "header is damaged")]
    [InlineData("[0,384]", "[-384,0]", "does not fit")]
    [InlineData("F32", "I32", "not F32")]
    [InlineData("final_layer_norm", "last_norm", "no tensor encoder.final_layer_norm.weight")]
    [InlineData("{", "[", "header is damaged")]
    public void A_wrong_header_is_refused_by_name(string from, string to, string cause) =>
        AssertRefused(Checkpoint.Bytes(editHeader: header => header.Replace(from, to, StringComparison.Ordinal)), cause);

    [Fact]
    public void A_file_that_is_cut_short_or_is_no_checkpoint_is_refused()
    {
        AssertRefused(Checkpoint.Bytes()[..^10], "cut short");
        AssertRefused([], "header is damaged");
        AssertRefused("version https://git-lfs.github.com/spec/v1"u8.ToArray(), "Git LFS pointer");
        AssertRefused([.. Checkpoint.Bytes()[..^4], .. BitConverter.GetBytes(float.NaN)], "not finite");
    }

    [Fact]
    public void A_frozen_encoder_refuses_crops_rather_than_ignoring_them() => Assert.Contains(
        "need tuning=full", Assert.Throws<BadInputException>(() => Rhythms.Make().Train($"moment({Checkpoint.Write(folder)}, crop-seconds=1)")).Message);

    [Fact]
    public void Without_weights_it_says_where_to_put_them()
    {
        Assert.Contains("moment(folder=DIR)", new Moment().Unavailable);
        Assert.Contains("does not exist", Assert.Throws<BadInputException>(() => new Moment { Folder = folder.Path }.Cost(Rhythms.Small, 2)).Message);
    }

    private void AssertRefused(byte[] bytes, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Rhythms.Make().Train($"moment({Checkpoint.Write(folder, bytes)})")).Message;
        Assert.Contains(folder["model.safetensors"], message);
        Assert.Contains(cause, message);
    }
}
