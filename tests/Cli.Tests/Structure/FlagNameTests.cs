using System.Reflection;
using EegMl.AutoML;
using EegMl.Core;
using Mono.Cecil;

namespace EegMl.Cli.Tests;

/// <summary>
/// Holds the table of <see cref="OptionNames"/> to the libraries' messages and to their public names.
/// </summary>
public sealed class FlagNameTests
{
    // These hand flags to another program, or are reached only from the tool.
    private static readonly string[] Exempt = ["SlurmJobs", "SlurmCommands", "Mirror", "EegmmidbDownload"];

    private static string[] Libraries =>
    [
        .. new DirectoryInfo(TestPaths.Repository("src")).GetDirectories()
            .Where(project => project.Name != "Cli")
            .Select(project => Path.Combine(AppContext.BaseDirectory, $"EegMl.{project.Name}.dll")),
    ];

    [Fact]
    public void Every_flag_in_a_librarys_text_has_a_name_that_a_program_can_set()
    {
        var known = Libraries.Select(Assembly.LoadFrom).SelectMany(library => library.ExportedTypes)
            .SelectMany(type => type.GetMembers().Select(member => member.Name)
                .Concat(
                    type.GetMethods().SelectMany(method => method.GetParameters()).Select(parameter => parameter.Name)))
            .ToHashSet();

        var flags = Libraries.SelectMany(FlagsIn).Distinct().ToList();

        Assert.Contains(flags, found => found.Flag == "window");
        Assert.Empty(flags.Where(found => !known.Contains(OptionNames.ByFlag.GetValueOrDefault(found.Flag))).ToList());
    }

    [Fact]
    public void Every_setting_is_called_by_its_own_property() => Assert.All(
        SettingKeys.All, key => Assert.Equal($"'{key.Property}'", OptionNames.ForCSharp($"--{key.Name}")));

    private static List<(string Type, string Flag)> FlagsIn(string library)
    {
        using var module = ModuleDefinition.ReadModule(library);
        return
        [
            .. from type in module.GetTypes()
               where !Exempt.Contains(type.FullName.Split('/')[0].Split('.')[^1])
               from method in type.Methods
               where method.HasBody
               from text in method.Body.Instructions.Select(instruction => instruction.Operand).OfType<string>()
               from flag in OptionNames.FlagsIn(text)
               select (type.FullName, flag),
        ];
    }
}
