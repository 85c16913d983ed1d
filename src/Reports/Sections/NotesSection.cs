using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>What the run decided or noticed, apart from what the report shows elsewhere.</summary>
internal static class NotesSection
{
    public static Section? Of(RunResult result)
    {
        string[] shown = [result.Split.Reason, .. result.Confounds?.Select(confound => confound.Note) ?? []];
        var notes = result.Notes.Except(shown).Select(Html (note) => note).ToList();
        return notes.Count == 0 ? null : new Section("Notes", Html.List(notes));
    }
}
