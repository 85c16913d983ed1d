namespace EegMl.Onnx.Tests;

public class ScratchFolderTests
{
    [Fact]
    public void A_new_folder_removes_that_of_a_killed_process_and_spares_one_in_use()
    {
        using var inUse = new ScratchFolder();
        var abandoned = Directory.CreateTempSubdirectory("eegml-onnx-").FullName;
        File.WriteAllBytes(Path.Combine(abandoned, "0.onnx"), [1]);
        File.WriteAllBytes(Path.Combine(abandoned, "lock"), [1]);

        var next = new ScratchFolder();
        next.Dispose();

        Assert.Equal([true, false, false], new[] { inUse.Path, abandoned, next.Path }.Select(Directory.Exists));
    }
}
