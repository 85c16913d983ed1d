namespace EegMl.Signals.Tests;

public class CsvOutputTests
{
    [Fact]
    public void Formulas_are_defused_and_numbers_are_not()
    {
        using var text = new StringWriter();
        Made.InCulture("de-DE", () =>
        {
            CsvOutput.Write(text, ["=a", "b"], [["=1+1", -1.5], ["-1", double.NaN], ["@x, y", null]]);
            return 0;
        });
        Assert.Equal("'=a,b\n'=1+1,-1.5\n-1,\n\"'@x, y\",\n", text.ToString());
    }

    [Fact]
    public void Any_text_comes_back_as_it_was()
    {
        using var folder = new TempFolder();
        string[] texts = ["=cmd|x", "'=already", "'plain", "+a", "\tTab", "two\nlines", "say \"hi\"", "a;b", " padded ", "", "007", "Müller"];
        CsvOutput.Write(folder["out.csv"], ["n", "text"], texts.Select(text => new object[] { 1, text }));
        Assert.Equal(texts, CsvOutput.Read(folder["out.csv"]).Select(row => row["text"]));
    }
}
