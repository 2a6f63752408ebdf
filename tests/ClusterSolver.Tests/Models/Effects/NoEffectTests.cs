using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using static ClusterSolver.Tests.Sweeps.InProcess;

namespace ClusterSolver.Tests.Models.Effects;

/// <summary>Which parts and parameters are said to have no effect, and which are not.</summary>
public sealed class NoEffectTests
{
    /// <summary>A propped cantilever in which everything matters. Cases add a part at the end of one of its lists.</summary>
    private const string Propped = """
        parameters: {L: 2, a: 0.5, n: 1}
        member:
          segments: [{length: a, EI: n}, {length: L - a, EI: 2}, <segments>]
          supports: [{at: 0, type: fixed}, {at: L, type: pinned}, <supports>]
          hinges: [<hinges>]
          axial: [{at: L, force: 1}, <axial>]
          loads: [{at: L / 2, force: 1}, <loads>]
        outputs: {p: load_factor, M: max_moment}
        """;

    public static TheoryData<string> Shipped =>
    [
        .. Catalogue.Names,
        .. Directory.GetFiles(Checkout.PathOf("examples"), "*.yaml").Select(Path.GetFileName).OfType<string>(),
    ];

    [Theory]
    [InlineData("segments", "{length: 0, EI: 1}", "", "Segment 3 (line 3)")]
    [InlineData("segments", "{count: n - 1, length: 1, EI: 1}", "L=2,3", "Segment 3 (line 3)")]
    [InlineData("supports", "{at: a, lateral: 0}", "", "Support 3 (line 4)")]
    [InlineData("supports", "{at: L, lateral: 5}", "L=1..3@9 a=0.2,0.4", "The lateral spring of support 3 (line 4)")]
    [InlineData("supports", "{at: a, type: guided, rotational: 5}", "", "The rotational spring of support 3 (line 4)")]
    [InlineData("supports", "{at: L, coupling: 5}", "", "The coupling of support 3 (line 4)")]
    [InlineData("supports", "{at: L / 4, settlement: 0.1}", "L=2,3", "The settlement of support 3 (line 4)")]
    [InlineData("supports", "{at: 0, type: pinned}", "", "Support 3 (line 4)")]
    [InlineData("hinges", "L", "L=2,3", "Hinge 1 (line 5)")]
    [InlineData("hinges", "{at: a, rotational: inf}", "", "Hinge 1 (line 5)")]
    [InlineData("hinges", "a, a", "a=0.2,0.4", "Hinge 2 (line 5)")]
    [InlineData("axial", "{at: 0, force: 1, held: true}", "", "Axial load 2 (line 6)")]
    [InlineData("axial", "{at: a, force: 1}", "a=0,0", "Segment 1 (line 3)|Axial load 2 (line 6)")]
    [InlineData("axial", "{from: L, to: L, distributed: 1}", "L=2,3", "Axial load 2 (line 6)")]
    [InlineData("loads", "{at: a, force: 0}, {from: 0, to: a, distributed: [0, 0]}", "",
        "Lateral load 2 (line 7) and lateral load 3 (line 7)")]
    [InlineData("loads", "{at: L, force: 1}", "", "Lateral load 2 (line 7)")]
    [InlineData("loads", "{at: 0, moment: 1}", "", "Lateral load 2 (line 7)")]
    [InlineData("segments", "{count: n - 1, length: 1, EI: 1}", "n=1,2", "")]
    [InlineData("supports", "{at: a, lateral: 5}", "a=0..2@5", "")]
    [InlineData("supports", "{at: a, type: free}, {at: L, rotational: 1}, {at: L, settlement: 0.1}", "", "")]
    [InlineData("hinges", "0", "", "")]
    [InlineData("hinges", "a", "a=0..2@3", "")]
    [InlineData("axial", "{at: 'max(a - 0.999, 0)', force: 1}", "a=0..1@1000000000", "")]
    [InlineData("axial", "{count: 2, at: i - 1, force: 1}", "", "")]
    [InlineData("loads", "{at: L, moment: 1}, {from: 0, to: a, distributed: [0, 1]}", "", "")]
    public void APartIsNamedOnlyIfItIsIdleAtEveryPoint(string list, string part, string axes, string named) =>
        Assert.Equal(named, Named(Request(With(list, part), axes)));

    [Theory]
    [InlineData("column", "ends=fixed-free k=0", "", "")]
    [InlineData("column", "alpha=0..1@5 beta=2", "", "")]
    [InlineData("column", "alpha=1 beta=1,2", "", "Segment 2 (line 24)|Parameter 'beta'")]
    [InlineData("braced", "braces=1..5:1", "", "Parameter 'braces'")]
    [InlineData("braced", "braces=1..5:1 k=0,10", "", "")]
    [InlineData("tapered", "power=1,2", "", "Parameter 'power'")]
    [InlineData("battened", "x=0,0.5", "p_over_q", "Parameter 'x'")]
    [InlineData("frame", "R=1,2 sway=0.2", "p_cr", "Parameter 'sway'")]
    [InlineData("clamped-span", "x=0.2 load_at=0.3", "point_moment_left", "Parameter 'x'")]
    [InlineData("clamped-span", "x=0.2 load_at=0.3", "turn_deflection", "Parameter 'load_at'")]
    [InlineData("crane-column.yaml", "surge=10,20 offset=0.2 crane=900", "reserve", "Parameter 'offset' and parameter 'surge'")]
    [InlineData("mast.yaml", "guy_at=0.5", "", "Parameter 'guy_at'")]
    public void AGivenParameterIsNamedIfNoChosenOutputDependsOnIt(string model, string axes, string output, string named) =>
        Assert.Equal(named, Named(Request(Load(model).Text, axes) with { Outputs = output.Length > 0 ? [output] : [] }));

    [Theory]
    [MemberData(nameof(Shipped))]
    public void ShippedModelsAreQuietWithAnyOneOutput(string name)
    {
        Model model = Load(name);
        Assert.Empty(model.IdleWarnings);
        Assert.All(model.Outputs, output => Assert.Equal("", Named(Request(model.Text) with { Outputs = [output.Name] })));
    }

    [Fact]
    public void WhatBendsAMemberIsIdleUntilAnOutputUsesTheResponse()
    {
        SweepRequest request = Request(With("supports", "{at: a, lateral: 1, settlement: 0.1}")
            .Replace(", M: max_moment", "").Replace("  loads:", "  bow: 0.01\n  loads:"));
        Assert.Equal("The settlement of support 3 (line 4), lateral load 1 (line 8) and the bow", Named(request));
        Assert.Equal("", Named(request with { Added = [Assign("y=max_deflection")] }));
    }

    [Fact]
    public void AForceOnARigidSupportMattersToItsReaction() =>
        Assert.Equal("", Named(Request(With("loads", "{at: L, force: 1}")) with { Added = [Assign("R=reaction(L)")] }));

    [Fact]
    public void ALoadAtTheAnchorIsToldOfTheKey()
    {
        string pile = File.ReadAllText(Checkout.PathOf("tests/Reference/typed/load-at-origin.yaml"));
        Assert.Matches("^Axial load 1 .*'anchor'", Assert.Single(Model.Parse(pile).Warnings));
        Assert.Empty(Model.Parse(pile.Replace("member:", "member:\n  anchor: 10")).Warnings);
        Assert.Equal(
            "Axial load 1 (line 7)", Named(Request(With("axial", "").Replace("member:", "member:\n  anchor: L"), "L=2,3")));
    }

    [Fact]
    public void AnUnusedNameIsReportedUnlessTheRequestUsesIt()
    {
        SweepRequest request = Request("""
            parameters: {x: 1, spare: 2, kind: {default: a, choices: {a: {u: 1, v: 2}, b: {u: 2, v: 3}}}}
            outputs: {y: x * u}
            """);
        Assert.Equal("Parameter 'spare' and 'v' of the choice 'kind'", Named(request));
        Assert.Equal("", Named(request with { Added = [Assign("z=spare * v")] }));
        Assert.Equal("", Named(request with { Find = new(Assign("x=0..9"), "y>=spare * v") }));
    }

    [Fact]
    public void EveryKindOfPlanWarns()
    {
        const string Two = "parameters: {v: 1, w: 1}\noutputs: {y: v, z: w}";
        SweepRequest listed = Request(Two, "v=1,2 w=1,2") with { Outputs = ["y"] };
        SweepRequest drawn = Request(Two, "v=1..2 w=normal:1,0.1") with { Outputs = ["y"] };
        Assert.All(
            [
                listed, listed with { Reduction = new Summary() }, Typed.Points("v,w\n1,2\n3,4", Two) with { Outputs = ["y"] },
                listed with { Reduction = new Sensitivity(SensitivityMethod.Local, 2, 1) },
                listed with { Axes = [], Find = new(Assign("w=0..1"), "y>=1") },
                drawn with { Sample = new(SampleKind.Sobol, 8, 1) },
                drawn with { Reduction = new Sensitivity(SensitivityMethod.Sobol, 64, 1) },
            ],
            (SweepRequest request) => Assert.Equal("Parameter 'w'", Named(request)));
    }

    [Fact]
    public void ADerivativeMovesItsParameterOffZero() => Assert.Equal(
        "",
        Named(Request(Formula("a * b", "a b"), "a=0 b=2") with { Reduction = new Sensitivity(SensitivityMethod.Local, 2, 1) }));

    [Fact]
    public void AResultCarriesTheWarningsOfItsOwnCase()
    {
        var model = Model.Parse(With("loads", "{at: a, force: n - 1}"));
        Assert.Empty(model.Warnings);
        Assert.StartsWith("Lateral load 2", Assert.Single(model.Solved().Warnings), StringComparison.Ordinal);
        Assert.Empty(
            model.Solve(new Dictionary<string, double> { ["n"] = 2 }, null, TestContext.Current.CancellationToken).Warnings);
        Assert.Contains("Design with p_cr", Assert.Single(Model.Load("frame").Solved().Warnings), StringComparison.Ordinal);
    }

    private static Model Load(string name) => Catalogue.Find(name) ?? Model.Load(Checkout.PathOf($"examples/{name}"));

    private static string With(string list, string part) =>
        ((string[])["segments", "supports", "hinges", "axial", "loads"])
        .Aggregate(Propped, (text, key) => text.Replace($"<{key}>", key == list ? part : ""));

    /// <summary>The subjects of a plan's warnings about what has no effect.</summary>
    private static string Named(SweepRequest request) => string.Join('|', WarningNotes.In(Planner.Plan(request).Notes)
        .Select(warning => warning.Split([" has no effect: ", " have no effect: "], StringSplitOptions.None))
        .Where(halves => halves.Length == 2).Select(halves => halves[0]));
}
