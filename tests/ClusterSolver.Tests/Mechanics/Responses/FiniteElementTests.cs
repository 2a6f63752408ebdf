using ClusterSolver.Mechanics;
using ClusterSolver.Models.Structures.Members.Solutions;
using MathNet.Numerics.LinearAlgebra;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>Random members against finite elements. Set CLUSTERSOLVER_TEST_MEMBERS for a longer search.</summary>
[Trait("Speed", "Slow")]
public sealed class FiniteElementTests
{
    private const double Accuracy = 1e-8;

    public static int Members { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("CLUSTERSOLVER_TEST_MEMBERS"), out int count) ? count : 80;

    [Fact]
    public void StatusesLoadFactorsShapesAndResponsesAgree()
    {
        List<string> seen = CompareMany(Members, fewestSupports: 2);
        Assert.Superset(new HashSet<string> { "mechanism", "unstable", "no-buckling", "negative" }, seen.ToHashSet());
        Assert.InRange(seen.Count(kind => kind == "modes"), Members / 2, Members);
        Assert.InRange(seen.Count(kind => kind == "response"), Members / 2, Members);
    }

    [Fact]
    public void TheyAgreeOnManySupportsToo() =>
        Assert.InRange(CompareMany(Members / 2, fewestSupports: 8).Count(kind => kind == "modes"), Members / 4, Members);

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void TheyAgreeWithHingedEndsAndOtherAnchors(bool hinged, bool anchored)
    {
        List<string> seen = CompareMany(Members, fewestSupports: 3, (random, member) =>
        {
            member = hinged ? random.HingeEnds(member) : member;
            return anchored ? random.MoveAnchor(member) : member;
        });
        Assert.InRange(seen.Count(kind => kind == "modes"), Members / 2, Members);
        Assert.InRange(seen.Count(kind => kind == "response"), Members / 2, Members);
    }

    private static List<string> CompareMany(
        int count, int fewestSupports, Func<RandomMembers, TestMember, TestMember>? change = null)
    {
        List<string> seen = [], failures = [];
        for (int seed = 0; seed < count; seed++)
        {
            var random = new RandomMembers(seed);
            TestMember member = random.Next(fewestSupports);
            member = change?.Invoke(random, member) ?? member;
            if (Record.Exception(() => seen.AddRange(Compare(member))) is { } failure)
            {
                failures.Add($"Seed {seed}: {failure.Message}\n{member.File("load_factor")}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} members differ.\n{string.Join("\n\n", failures.Take(8))}");
        return seen;
    }

    private static IEnumerable<string> Compare(TestMember member)
    {
        var elements = new FiniteElements(member);
        MemberSolution solved = TestMember.SolveMember(member.File("load_factor"), modes: 3);
        if (elements.IsMechanism)
        {
            Assert.Equal((Fault.Mechanism, Fault.Mechanism), (solved.ModeFault, solved.ResponseFault));
            return ["mechanism"];
        }

        return [CompareModes(member, elements, solved), CompareResponse(member, elements, solved)];
    }

    private static string CompareModes(TestMember member, FiniteElements elements, MemberSolution solved)
    {
        double[] forces =
            [.. Enumerable.Range(0, 2400).Select(i => member.AxialForce(member.Length * (i + 0.5) / 2400, held: false))];
        var modes = elements.Modes(above: 0);
        string kind = modes is null ? "negative" : "modes";
        for (double above = -0.1; modes is null && forces.Min() >= 0 && above > -1e6; above *= 3)
        {
            modes = elements.Modes(above);
        }

        if (modes is null || forces.Max() <= 0)
        {
            Assert.Equal(modes is null ? Fault.HeldLoadsBuckle : Fault.NoCompression, solved.ModeFault);
            return modes is null ? "unstable" : "no-buckling";
        }

        Assert.Equal(Fault.None, solved.ModeFault);

        // These elements cannot follow the short waves of a sliver in compression, or the boundary layers of a tie beside it.
        foreach (Mode mode in solved.Modes.Where(mode => Resolves(member, elements, mode.LoadFactor)))
        {
            (double factor, Vector<double> shape) = modes[mode.Number - 1];
            Near.Equal(factor, mode.LoadFactor, Accuracy, what: $"Mode {mode.Number}");
            if (modes.Count(other => Math.Abs(other.Factor - factor) < 0.01 * Math.Abs(factor)) == 1)
            {
                CompareShape(member, elements, shape, mode);
            }
        }

        return Resolves(member, elements, solved.Modes[0].LoadFactor) ? kind : "unresolved";
    }

    private static bool Resolves(TestMember member, FiniteElements elements, double factor) => elements.Elements.All(element =>
        ((double[])[0.01, 0.5, 0.99]).Select(t => double.Lerp(element.From, element.To, t)).All(x =>
            Math.Abs(member.AxialForce(x, held: true) + (factor * member.AxialForce(x, held: false)))
            * Math.Pow(element.To - element.From, 2)
            < 49 * element.Segment.Rigidity.At(x, (x - element.Segment.From) / (element.Segment.To - element.Segment.From))));

    private static void CompareShape(TestMember member, FiniteElements elements, Vector<double> shape, Mode mode)
    {
        (double peakAt, double peak) = mode.X.Zip(mode.Deflection).MaxBy(point => Math.Abs(point.Second));
        Near.Equal(1, Math.Abs(peak), 1e-12);
        shape *= peak / elements.ElementAt(peakAt).Movement(shape, peakAt);
        foreach (double x in mode.X.Where((_, i) => i % 10 == 0))
        {
            Near.Equal(elements.ElementAt(x).Movement(shape, x), mode.DeflectionAt(x), 0, 1e-5, $"Shape {mode.Number} at {x}");
        }

        double[] expected =
        [
            .. member.Segments.Select(segment => Stored(element => element.Segment == segment ? element.Bending : null)),
            Stored(element => element.Soil), shape * elements.Springs * shape, shape * elements.Splices * shape,
        ];
        double[] actual = [.. mode.Segments.Select(part => part.Energy), mode.SoilEnergy, mode.SpringEnergy, mode.SpliceEnergy];
        Assert.All(expected.Zip(actual), pair => Near.Equal(pair.First / elements.Energy(shape), pair.Second, 0, 1e-6, "Energy"));

        double Stored(Func<Element, Matrix<double>?> part) =>
            elements.Elements.Sum(element => part(element) is { } matrix ? element.Own(shape) * matrix * element.Own(shape) : 0);
    }

    private static string CompareResponse(TestMember member, FiniteElements elements, MemberSolution solved)
    {
        if (elements.Response() is not { } u)
        {
            Assert.Equal((Fault.PastBuckling, null), (solved.ResponseFault, solved.Response));
            return "unstable";
        }

        Response response = Assert.IsType<Response>(solved.Response);
        double least = member.Forces.Max(force => Math.Abs(force.Size)), length = member.Length;
        double force = Math.Max(least, Math.Max(Math.Abs(response.Shear.Value), Math.Abs(response.Moment.Value) / length));
        double turn =
            Math.Max(response.Stations.Max(station => Math.Abs(station.Rotation)), Math.Abs(response.Deflection.Value) / length);
        List<(string Output, double Value, double Size)> expected = [];
        foreach (Element element in elements.Elements)
        {
            (Vector<double> own, Vector<double> ends, double from, double to) =
                (element.Own(u), element.EndForces(u), element.From, element.To);
            expected.AddRange(
                ($"deflection({from:R})", element.Deflection(u, from), turn * length),
                ($"rotation({from:R})", own[1] + element.BowSlope(from), turn),
                ($"rotation_before({to:R})", own[3] + element.BowSlope(to), turn),
                ($"shear({from:R})", -ends[0], force), ($"shear_before({to:R})", ends[2], force),
                ($"moment({from:R})", ends[1], force * length), ($"moment_before({to:R})", -ends[3], force * length));
        }

        expected.AddRange(elements.Nodes.Select(x => ($"reaction({x:R})", elements.Reaction(u, x, 0), force)));
        foreach (((string output, double value, double size), double actual) in
            expected.Zip(member.Ask(expected.Select(e => e.Output))))
        {
            Near.Equal(value, actual, 0, (Accuracy * size) + 1e-300, output);
        }

        Assert.All(response.Reactions, r =>
            Near.Equal(elements.Reaction(u, r.At, 1), r.Moment, 0, Accuracy * force * length, "Reaction"));
        ComparePeak(elements, (element, x) => element.Deflection(u, x), response.Deflection, turn * length);
        ComparePeak(elements, (element, x) => element.Moment(u, x), response.Moment, force * length);
        return "response";
    }

    /// <summary>
    /// The peak is on the curve, and nothing on the curve is higher. Between nodes the elements are less exact.
    /// </summary>
    private static void ComparePeak(FiniteElements elements, Func<Element, double, double> curve, Peak peak, double size)
    {
        double slack = (1e-6 * size) + 1e-300, reach = 1e-12 * elements.Nodes[^1];
        IEnumerable<Element> sides = elements.Elements.Where(e => e.From - reach <= peak.At && peak.At <= e.To + reach);
        Near.Equal(
            sides.Select(e => curve(e, peak.At)).MinBy(value => Math.Abs(value - peak.Value)), peak.Value, 0, slack, "Peak");
        double highest =
            elements.Elements.Max(e => Enumerable.Range(0, 21).Max(i => Math.Abs(curve(e, double.Lerp(e.From, e.To, i / 20.0)))));
        Assert.InRange(highest, 0, Math.Abs(peak.Value) + slack);
    }
}
