using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Numerics;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>A property as a model file writes it, and as a function of x and s for the finite elements.</summary>
internal sealed record Varying(string Text, Func<double, double, double> At)
{
    public static Varying Of(double value) => new(Numbers.Text(value), (_, _) => value);
}

internal sealed record TestSegment(double From, double To, Varying Rigidity, Varying? Foundation);

internal sealed record TestSupport(double At, double Lateral, double Rotational, double Coupling = 0, double Settlement = 0);

internal sealed record TestPoint(double At, double Size, bool Held = false);

internal sealed record TestSpread(double From, double To, double Start, double End, bool Held = false)
{
    public double At(double x) => x < From || x > To ? 0 : double.Lerp(Start, End, (x - From) / (To - From));

    /// <summary>The resultant of the part beyond a position.</summary>
    public double Beyond(double x) => x >= To ? 0 : (To - Math.Max(x, From)) * (At(Math.Max(x, From)) + End) / 2;
}

/// <summary>A member that the tests can both write as a model file and analyse by themselves.</summary>
internal sealed record TestMember(TestSegment[] Segments, TestSupport[] Supports)
{
    public TestPoint[] Hinges { get; init; } = [];

    public TestPoint[] Axial { get; init; } = [];

    public TestSpread[] AxialSpreads { get; init; } = [];

    public TestPoint[] Forces { get; init; } = [];

    public TestPoint[] Moments { get; init; } = [];

    public TestSpread[] Spreads { get; init; } = [];

    public double Bow { get; init; }

    public double? Anchor { get; init; }

    public double Length => Segments[^1].To;

    /// <summary>The same member with nothing that bends it.</summary>
    public TestMember Unloaded => new(Segments, [.. Supports.Select(s => s with { Settlement = 0 })])
    {
        Hinges = Hinges,
        Anchor = Anchor,
        Axial = Axial,
        AxialSpreads = AxialSpreads,
    };

    public static MemberSolution SolveMember(string file, int modes = 0) => Solve(file, modes).Member!;

    public static Solution Solve(string file, int modes = 0)
    {
        Model model = Model.Parse(file);
        return Solution.Of(new Calculation(model, [], new Dictionary<Parameter, double>(), model.Outputs), modes);
    }

    public double AxialForce(double x, bool held) => x < Anchor
        ? Axial.Where(load => load.Held == held && load.At <= x).Sum(load => load.Size)
            + AxialSpreads.Where(load => load.Held == held).Sum(load => load.Beyond(0) - load.Beyond(x))
        : Axial.Where(load => load.Held == held && load.At > x).Sum(load => load.Size)
            + AxialSpreads.Where(load => load.Held == held).Sum(load => load.Beyond(x));

    /// <summary>The values of some expressions, which are NaN where the member has none.</summary>
    public double[] Ask(params IEnumerable<string> outputs) => [.. Result(outputs).Outputs.Values];

    public Result Result(params IEnumerable<string> outputs) => Model.Parse(File(outputs)).Solve();

    public string File(params IEnumerable<string> outputs) => $$"""
        member:
          segments: {{List(Segments.Select(Segment))}}
          supports: {{List(Supports.Select(Support))}}
          hinges: {{List(Hinges.Select(hinge => $"at: {hinge.At:R}, rotational: {hinge.Size:R}"))}}
          axial: {{List(Axial.Select(load => Point(load, "force")).Concat(AxialSpreads.Select(Spread)))}}
          loads: {{List(LateralLoads())}}
          bow: {{Bow:R}}
          {{(Anchor is { } anchor ? $"anchor: {anchor:R}" : "")}}
        outputs: {{{string.Join(", ", outputs.Select((output, i) => $"out{i}: '{output}'"))}}}
        """;

    private string[] LateralLoads() =>
        [.. Forces.Select(f => Point(f, "force")), .. Moments.Select(m => Point(m, "moment")), .. Spreads.Select(Spread)];

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(item => $"{{{item}}}"))}]";

    private static string Segment(TestSegment s) =>
        $"length: {s.To - s.From:R}, EI: '{s.Rigidity.Text}'{(s.Foundation is { } soil ? $", foundation: '{soil.Text}'" : "")}";

    private static string Support(TestSupport s) =>
        $"at: {s.At:R}, lateral: {Numbers.Text(s.Lateral)}, rotational: {Numbers.Text(s.Rotational)}"
        + (s.Coupling != 0 ? $", coupling: [{s.Coupling:R}, {s.Coupling:R}]" : "")
        + (s.Settlement != 0 ? $", settlement: {s.Settlement:R}" : "");

    private static string Point(TestPoint load, string kind) => $"at: {load.At:R}, {kind}: {load.Size:R}{Held(load.Held)}";

    private static string Spread(TestSpread load) =>
        $"from: {load.From:R}, to: {load.To:R}, distributed: [{load.Start:R}, {load.End:R}]{Held(load.Held)}";

    private static string Held(bool held) => held ? ", held: true" : "";
}
