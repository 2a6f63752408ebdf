using System.Reflection;

namespace ClusterSolver.Tests.Project;

/// <summary>The rules of docs/architecture.md, checked on what the compiled code really uses.</summary>
public sealed class DependencyTests
{
    private const string Prefix = "ClusterSolver.";

    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Mechanics"] = [],
        ["Models"] = ["Mechanics"],
        ["Sweeps"] = ["Mechanics", "Models"],
        ["Data"] = ["Mechanics", "Models", "Sweeps"],
        ["DesignTables"] = ["Mechanics", "Models", "Sweeps", "Data"],
        ["Reporting"] = ["Mechanics", "Models", "Sweeps", "Data", "DesignTables"],
        ["Protocol"] = [],
        ["Client"] = ["Protocol"],
        ["Worker"] = ["Mechanics", "Models", "Sweeps", "Protocol"],
        ["Coordinator"] = ["Mechanics", "Models", "Sweeps", "Data", "DesignTables", "Reporting", "Protocol"],
        ["Web"] = ["Mechanics", "Models", "Sweeps", "Data", "DesignTables", "Reporting", "Protocol", "Coordinator"],
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Checkout.PathOf("src")).Select(folder => Path.GetFileName(folder)[Prefix.Length..])
            .Where(name => name != "Cli")];

    [Theory]
    [MemberData(nameof(Projects))]
    public void AProjectUsesOnlyThoseBelowIt(string project) =>
        Assert.Empty(
            Uses(project).Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Except(Allowed[project].Select(name => Prefix + name)));

    [Theory]
    [InlineData("Mechanics")]
    [InlineData("Models")]
    [InlineData("Sweeps")]
    [InlineData("Data")]
    [InlineData("DesignTables")]
    [InlineData("Reporting")]
    public void TheSolverKnowsNothingOfNetworksOrTheConsole(string project) =>
        Assert.All(
            Uses(project), name => Assert.DoesNotMatch(
                @"^(Grpc|Google\.Protobuf|Microsoft\.AspNetCore|NATS|System\.Net\.(Http|Sockets)|System\.Console)", name));

    [Fact]
    public void MechanicsNeedsOnlyTheRuntime() =>
        Assert.All(Uses("Mechanics"), name => Assert.StartsWith("System.", name, StringComparison.Ordinal));

    private static IEnumerable<string> Uses(string project) =>
        Assembly.Load(Prefix + project).GetReferencedAssemblies().Select(used => used.Name!);
}
