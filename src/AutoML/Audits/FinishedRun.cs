namespace EegMl.AutoML;

/// <summary>A model, and the test fold that it was scored on.</summary>
internal sealed record TestedModel(SearchResult Search, TestFold Fold);

/// <summary>What an audit may look at, once nothing is left to choose.</summary>
/// <param name="Corpus">All the data.</param>
/// <param name="Protocol">How they were split.</param>
/// <param name="Task">What was asked of the model.</param>
/// <param name="Saved">The search whose winner is saved.</param>
/// <param name="Tested">The model behind each test fold. In a hold-out, that is the saved one.</param>
/// <param name="Predictions">What those models said.</param>
/// <param name="Folder">The run folder.</param>
/// <param name="Log">Where notes go.</param>
/// <param name="Deadline">When the run must end.</param>
internal sealed record FinishedRun(
    Corpus Corpus,
    Protocol Protocol,
    LearningTask Task,
    SearchResult Saved,
    IReadOnlyList<TestedModel> Tested,
    IReadOnlyList<TestPrediction> Predictions,
    RunFolder Folder,
    RunLog Log,
    Deadline Deadline);
