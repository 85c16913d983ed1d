using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EegMl.Reports.Tests;

/// <summary>Reads the charts of a page.</summary>
internal static partial class Svg
{
    public static List<XElement> Elements(string html) =>
    [
        .. Images().Matches(html)
            .Select(match => Encoding.UTF8.GetString(Convert.FromBase64String(match.Groups[1].Value)))
            .SelectMany(svg => XDocument.Parse(svg).Descendants()),
    ];

    public static List<string> Texts(Html html) => [.. Elements(html.ToString()).Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    /// <summary>The charts as a wide screen shows them.</summary>
    [GeneratedRegex(" src=\"data:image/svg\\+xml;base64,([^\"]*)")]
    public static partial Regex Images();
}
