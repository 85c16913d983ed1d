using System.Text.Json;

namespace EegMl.Onnx.Tests;

public class EpochTests
{
    [Fact]
    public void An_epoch_is_read_as_a_journal_holds_it() => Assert.Equal(
        new Epoch(3, 0.5, 0.75, 0.9, 12),
        JsonSerializer.Deserialize<Epoch>(
            """{"number":3,"trainingLoss":0.5,"validationLoss":0.75,"validationAccuracy":0.9,"seconds":12}""", JsonSerializerOptions.Web));
}
