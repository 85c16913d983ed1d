namespace EegMl.Cli.Tests;

public sealed class FolderCycleTests
{
    public static TheoryData<string> Projects =>
        [.. new DirectoryInfo(TestPaths.Repository("src")).GetDirectories().Select(project => project.Name)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_top_level_folders_of_a_project_use_each_other_one_way_only(string project)
    {
        var cycles = FolderUses.Cycles(UsesIn(project)).ToList();

        Assert.True(cycles is [], $"Move a type to break each cycle in {project}:\n\n{string.Join("\n\n", cycles)}");
    }

    [Fact]
    public void A_use_in_the_other_direction_is_found_and_named()
    {
        FolderUses.Use backwards = new("Graphs", "MLNet", "Graph", "KernelTransformer");

        var cycles = string.Join('\n', FolderUses.Cycles([.. UsesIn("Onnx"), backwards]));

        Assert.Contains("Graphs uses MLNet: Graph -> KernelTransformer", cycles);
        Assert.Contains("PortableKernel -> Graph", cycles);
    }

    private static IReadOnlyList<FolderUses.Use> UsesIn(string project) => FolderUses.Of(
        TestPaths.Repository($"src/{project}"), Path.Combine(AppContext.BaseDirectory, $"EegMl.{project}.dll"));
}
