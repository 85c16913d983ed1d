namespace EegMl.Reports;

/// <summary>The marks beside a pipeline or a score.</summary>
internal static class Tags
{
    public static Html Winner(bool holds) => holds ? Html.Of($" <span class=\"tag\">winner</span>") : Html.None;

    public static Html Undertrained(bool holds) => holds ? Html.Of($" <span class=\"tag care\">undertrained</span>") : Html.None;
}
