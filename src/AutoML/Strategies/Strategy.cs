namespace EegMl.AutoML;

/// <summary>A way to choose a pipeline on training data.</summary>
internal interface ISearch
{
    IReadOnlyList<Trial> Trials { get; }

    /// <summary>Whether cancellation ended it before its budget did.</summary>
    bool Interrupted { get; }

    /// <summary>Returns the winner.</summary>
    Trial Run();
}
