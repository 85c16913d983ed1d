using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// The rows that one fit may learn from. A network trains on the training rows of <paramref name="NetworkFold"/> and stops early on the others.
/// </summary>
internal sealed record FitScope(WindowTable Table, int[] Rows, Fold? NetworkFold, SplitKind InnerKind)
{
    /// <summary>
    /// For an identity model whose validation people have no class in the fit: its inner choices are made on its own people's other sessions.
    /// </summary>
    public static FitScope WithoutPeople(WindowTable table, Fold fold) => new(table, fold.Training, null, SplitKind.Session);

    /// <summary>The inner fold, where the caller has one. Otherwise it is drawn by <see cref="InnerKind"/>.</summary>
    public Fold? Inner { get; init; }

    /// <summary>Whether the table's other rows are tested, so that not even a feature without labels may be fitted on them.</summary>
    public bool IsTestTurn { get; init; }

    /// <summary>Fits with equal keys share their trained networks.</summary>
    public object NetworkKey => NetworkFold ?? (object)this;
}
