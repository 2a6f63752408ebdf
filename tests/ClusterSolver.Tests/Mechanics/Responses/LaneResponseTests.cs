using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Tests.Mechanics.Buckling;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>Outputs of uniform members come from the lanes, and a solution's stations and peaks from the scalar solver.</summary>
public sealed class LaneResponseTests
{
    private const int Members = 600;

    private const string Moving = """
        parameters: {a: 0, b: 0, c: 0, P: 0, k: 0, r: 0, h: 0, u: 0, y0: 0}
        member:
          segments: [{length: a, EI: 3}, {length: 1 - a, EI: 1}]
          supports:
            - {at: 0, type: pinned}
            - {at: b, lateral: k, rotational: r, settlement: 0.01}
            - {at: 1, lateral: 400, rotational: 9, coupling: [u, abs(u)]}
          hinges: [{at: c, rotational: h}]
          axial: [{at: 1, force: P}, {at: c, force: P / 4, held: true}]
          loads: [{at: c, force: 1}, {at: 1 - b, moment: 0.2}, {from: a, to: b, distributed: [1, -2]}, {at: 0.5, force: -1}]
          bow: y0
        outputs:
        """;

    private static readonly string[] Outputs =
    [
        "max_moment", "max_deflection", "deflection(c)", "rotation(a)", "rotation_before(c)", "moment(0.3)",
        "moment_before(1 - b)", "shear(b)", "shear_before(0.5)", "reaction(b)", "reaction(a)",
    ];

    [Theory]
    [InlineData(false, 1e-11)]
    [InlineData(true, 1e-8)]
    public void TheLanesAgreeWithTheScalarSolver(bool harsh, double accuracy)
    {
        int standing = 0;
        List<string> failures = [];
        for (int seed = 0; seed < Members; seed++)
        {
            var random = new RandomMembers(2_000_000 + seed, harsh);
            TestMember member = Uniform(random.Next());
            member = seed % 4 == 0 ? random.HingeEnds(member) : seed % 4 == 1 ? random.MoveAnchor(member) : member;
            MemberSolution scalar = TestMember.SolveMember(member.File("max_moment"));
            Assert.Equal(scalar.ResponseFault.Status(), member.Result("max_moment").Status);
            if (scalar.Response is { } response && ++standing > 0
                && Record.Exception(() => Compare(member, response, random.Force, accuracy)) is { } failure)
            {
                failures.Add($"Seed {seed}: {failure.Message}\n{member.File("max_moment")}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} members fail.\n{string.Join("\n\n", failures.Take(4))}");
        Assert.InRange(standing, Members / 2, Members);
    }

    [Fact]
    public void NeitherWidthNorNeighboursChangeABit()
    {
        var random = new Random(5);
        (Model model, double[][] points) = (MovingModel(Outputs), Points(random, 1500));
        double[][] results = Batch.Solve(model, points);
        Assert.InRange(results.Count(result => result[^1] == (double)PointStatus.Ok), points.Length / 2, points.Length - 20);
        Batch.AssertSameBits(model, points, results, random);
        Assert.All(Enumerable.Range(0, 60), i => Assert.Equal(results[i], Batch.Solve(model, [points[i]])[0]));
    }

    [Fact]
    public void AnOutputsBitsDoNotDependOnTheOthers()
    {
        double[][] points = Points(new(6), 200), together = Batch.Solve(MovingModel(Outputs), points);
        Assert.All(Outputs.Index(), output => Assert.Equal(
            together.Select(result => result[output.Index]),
            Batch.Solve(MovingModel([output.Item]), points).Select(result => result[0])));
    }

    [Theory]
    [InlineData(1e-280)]
    [InlineData(1)]
    [InlineData(1e190)]
    [InlineData(1e280)]
    public void APeakBetweenNodesIsFoundUnderALoadOfAnySize(double q)
    {
        // Timoshenko and Gere, article 1.5, with u = 1.2.
        const double Rigid = double.PositiveInfinity, Force = 4 * 1.2 * 1.2;
        TestMember beam = new([new(0, 1, Varying.Of(1), null)], [new(0, Rigid, 0), new(1, Rigid, 0)])
        {
            Axial = [new(1, Force)],
            Spreads = [new(0, 1, q, q)],
        };
        double[] found = beam.Ask("max_moment", "max_deflection");
        double moment = ((1 / Math.Cos(1.2)) - 1) / Force;
        Near.Equal(moment, found[0] / q, 1e-13);
        Near.Equal((moment - 0.125) / Force, found[1] / q, 1e-13);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-5)]
    [InlineData(1e-9)]
    public void NearBucklingTheErrorGrowsOnlyWithTheAmplification(double gap)
    {
        const double Rigid = double.PositiveInfinity;
        double force = Math.PI * Math.PI * (1 - gap), cos = Math.Sin(Math.PI / 2 * gap / (1 + Math.Sqrt(1 - gap)));
        TestMember beam = new([new(0, 1, Varying.Of(1), null)], [new(0, Rigid, 0), new(1, Rigid, 0)])
        {
            Axial = [new(1, force)],
            Spreads = [new(0, 1, 1, 1)],
        };
        Assert.All(beam.Ask("max_moment", "moment(0.5)"), found => Near.Equal(((1 / cos) - 1) / force, found, 1e-15 / gap));
    }

    private static Model MovingModel(string[] outputs) =>
        Model.Parse(Moving + string.Concat(outputs.Select((output, i) => $"\n  out{i}: {output}")));

    /// <summary>Parts pass and meet. Some points fail, and unequal couplings or great tension leave the lanes.</summary>
    private static double[][] Points(Random random, int count)
    {
        return
        [
            .. Enumerable.Range(0, count).Select(_ => (double[])
            [
                Place(), Place(), Place(), random.Next(100) == 0 ? -1e9 : Any(0, 3, 12, 40, -20, -3000) * random.NextDouble(),
                Spring(), Spring(), Spring(), Any(0, 0, 0, 5, -5), Any(0, 0.01),
            ]),
        ];

        double Any(params double[] values) => values[random.Next(values.Length)];
        double Place() => (random.Next(9) / 8.0) + Any(0, 0, 0, 0, 6e-14, -6e-14, 1.5e-13, 1e-9, random.NextDouble() / 8);
        double Spring() => Any(0, double.PositiveInfinity, 30 * random.NextDouble(), Math.Pow(10, 20 * random.NextDouble()));
    }

    private static TestMember Uniform(TestMember member) => member with
    {
        Segments = [.. member.Segments.Select(s => new TestSegment(s.From, s.To, Varying.Of(s.Rigidity.At(s.From, 0)), null))],
        AxialSpreads = [],
    };

    private static void Compare(TestMember member, Response response, double force, double accuracy)
    {
        double length = member.Length, moment = Math.Abs(response.Moment.Value), deflection = Math.Abs(response.Deflection.Value);
        double rotation = response.Stations.Max(station => Math.Abs(station.Rotation)), shear = Math.Abs(response.Shear.Value);
        List<(string Output, double Value, double Size, double Unit)> expected =
        [
            ("max_moment", moment, moment, force * length), ("max_deflection", deflection, deflection, length),
            .. response.Reactions.Select(reaction => ($"reaction({reaction.At:R})", reaction.Force, shear, force)),
        ];
        foreach ((int i, ResponseStation s) in response.Listed.Index())
        {
            string at = $"{(i + 1 < response.Listed.Count && response.Listed[i + 1].X == s.X ? "_before" : "")}({s.X:R})";
            expected.AddRange(
                ($"deflection({s.X:R})", s.Deflection, deflection, length), ("rotation" + at, s.Rotation, rotation, 1),
                ("moment" + at, s.Moment, moment, force * length), ("shear" + at, s.Shear, shear, force));
        }

        foreach ((var wanted, double found) in expected.Zip(member.Ask(expected.Select(wanted => wanted.Output))))
        {
            Near.Equal(wanted.Value, found, 0, (accuracy * wanted.Size) + (1e-14 * wanted.Unit), wanted.Output);
        }
    }
}
