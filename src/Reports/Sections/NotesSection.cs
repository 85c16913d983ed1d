using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>What the run decided or noticed, but for the reason of its split, which has a section of its own.</summary>
internal static class NotesSection
{
    public static Section? Of(RunResult result)
    {
        var notes = result.Notes.Where(note => note != result.Split.Reason).Select(Html (note) => note).ToList();
        return notes.Count == 0 ? null : new Section("Notes", Html.List(notes));
    }
}
