namespace EegMl.AutoML;

/// <summary>Pools the test windows of each person into one decision.</summary>
internal static class PersonScoring
{
    private static readonly string[] ControlWords =
    [
        "control", "controls", "ctrl", "healthy", "hc", "nc", "cn", "td", "normal", "typical", "well",
        "no", "non", "not", "negative",
    ];

    /// <summary>Each person's windows must all be of one class.</summary>
    public static PersonResults Of(IReadOnlyList<TestPrediction> predictions)
    {
        PersonDecision[] people =
            [.. predictions.GroupBy(own => own.Row.Source.Subject).Select(own => Decide([.. own]))];
        var classes = people.ToLookup(person => person.Actual);
        var results = new PersonResults
        {
            People = people,
            BalancedAccuracy = Accuracy.Balanced(people.Select(person => (person.Actual, person.Predicted))),
        };
        if (classes.Count != 2)
        {
            return results;
        }

        var positive = Positive(classes.Select(own => own.Key));
        var (sensitivity, ofSensitivity) = Share([.. classes[positive]]);
        var (specificity, ofSpecificity) = Share([.. people.Except(classes[positive])]);
        return results with
        {
            Positive = positive,
            Sensitivity = sensitivity,
            SensitivityInterval = ofSensitivity,
            Specificity = specificity,
            SpecificityInterval = ofSpecificity,
        };
    }

    /// <summary>
    /// The class that is not named like a control group, or else the last: 1 and not 0, true and not false.
    /// </summary>
    public static string Positive(IEnumerable<string> classes) =>
        classes.OrderByDescending(IsControl).ThenBy(name => name, Selection.NaturalOrder).Last();

    private static bool IsControl(string name) =>
        name.Split(' ', '-', '_').Intersect(ControlWords, StringComparer.OrdinalIgnoreCase).Any();

    private static PersonDecision Decide(TestPrediction[] windows)
    {
        // Where a person is in several folds, their models may know different classes.
        var predicted = TestScoring.Decide([.. windows.Where(own => own.Classes.SequenceEqual(windows[0].Classes))]);
        return new PersonDecision
        {
            Name = windows[0].Row.Source.Subject,
            Actual = windows[0].Row.Class,
            Predicted = predicted,
            Agreement = (double)windows.Count(own => own.Predicted == predicted) / windows.Length,
        };
    }

    private static (double Share, Interval Interval) Share(PersonDecision[] people)
    {
        var share = (double)people.Count(person => person.Actual == person.Predicted) / people.Length;
        var (low, high) = Bootstrap.Wilson(share, people.Length);
        return (share, new Interval(low, high, "people", people.Length));
    }
}
