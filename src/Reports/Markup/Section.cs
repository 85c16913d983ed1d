namespace EegMl.Reports;

/// <summary>A titled part of a report. A run that has nothing to show for one gets null instead.</summary>
internal sealed class Section(string title, params Html[] parts)
{
    public string Title => title;

    public Html Body { get; } = Html.Join(parts);
}
