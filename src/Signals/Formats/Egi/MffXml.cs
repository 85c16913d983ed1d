using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace EegMl.Signals;

/// <summary>
/// The XML files of an MFF folder. Each has a namespace of its own, so elements are found by their local names.
/// </summary>
internal static class MffXml
{
    private const long MostCharacters = 256 << 20;

    /// <summary>Null if the folder has no such file.</summary>
    public static XElement? Load(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            return null;
        }

        ForeignFiles.Refuse(path, RecordingFile.Head(path));
        try
        {
            using var file = File.OpenRead(path);
            using var reader = XmlReader.Create(file, new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                CheckCharacters = false,
                MaxCharactersInDocument = MostCharacters,
            });
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw FileProblem.Damaged(path, $"it is not valid XML", error);
        }
    }

    /// <summary>The elements of that name at any depth.</summary>
    public static IEnumerable<XElement> All(this XElement? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    /// <summary>The text of the child of that name; empty if there is none.</summary>
    public static string Text(this XElement? parent, string name) => string.Concat(
        from child in parent?.Elements().Where(element => element.Name.LocalName == name).Take(1) ?? []
        from text in child.Nodes().OfType<XText>()
        select text.Value).Trim();

    public static double? Number(this XElement? parent, string name) => FieldText.Number(parent.Text(name));

    public static DateTimeOffset? Time(this XElement? parent, string name) =>
        DateTimeOffset.TryParse(
            parent.Text(name), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
}
