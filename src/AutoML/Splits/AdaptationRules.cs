using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Where <c>--adapt</c> is sound. A group is re-centred on the mean of its windows on one side of the split, so those
/// must be of several classes: the mean of one class is that class.
/// </summary>
internal static class AdaptationRules
{
    /// <summary>
    /// Groups whose shares of a class lie further apart than this get means that differ by class, and not only by
    /// group.
    /// </summary>
    private const double MostShareDifference = 0.25;

    /// <summary>With fewer windows, each is a large part of the mean that is taken from it.</summary>
    private const int FewWindows = 10;

    /// <summary>Refuses a run that tells people apart.</summary>
    public static void Check(ExperimentSettings settings)
    {
        if (settings is { Adapt.Count: > 0, IsIdentity: true })
        {
            throw new BadInputException("--adapt takes out what sets people and sessions apart, which is what identity "
                + "rests on, and the groups could give the answer away. Give another --target, or leave out --adapt.");
        }
    }

    /// <summary>Refuses what would erase or leak the class, and notes groups that are small or unlike.</summary>
    public static void Check(
        Corpus corpus, IReadOnlyList<TestFold> folds, ExperimentSettings settings, Action<string> note)
    {
        if (settings.Adapt.Count == 0)
        {
            return;
        }

        var groups = Grouping.Checked(settings.Adapt, corpus, "--adapt");
        var sides = folds.SelectMany(fold => new[]
        {
            (Name: "training", Table: fold.Table.Take(fold.Training)),
            (Name: "test", Table: fold.TestWindows),
        }).Where(side => side.Table.Count > 0).ToList();
        RefuseSingleClasses(
            corpus.Windows, groups, settings.Target, "", "Choose columns whose groups hold every class");
        foreach (var (name, table) in sides)
        {
            RefuseSingleClasses(
                table, groups, settings.Target, $" in the {name} set", "Choose another --test or --split");
        }

        var members = sides.SelectMany(side => groups.Rows(side.Table).Select(side.Table.Take)).ToList();
        NoteUnequalGroups(members, groups, corpus.Windows.Classes, note);
    }

    private static void RefuseSingleClasses(
        WindowTable table, Grouping groups, string target, string where, string wayOut)
    {
        var single = groups.Rows(table).Select(table.Take).Where(own => own.Classes.Count == 1).ToList();
        if (single is [var first, ..])
        {
            var others = single.Count > 1 ? $", and so do {single.Count - 1} more groups" : "";
            throw new BadInputException(
                $"--adapt {string.Join(',', groups.Columns)}: {groups.NameOf(first.Rows[0].Source.Entry)} has only "
                + $"{target}={first.Classes[0]}{where}{others}. "
                + "Re-centring a group of one class would erase that class, "
                + $"or give it away. {wayOut}, or leave such recordings out with --where.");
        }
    }

    private static void NoteUnequalGroups(
        List<WindowTable> members, Grouping groups, IReadOnlyList<string> classes, Action<string> note)
    {
        if (members.MinBy(own => own.Count) is { Count: < FewWindows } smallest)
        {
            note($"{Name(smallest)} is re-centred on only {smallest.Count} windows, so its features may be unsteady.");
        }

        var widest = classes.MaxBy(
            name => members.Max(own => Share(own, name)) - members.Min(own => Share(own, name)))!;
        var least = members.MinBy(own => Share(own, widest))!;
        var most = members.MaxBy(own => Share(own, widest))!;
        if (Share(most, widest) - Share(least, widest) > MostShareDifference)
        {
            note(FormattableString.Invariant($"The class {widest} is {Share(least, widest):0%} of {Name(least)} and ")
                + FormattableString.Invariant($"{Share(most, widest):0%} of {Name(most)}. ")
                + "Re-centring groups whose mixes differ takes out part of what tells the classes apart.");
        }

        string Name(WindowTable own) => groups.NameOf(own.Rows[0].Source.Entry);

        static double Share(WindowTable own, string name) =>
            (double)own.Rows.Count(row => row.Class == name) / own.Count;
    }
}
