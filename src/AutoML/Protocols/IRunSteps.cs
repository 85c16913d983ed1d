namespace EegMl.AutoML;

/// <summary>What a protocol may ask of its run.</summary>
internal interface IRunSteps
{
    RunFolder Folder { get; }

    RunLog Log { get; }

    /// <summary>The user's. A protocol obeys it only where its test takes long, since it loses the score.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>Runs a search, with an equal share of the time that is left, and refits its winner.</summary>
    SearchResult Search(int number);

    /// <summary>Adds a model's predictions on a test fold to the run's scores.</summary>
    void Score(SearchResult search, TestFold fold);
}
