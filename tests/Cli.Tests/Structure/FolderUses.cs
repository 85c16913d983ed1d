using System.Text.RegularExpressions;
using Mono.Cecil;

namespace EegMl.Cli.Tests;

/// <summary>
/// Which top-level folder of a project uses which, read from its assembly. Files at its top belong to none.
/// </summary>
internal static partial class FolderUses
{
    /// <summary>
    /// The type <paramref name="User"/> in one folder names the type <paramref name="Used"/> in another.
    /// </summary>
    public sealed record Use(string From, string To, string User, string Used);

    public static IReadOnlyList<Use> Of(string projectFolder, string assemblyPath)
    {
        var sources = SourcesByType(projectFolder);
        using var module = ModuleDefinition.ReadModule(assemblyPath);
        var types = module.Types.Where(type => sources.ContainsKey(NameOf(type))).ToList();
        var constants = types
            .SelectMany(type => type.Fields.Where(field => field.HasConstant))
            .Select(field => $"{NameOf(field.DeclaringType)}.{field.Name}")
            .ToHashSet();

        return [.. (
            from type in types
            let source = sources[NameOf(type)]
            from used in Mentions(type).Where(other => other.Scope == module).Select(NameOf)
                .Concat(Inlined(source.Code))
            where sources.ContainsKey(used) && sources[used].Folder != source.Folder
            select new Use(source.Folder, sources[used].Folder, NameOf(type), used)).Distinct()];

        // The compiler copies a constant's value, so only the source tells where it came from.
        IEnumerable<string> Inlined(string code) => MemberAccess().Matches(code)
            .Where(access => constants.Contains(access.Value))
            .Select(access => access.Groups["type"].Value);
    }

    /// <summary>A paragraph for each shortest ring of folders, with the types that make each of its steps.</summary>
    public static IEnumerable<string> Cycles(IReadOnlyList<Use> uses)
    {
        var steps = uses.ToLookup(use => (use.From, use.To));
        var next = steps.Select(step => step.Key).Order().ToLookup(step => step.From, step => step.To);
        return next.SelectMany(folder => folder.Select(second => PathBetween(second, folder.Key)))
            .Where(ring => ring is not null)
            .OrderBy(ring => ring.Length)
            .DistinctBy(ring => string.Join(' ', ring.Order()))
            .Select(ring => string.Join('\n', ring.Select((from, i) => Describe(from, ring[(i + 1) % ring.Length]))));

        string[] PathBetween(string start, string end)
        {
            var paths = new Queue<string[]>([[start]]);
            var seen = new HashSet<string> { start };
            while (paths.TryDequeue(out var path))
            {
                if (path[^1] == end)
                {
                    return path;
                }

                foreach (var folder in next[path[^1]].Where(seen.Add))
                {
                    paths.Enqueue([.. path, folder]);
                }
            }

            return null;
        }

        string Describe(string from, string to) =>
            $"{from} uses {to}: {string.Join(", ", steps[(from, to)].Select(use => $"{use.User} -> {use.Used}").Order())}";
    }

    private static Dictionary<string, (string Folder, string Code)> SourcesByType(string projectFolder) => (
        from folder in new DirectoryInfo(projectFolder).GetDirectories()
        where folder.Name is not ("bin" or "obj")
        from file in folder.GetFiles("*.cs", SearchOption.AllDirectories)
        let code = Comment().Replace(File.ReadAllText(file.FullName), "")
        from declaration in Declaration().Matches(code)
        select (Type: declaration.Groups["name"].Value, Source: (folder.Name, code)))
        .DistinctBy(found => found.Type)
        .ToDictionary(found => found.Type, found => found.Source);

    /// <summary>Nested types, lambdas and iterators go by the name of the type that holds them.</summary>
    private static string NameOf(TypeReference type) =>
        type.DeclaringType is { } outer ? NameOf(outer) : type.Name.Split('`')[0];

    private static IEnumerable<TypeReference> Mentions(TypeDefinition type)
    {
        var operands = type.Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand);
        object[] parts =
        [
            type.BaseType, .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields, .. type.Methods, .. operands,
        ];
        return parts.SelectMany(TypesIn).Concat(type.NestedTypes.SelectMany(Mentions));
    }

    private static IEnumerable<TypeReference> TypesIn(object part) => part switch
    {
        GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(TypesIn),
        TypeSpecification wrapper => TypesIn(wrapper.ElementType),
        TypeReference type => [type],
        GenericInstanceMethod generic =>
            generic.GenericArguments.SelectMany(TypesIn).Concat(TypesIn(generic.ElementMethod)),
        MethodDefinition method => method.Parameters.Select(parameter => parameter.ParameterType)
            .Append(method.ReturnType).Append(method.DeclaringType).SelectMany(TypesIn),
        FieldDefinition field => TypesIn(field.FieldType).Concat(TypesIn(field.DeclaringType)),
        MemberReference member => TypesIn(member.DeclaringType),
        _ => [],
    };

    [GeneratedRegex(
        @"^(?:public|internal)[\w ]*? (?:class|struct|interface|enum|record(?: class| struct)?) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^\s*//.*$", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<![\w.])(?<type>[A-Z]\w*)\.\w+")]
    private static partial Regex MemberAccess();
}
