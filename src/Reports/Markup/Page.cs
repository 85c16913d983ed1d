using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Reports;

/// <summary>The document: the answer, links to the sections, and the sections.</summary>
internal static class Page
{
    public static string Of(string name, Html answer, IReadOnlyList<Func<Section?>> makers)
    {
        var made = new Section?[makers.Count];
        Workers.For(made.Length, index => made[index] = makers[index]());
        var sections = made.OfType<Section>().Index().ToList();
        var links = sections.Select(section => Html.Of($"<a href=\"#part{section.Index}\">{section.Item.Title}</a> "));
        var parts = sections.Select(section => Html.Of(
            $"<section id=\"part{section.Index}\"><h2>{section.Item.Title}</h2>{section.Item.Body}</section>\n"));
        using var styles = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);

        // Older runs, and the notes of failed trials, hold full paths.
        return HomeFolders.Hide($"""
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
            <section>{answer}</section>
            <nav>{Html.Join(links)}</nav>
            {Html.Join(parts)}</main>
            </body>
            </html>

            """);
    }
}
