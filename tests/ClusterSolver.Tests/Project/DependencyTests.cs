using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ClusterSolver.Tests.Project;

/// <summary>The rules of docs/architecture.md.</summary>
public sealed partial class DependencyTests
{
    private const string Prefix = "ClusterSolver.";

    private static readonly string[] Solver =
        ["Numerics", "Documents", "Mechanics", "Models", "Sweeps", "Data", "DesignTables", "Reporting"];

    /// <summary>A project of the solver may use those before it.</summary>
    private static readonly Dictionary<string, string[]> Allowed =
        new(Solver.Select((name, place) => KeyValuePair.Create(name, Solver[..place])))
        {
            ["Mechanics"] = ["Numerics"],
            ["Protocol"] = [],
            ["Client"] = ["Protocol"],
            ["Worker"] = [.. Solver[..5], "Protocol"],
            ["Coordinator"] = [.. Solver, "Protocol"],
            ["Web"] = [.. Solver, "Protocol", "Coordinator"],
        };

    public static TheoryData<string> Libraries =>
        [.. Directory.GetDirectories(Checkout.PathOf("src"), $"{Prefix}*").Select(folder =>
            Path.GetFileName(folder)[Prefix.Length..])
            .Where(name => name != "Cli")];

    public static TheoryData<string> SolverProjects => [.. Solver];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void AProjectUsesOnlyThoseBelowIt(string project) =>
        Assert.Empty(
            Uses(project).Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Except(Allowed[project].Select(name => Prefix + name)));

    [Theory]
    [MemberData(nameof(SolverProjects))]
    public void TheSolverKnowsNothingOfNetworksOrTheConsole(string project) =>
        Assert.All(
            Uses(project), name => Assert.DoesNotMatch(
                @"^(Grpc|Google\.Protobuf|Microsoft\.AspNetCore|NATS|System\.Net\.(Http|Sockets)|System\.Console)", name));

    [Fact]
    public void MechanicsNeedsNoPackageAndOpensItsInternalsOnlyToModels()
    {
        Assert.All(Uses("Mechanics").Concat(Uses("Numerics")), name => Assert.Matches(@"^(System|ClusterSolver)\.", name));
        Assert.Equal(
            ["ClusterSolver.Models"],
            Assembly.Load(Prefix + "Mechanics").GetCustomAttributes<InternalsVisibleToAttribute>().Select(to => to.AssemblyName)
                .Except(["ClusterSolver.Tests", "ClusterSolver.Probe"]));
    }

    /// <summary>
    /// A namespace counts as importing those that enclose it, since it sees their types. A project's own namespace is left out:
    /// the released public types must stay there, both the entry points and the types that all its folders use.
    /// </summary>
    [Fact]
    public void NoNamespacesImportEachOther()
    {
        string[] files = [.. Sources().Select(File.ReadAllText)];
        HashSet<string> namespaces = [.. files.Select(NamespaceOf).Where(name => name.Count('.') > 1)];
        ILookup<string, string> imports = files.Where(text => namespaces.Contains(NamespaceOf(text)))
            .SelectMany(text => Imports(text, namespaces), (text, used) => (From: NamespaceOf(text), To: used))
            .Where(import => import.From != import.To).Distinct().ToLookup(import => import.From, import => import.To);
        Assert.True(imports.Count > 20);
        Assert.Equal("", string.Join('\n',
            from user in imports from used in user where Reaches(used, user.Key, []) select $"{user.Key} imports {used}"));

        bool Reaches(string start, string end, HashSet<string> seen) =>
            start == end || (seen.Add(start) && imports[start].Any(next => Reaches(next, end, seen)));
    }

    /// <summary>The command line turns 'option "samples"' into its flag, and other front ends show it as it is.</summary>
    [Fact]
    public void NoMessageOfTheSolverNamesAFlag() => Assert.Equal("", string.Join('\n',
        from path in Sources()
        where Solver.Any(project => path.Contains(Prefix + project, StringComparison.Ordinal))

            // These write whole command lines, and a stored reason.
            && Path.GetFileName(path) is not ("Provenance.cs" or "TableOptions.cs" or "OptionText.cs" or "Fault.cs")
        from line in File.ReadLines(path)
        where !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && Flag().IsMatch(line)
        select $"{Path.GetFileName(path)}: {line.Trim()}"));

    private static string[] Sources() => Directory.GetFiles(Checkout.PathOf("src"), "*.cs", SearchOption.AllDirectories);

    private static string NamespaceOf(string text) => Declared().Match(text).Groups[1].Value;

    /// <summary>
    /// Every namespace that a file names, in a using directive or before a type, and those that enclose its own.
    /// </summary>
    private static IEnumerable<string> Imports(string text, HashSet<string> namespaces) => Dotted().Matches(text)
        .Select(name => Enclosing(name.Value, namespaces).MaxBy(known => known.Length)).OfType<string>()
        .Concat(Enclosing(NamespaceOf(text), namespaces));

    private static IEnumerable<string> Enclosing(string name, HashSet<string> namespaces) =>
        namespaces.Where(known => $"{name}.".StartsWith($"{known}.", StringComparison.Ordinal));

    private static IEnumerable<string> Uses(string project) =>
        Assembly.Load(Prefix + project).GetReferencedAssemblies().Select(used => used.Name!);

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Declared();

    [GeneratedRegex(@"\bClusterSolver(\.\w+)+")]
    private static partial Regex Dotted();

    [GeneratedRegex(@"[""' ]--([a-z]{2}|\{)")]
    private static partial Regex Flag();
}
