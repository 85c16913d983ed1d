using EegMl.Signals;

namespace EegMl.Cli.Tests;

/// <summary>A libtorch that the user brings. A copy of the CPU's stands for it.</summary>
public sealed class LibTorchFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_network_trains_on_the_named_libtorch_and_the_tools_own_is_never_loaded()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux's loader tells what it loads.");
        var own = Directory.GetFiles(AppContext.BaseDirectory, "libtorch_cpu.so", SearchOption.AllDirectories)[0];
        var copy = Directory.CreateDirectory(folder["libtorch/lib"]).FullName;
        foreach (var name in (string[])["libtorch.so", "libtorch_cpu.so", "libc10.so", "libgomp*"])
        {
            foreach (var file in Directory.GetFiles(Path.GetDirectoryName(own), name))
            {
                File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
            }
        }

        Train(("LD_DEBUG", "libs"), ("LD_DEBUG_OUTPUT", folder["loader"])).Succeeded();

        var loaded = Directory.GetFiles(folder.Path, "loader.*").SelectMany(File.ReadLines).Where(line =>
            line.Contains("calling init:", StringComparison.Ordinal) && line.EndsWith("libtorch_cpu.so", StringComparison.Ordinal));
        Assert.Contains(copy, Assert.Single(loaded), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, "has no libtorch.so")]
    [InlineData("2.4.1+cu121", "holds libtorch 2.4.1")]
    [InlineData("2.10.0+cu128", "cannot load")]
    public void A_folder_without_a_fitting_libtorch_is_refused_with_the_reason(string version, string reason)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The files have Linux's names.");
        if (version is not null)
        {
            folder.Write("libtorch/lib/libtorch.so", "no library");
            folder.Write("libtorch/build-version", version + "\n");
        }

        var run = Train();

        Assert.Equal(ExitCodes.BadInput, run.ExitCode);
        Assert.All(
            [folder["libtorch"], reason, "EEGML_LIBTORCH"], word => Assert.Contains(word, run.Error, StringComparison.Ordinal));
    }

    private Eegml Train(params (string Name, string Value)[] variables)
    {
        var manifest = Simulator.Write(folder["data"], new() { People = 2, Sessions = 1, Seconds = 20, Channels = 2 });
        var environment = variables.ToDictionary();
        environment["EEGML_LIBTORCH"] = folder["libtorch"];
        return Eegml.Run(
            environment, "run", manifest, "--learners", "shallow(epochs=1, width=0.1)", "--trials", "1", "--audit", "false",
            "--out", folder["run"]);
    }
}
