using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using EegMl.Core;

namespace EegMl.Onnx;

/// <summary>
/// What a saved model holds of a user's stage that has no ONNX form. The code stays in the user's assembly.
/// </summary>
/// <param name="FormatVersion">Of this record.</param>
/// <param name="Assembly">The simple name of the assembly.</param>
/// <param name="Stage">The stage's text with every option.</param>
/// <param name="Shape">The windows that a feature reads. Null for a learner.</param>
/// <param name="Width">The numbers that it writes for a row.</param>
/// <param name="State">What it has learned, as the stage wrote it.</param>
internal sealed record SavedStage(
    int FormatVersion, string Assembly, string Stage, WindowShape? Shape, int Width, byte[] State)
{
    public const int CurrentFormat = 1;

    private static readonly JsonSerializerOptions Strict = new()
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>How a stage's state is written unless the stage knows better.</summary>
    public static JsonSerializerOptions StateJson { get; } = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static SavedStage Parse(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var version = document.RootElement.GetProperty(nameof(FormatVersion)).GetInt32();
            FormatVersions.Check("The model's custom stage", version, CurrentFormat);
            return document.Deserialize<SavedStage>(Strict)!;
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException("The settings of the model's custom stage are damaged. Copy it again.", error);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this);

    /// <summary>
    /// Finds the stage among this program's own assemblies. The file can only choose among types that were written as
    /// stages: it names no path and no other type.
    /// </summary>
    public RowFunction Restore()
    {
        var name = Stage.Split('(')[0];
        var types = Find(Assembly).SelectMany(TypesOf)
            .Where(type => type.IsAssignableTo(typeof(ICustomStage)) && CustomStages.CanBeMade(type))
            .Where(type => CustomStages.NameOf(type) == name)
            .ToList();
        if (types is not [var only])
        {
            throw new BadInputException(types is []
                ? $"The model needs the stage '{name}' of the assembly '{Assembly}', which this program does not have. "
                    + "Score it from a program that references that assembly, or give the stage an ONNX form."
                : $"The assembly '{Assembly}' has several stages called '{name}'. Rename all but one.");
        }

        var stage = StageText.Parse(Stage, [(Stage)Activator.CreateInstance(only)!], "stage").Stage;
        try
        {
            return ((ICustomStage)stage).Restore(this);
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException($"{only.Name} cannot load what it saved: {error.Message}", error);
        }
    }

    private static IEnumerable<Assembly> Find(string name)
    {
        var loaded =
            AppDomain.CurrentDomain.GetAssemblies().Where(assembly => assembly.GetName().Name == name).ToList();
        try
        {
            // An assembly that the program references is not loaded until something asks for it.
            var isPlainName = name != "" && name.All(c => char.IsLetterOrDigit(c) || c is '.' or '_' or '-' or ' ');
            return loaded is [] && isPlainName
                ? [System.Reflection.Assembly.Load(new AssemblyName { Name = name })]
                : loaded;
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            return [];
        }
    }

    private static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException error)
        {
            // A program that only scores may lack what the assembly's other types need.
            return error.Types.OfType<Type>();
        }
    }
}
