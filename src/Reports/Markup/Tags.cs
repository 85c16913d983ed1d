namespace EegMl.Reports;

/// <summary>The small pieces that several sections share.</summary>
internal static class Tags
{
    public static Html Winner(bool holds) => holds ? Html.Of($" <span class=\"tag\">winner</span>") : Html.None;

    public static Html Undertrained(bool holds) =>
        holds ? Html.Of($" <span class=\"tag care\">undertrained</span>") : Html.None;

    /// <summary>A large figure at the top of a report.</summary>
    public static Html Card(string figure, string meaning, string detail) =>
        Html.Of($"<div><b>{figure}</b>{meaning}<small>{detail}</small></div>");

    /// <summary>A pipeline's short name, which opens to its exact text.</summary>
    public static Html Pipeline(string name, string exact, Html marks = default) =>
        Html.Of($"<details class=\"pipeline printed\"><summary>{name}{marks}</summary>{Html.Code(exact)}</details>");
}
