using System.IO.Compression;
using EegMl.Core;

namespace EegMl.Signals.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly TempFolder folder = new();

    [Fact]
    public void A_manifest_may_be_a_workbook_with_a_title_padded_numbers_and_dates()
    {
        Made.Files(folder, "a.edf");
        folder.Write("manifest.xlsx", Workbook("Path"));

        var entry = Dataset.Open(folder.Path).Entries.Single();

        Assert.Equal(folder["a.edf"], entry.Path);
        Assert.Equal(["007", "2", "2024-01-01"], entry.Labels.Values);
    }

    [Fact]
    public void A_workbook_without_paths_is_refused() =>
        Made.Refused(() => Dataset.Open(folder.Write("m.xlsx", Workbook("file"))), "m.xlsx", "no column named path");

    [Fact]
    public void A_damaged_workbook_gives_a_manifest_or_a_clear_error()
    {
        var random = new Random(1);
        for (var turn = 0; turn < 200; turn++)
        {
            var bytes = Workbook("path");
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var path = folder.Write("m.xlsx", turn % 4 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);

            var error = Record.Exception(() => Dataset.Open(path));

            Assert.True(error is null or BadInputException, $"{error}");
        }
    }

    public void Dispose() => folder.Dispose();

    private static byte[] Workbook(string pathHeader)
    {
        static string Text(params string[] cells) =>
            string.Concat(cells.Select(cell => $"<c t='inlineStr'><is><t>{cell}</t></is></c>"));
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='a' sheetId='1' r:id='s'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='s' Type='{Relations}/worksheet' Target='sheet.xml'/>"
                + $"<Relationship Id='t' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>"),
            ("xl/sheet.xml", $"<worksheet {Main}><sheetData><row>{Text("My study")}</row>"
                + $"<row>{Text(pathHeader, "subject", "session", "date")}</row>"
                + $"<row>{Text("a.edf")}<c s='1'><v>7</v></c><c><v>2</v></c><c s='2'><v>45292</v></c></row></sheetData></worksheet>"),
        ];
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }
}
