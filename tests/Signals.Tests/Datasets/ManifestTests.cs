using System.Text;

namespace EegMl.Signals.Tests;

public sealed class ManifestTests : IDisposable
{
    private const string Clean = "path,subject,session\neeg/a.edf,007,\neeg/b.edf,Müller,2\n";

    private readonly TempFolder folder = new();

    public ManifestTests()
    {
        folder.Write("eeg/a.edf", "");
        folder.Write("eeg/b.edf", "");
    }

    [Theory]
    [InlineData(Clean)]
    [InlineData("path,subject,session\neeg/a.edf,007\0,\neeg/b.edf,Mu\u0308ller,2\n")]
    [InlineData("path;subject;session\r\neeg\\a.edf;007;\r\n.\\eeg\\b.edf;Müller;2")]
    [InlineData("PATH\tSubject\tSESSİON\rEEG/A.EDF\t007\reeg/b.edf\tMüller\t2\r")]
    [InlineData("Study one, spring\n\nsep=,\n path , subject ,session,,\n,,\n\"eeg/a.edf\", \"007\",,,\n\n# moved\neeg/b.edf,Müller\u00A0,2,,\n")]
    public void Every_spelling_gives_the_same_entries(string text) => AssertClean(folder.Write("m.csv", text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void Every_encoding_gives_the_same_entries(int codePage, bool mark) =>
        AssertClean(folder.Write("m.csv", Encoding.GetEncoding(codePage).GetBytes(mark ? $"\uFEFF{Clean}" : Clean)));

    [Theory]
    [InlineData("path,subject\n", "lists no recordings")]
    [InlineData("file,subject\na.edf,1\n", "no column named path")]
    [InlineData("path,subject\na.edf,1\n,2\n", "line 3: there is no path")]
    [InlineData("path,subject\na.edf,Doe, J\n", "line 2: there are more cells")]
    [InlineData("path,subject\na.edf,5\"\nb.edf,2\n", "line 2: a quotation mark")]
    [InlineData("path,subject\na.edf,5\"\nb.edf,2\"\n", "line 2: a quotation mark")]
    [InlineData("path,subject,Subject\na.edf,1,2\n", "two columns named subject")]
    public void A_malformed_one_is_refused_by_line(string text, string cause) => Made.Refused(() => Dataset.Open(folder.Write("m.csv", text)), "m.csv", cause);

    [Fact]
    public void A_stray_byte_spoils_no_other_text() => Assert.Equal("Zoë Müller \uFFFD!", TextFile.Decode([.. "Zoë Müller "u8, 0xE9, .. "!"u8]));

    [Fact]
    public void A_file_is_found_however_its_accents_are_composed()
    {
        folder.Write("Zoe\u0308.edf", "");
        Assert.True(File.Exists(Dataset.Open(folder.Write("m.csv", "path\nZoë.edf\n")).Entries[0].Path));
    }

    [Fact]
    public void Doubtful_labels_are_noted()
    {
        var notes = Dataset.Open(folder.Write("m.csv", "path,subject\na.edf,007\nb.edf,7.0\nc.edf,\n")).Notes;
        Made.Said(notes, "007 and 7.0");
        Made.Said(notes, "no subject for 1 of its 3");
    }

    public void Dispose() => folder.Dispose();

    private static void AssertClean(string path)
    {
        var dataset = Made.InCulture("tr-TR", () => Dataset.Open(path));
        Assert.Equal(["subject", "session"], dataset.Columns);
        Assert.All(dataset.Entries, entry => Assert.True(File.Exists(entry.Path)));
        Assert.Equal(["007", "Müller"], Made.Column(dataset, "SUBJECT"));
        Assert.Equal([null, "2"], Made.Column(dataset, "session"));
    }
}
