namespace EegMl.Core;

/// <summary>What a stage from a user's own assembly must keep to, so that its text can stand for it.</summary>
internal static class CustomStages
{
    /// <summary>The type's name as pipelines write it: <c>LineLength</c> is <c>line-length</c>.</summary>
    public static string NameOf(Type type) => StageText.Key(type.Name);

    /// <summary>The stage with its default options. Refuses one that could not be made again from its text.</summary>
    public static Stage DefaultOf(Stage stage)
    {
        var type = stage.GetType();
        if (!CanBeMade(type))
        {
            throw new BadInputException(
                $"{type.Name} cannot be a stage. Give it a public constructor without parameters and no type "
                + "parameters, and make each option a property with init and a default.");
        }

        var defaults = (Stage)Activator.CreateInstance(type)!;
        StageText.Parse(StageText.Format(stage, all: true), [defaults], "stage");
        return defaults;
    }

    public static bool CanBeMade(Type type) =>
        type is { IsAbstract: false, IsGenericType: false } && type.GetConstructor(Type.EmptyTypes) is not null;

    /// <summary>
    /// Checks that each dimension is an option, and gives its values that option's type: 1 may stand for 1.0.
    /// </summary>
    public static IReadOnlyList<Dimension> Checked(Stage stage, IEnumerable<Dimension> space)
    {
        var options = StageText.Options(stage).ToDictionary(option => option.Name, option => option.PropertyType);
        return [.. space.Select(dimension =>
        {
            var place = $"The search space of {stage.GetType().Name}: {dimension.Property}";
            var type = options.GetValueOrDefault(dimension.Property) ?? throw new BadInputException(
                $"{place} is not a public property with init. {Spelling.Hint(dimension.Property, options.Keys)}");
            var values = dimension.Values.Select(value => OptionText.Parse(OptionText.Format(value), type, place));
            return new Dimension(dimension.Property, [.. values], dimension.Ordered);
        })];
    }

    /// <summary>The origin of each row, with empty names where the data give none.</summary>
    public static IReadOnlyList<WindowOrigin> OriginsOf(Labels labels) =>
        [.. labels.Origins ?? Enumerable.Repeat(new WindowOrigin("", "", ""), labels.Classes.Length)];
}
