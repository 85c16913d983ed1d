using EegMl.Core;

namespace EegMl.Reports;

/// <summary>The document around the sections.</summary>
internal static class Page
{
    public static string Of(string name, IReadOnlyList<Func<Html>> sections)
    {
        var parts = new Html[sections.Count];
        Workers.For(parts.Length, index => parts[index] = sections[index]());
        using var styles = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            {Html.Of($"<title>{name} · EegMl</title>")}
            <style>{styles.ReadToEnd()}</style>
            </head>
            <body>
            {Html.Of($"<header><b>EegMl</b><span>{name}</span></header>")}
            <main>
            {Html.Join(parts)}</main>
            </body>
            </html>

            """;
    }
}
