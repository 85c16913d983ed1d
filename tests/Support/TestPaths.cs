namespace EegMl.Testing;

internal static class TestPaths
{
    /// <summary>A path in the checkout.</summary>
    public static string Repository(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "EegMl.sln")))
        {
            folder = folder.Parent;
        }

        return Path.Combine(folder.FullName, relative);
    }

    /// <summary>A path among the real recordings. Skips the test where there are none.</summary>
    public static string RealData(string relative)
    {
        var root = Environment.GetEnvironmentVariable("EEGML_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "EEGML_DATA is not set, so the real recordings are not here.");
        return Path.Combine(root, relative);
    }
}
