using ClusterSolver.Mechanics;
using ClusterSolver.Models;

namespace ClusterSolver.Tests.Models;

/// <summary>The figures of the papers that the reference points do not cover.</summary>
public sealed class CatalogueTests
{
    public static TheoryData<string> Names => [.. Catalogue.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryModelSolvesAtItsDefaultsAndIsDocumented(string name)
    {
        var model = Model.Load(name);
        Assert.Equal(
            (name, PointStatus.Ok), (model.Name, model.Solve(cancellation: TestContext.Current.CancellationToken).Status));
        Assert.All([model.Title, model.Source, .. model.Parameters.Select(p => p.About), .. model.Outputs.Select(o => o.About)],
            Assert.NotEmpty);
        Assert.NotEmpty(model.Assumptions);
        string row = File.ReadLines(Checkout.PathOf("docs/catalogue.md"))
            .First(line => line.StartsWith($"| `{name}` |", StringComparison.Ordinal));
        Assert.All(model.Parameters, parameter => Assert.Contains($"`{parameter.Name}`", row, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("battened", "n=10 length_ratio=4", "p_over_q", 50.6342, 1e-6)]
    [InlineData("battened", "n=10 length_ratio=4 spacing=20", "p_over_q", 41.1210, 2e-6)]
    [InlineData("battened", "n=10 length_ratio=4 x=0.5", "couple", 240 / Math.PI, 1e-14)]
    [InlineData("battened", "n=0", "p_over_q", 2, 0)]
    [InlineData(
        "stepped-two-loads", "alpha=3 beta=9.129032258064516 a=0.6821705426356589 ends=2", "length_factor", 0.90140, 1e-5)]
    [InlineData(
        "stepped-two-loads", "alpha=3 beta=9.129032258064516 a=0.6821705426356589 ends=2", "length_factor_upper", 0.59667, 1e-5)]
    [InlineData("stepped-symmetric", "beta=2 alpha=0.5", "p_cr", 16.5379 / 2, 5e-6)]
    [InlineData("tapered", "beta=7", "p_cr", 35.0030 / 7, 2e-6)]
    [InlineData("clamped-span", "u=3 x=0.4", "shift_deflection", 0.654, 1e-3)]
    [InlineData("clamped-span", "u=3 x=0.4", "turn_deflection", 0.175, 3e-3)]
    [InlineData("clamped-span", "u=0 x=0.25", "shift_deflection", 27.0 / 32, 1e-13)]
    [InlineData("clamped-span", "u=0 x=0", "shift_deflection", 1, 1e-13)]
    [InlineData("clamped-span", "u=0 x=0.25", "turn_deflection", 9.0 / 64, 1e-13)]
    [InlineData("intermediate-load", "alpha=0", "p_cr", double.PositiveInfinity, 0)]
    public void KnownFiguresAreMet(string model, string values, string output, double expected, double tolerance)
    {
        var given = values.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => Csv.Number(pair[1]));
        Near.Equal(
            expected, Model.Load(model).Solve(given, cancellation: TestContext.Current.CancellationToken)[output], tolerance);
    }

    [Fact]
    public void OneCaseNeedsNoServer()
    {
        Result result = Model.Load("column").Solve(
            new Dictionary<string, double> { ["beta"] = 1 }, new Dictionary<string, string> { ["ends"] = "fixed-free" },
            TestContext.Current.CancellationToken);
        Near.Equal(2, result["length_factor"], 1e-12);
    }
}
