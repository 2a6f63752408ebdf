using ClusterSolver.Mechanics;
using ClusterSolver.Models.Structures.Members.Solutions;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>What every response must obey, on ordinary members and on harsh ones.</summary>
[Trait("Speed", "Slow")]
public sealed class PropertyTests
{
    private const double Accuracy = 1e-8;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ReactionsBalanceTheLoads(bool harsh) => ForStandingMembers(harsh, (member, _) =>
    {
        Response response = Respond(member)!;
        AssertZero(
        [
            .. response.Reactions.Select(reaction => -reaction.Force), -response.SoilReaction,
            .. member.Forces.Select(force => force.Size), .. member.Spreads.Select(load => load.Beyond(0)),
        ]);
        if (member.AxialSpreads.Length == 0 && member.Segments.All(segment => segment.Foundation is null))
        {
            // Moments about the base, with each axial load on its displaced lever.
            double[] y = member.Ask(member.Axial.Select(load => load.At).Append(0).Select(x => $"deflection({x:R})"));
            AssertZero(
            [
                .. response.Reactions.SelectMany(reaction => (double[])[-reaction.Force * reaction.At, -reaction.Moment]),
                .. member.Forces.Select(force => force.Size * force.At), .. member.Moments.Select(moment => moment.Size),
                .. member.Spreads.Select(q =>
                    (q.To - q.From) * ((q.Start * ((2 * q.From) + q.To)) + (q.End * (q.From + (2 * q.To)))) / 6),
                .. member.Axial.SelectMany((load, i) => (double[])[load.Size * y[i], -load.Size * y[^1]]),
            ]);
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DeflectionsAreReciprocal(bool harsh) => ForStandingMembers(harsh, (member, random) =>
    {
        (double a, double b) = (random.Position(), random.Position());
        string[] outputs = [$"deflection({a:R})", $"deflection({b:R})", $"rotation_before({b:R})", "max_deflection"];
        double[] pushA = (member.Unloaded with { Forces = [new(a, 1)] }).Ask(outputs);
        double[] pushB = (member.Unloaded with { Forces = [new(b, 1)] }).Ask(outputs);
        double[] turnB = (member.Unloaded with { Moments = [new(b, 1)] }).Ask(outputs);
        double floor = 1e-15 * member.Length / random.Force;
        Near.Equal(pushA[1], pushB[0], 0, (Accuracy * Math.Max(pushA[3], pushB[3])) + floor, $"Forces at {a:R} and {b:R}");
        Near.Equal(pushA[2], turnB[0], Accuracy, (Accuracy * turnB[3]) + (((Accuracy * pushA[3]) + floor) / member.Length),
            $"Moment at {b:R}, force at {a:R}");
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LoadsSuperposeAtFixedAxialForce(bool harsh) => ForStandingMembers(harsh, (first, random) =>
    {
        TestMember second = random.Load(first), both = first with
        {
            Forces = [.. first.Forces, .. second.Forces],
            Moments = [.. first.Moments, .. second.Moments],
            Spreads = [.. first.Spreads, .. second.Spreads],
            Bow = first.Bow + second.Bow,
            Supports = [.. first.Supports.Zip(second.Supports, (a, b) => a with { Settlement = a.Settlement + b.Settlement })],
        };
        double[] places = [.. first.Supports.Select(support => support.At), random.Position(), 0.37 * first.Length];
        foreach ((string name, double unit) in ((string, double)[])
            [("deflection", first.Length), ("rotation", 1), ("moment", random.Force * first.Length), ("shear", random.Force),
                ("reaction", random.Force)])
        {
            double[][] cases =
                [.. ((TestMember[])[first, second, both]).Select(m => m.Ask(places.Select(x => $"{name}({x:R})")))];
            double floor = (Accuracy * cases.Max(values => values.Max(Math.Abs))) + (1e-12 * unit);
            Assert.All(places.Index(), x => Near.Equal(cases[0][x.Index] + cases[1][x.Index], cases[2][x.Index], 0, floor, name));
        }
    });

    [Fact]
    public void AHarshMemberThatStandsBucklesAboveItsLoadsInTheShapeThatItTendsTo() => ForStandingMembers(true, (member, _) =>
    {
        MemberSolution solved = TestMember.SolveMember(member.File("load_factor"), modes: 2);
        if (solved.ModeFault != Fault.None || solved.Modes[0].LoadFactor < 1)
        {
            // A member may lack a load factor, or be refused one, only if the scaled loads leave some of it uncompressed.
            Assert.Contains(
                solved.ModeFault.Status(),
                (PointStatus[])[PointStatus.NoBuckling, PointStatus.Unstable, PointStatus.NotConverged]);
            Assert.Contains(Enumerable.Range(0, 99), i => member.AxialForce(member.Length * (i + 0.5) / 99, held: false) <= 0);
            return;
        }

        Mode mode = solved.Modes[0];
        double[] shares = [.. mode.Segments.Select(part => part.Energy), mode.SoilEnergy, mode.SpliceEnergy, mode.SpringEnergy];
        Assert.All(shares, share => Assert.InRange(share, -1e-5, 1 + 1e-5));
        double peak = mode.X.MaxBy(x => Math.Abs(mode.DeflectionAt(x))), factor = mode.LoadFactor * (1 - 1e-9);
        TestMember nearly = member.Unloaded with
        {
            Axial = [.. member.Axial.Select(load => load.Held ? load : load with { Size = load.Size * factor })],
            AxialSpreads =
                [.. member.AxialSpreads.Select(q => q.Held ? q : q with { Start = q.Start * factor, End = q.End * factor })],
            Forces = [new(peak, 1)],
        };
        double[] places = [peak, .. member.Supports.Select(support => support.At), 0.41 * member.Length];
        double[] y = nearly.Ask(places.Select(x => $"deflection({x:R})"));
        Assert.All(places.Zip(y), at =>
            Near.Equal(mode.DeflectionAt(at.First) * mode.DeflectionAt(peak), at.Second / y[0], 0, 1e-4));
    });

    [Fact]
    public void ABowOnAPinnedColumnGrowsByTheAmplificationFactor()
    {
        var random = new Random(3);
        foreach (double ratio in
            (double[])[-1e4, -30, -1, 0, 1e-9, 0.999999, .. Enumerable.Range(0, 20).Select(_ => random.NextDouble())])
        {
            double length = Math.Pow(10, 4 * random.NextDouble()), rigidity = Math.Pow(10, 12 * random.NextDouble());
            double load = ratio * Math.PI * Math.PI * rigidity / (length * length), x = length * random.NextDouble();
            double bow = length / 1000, grown = bow / (1 - ratio);
            TestMember column = new([new(0, length, Varying.Of(rigidity), null)],
                [new(0, double.PositiveInfinity, 0), new(length, double.PositiveInfinity, 0)])
            {
                Axial = [new(length, load)],
                Bow = bow,
            };
            double[] found = column.Ask("max_deflection", "max_moment", $"deflection({x:R})", "reaction(0)");
            Near.Equal(grown, found[0], Accuracy, what: $"P/Pe = {ratio}");
            Near.Equal(Math.Abs(load * grown), found[1], Accuracy);
            Near.Equal(grown * Math.Sin(Math.PI * x / length), found[2], Accuracy);
            Near.Equal(0, found[3], 0, Accuracy * Math.Abs(load * grown) / length);
        }
    }

    private static Response? Respond(TestMember member)
    {
        MemberSolution solved = TestMember.SolveMember(member.File("max_moment"));
        Assert.Contains(solved.ResponseFault, (Fault[])[Fault.None, Fault.Mechanism, Fault.PastBuckling]);
        return solved.Response;
    }

    private static void AssertZero(double[] terms) => Near.Equal(0, terms.Sum(), 0, Accuracy * terms.Max(Math.Abs));

    private static void ForStandingMembers(bool harsh, Action<TestMember, RandomMembers> check)
    {
        int standing = 0;
        List<string> failures = [];
        for (int seed = 0; seed < FiniteElementTests.Members; seed++)
        {
            var random = new RandomMembers(1_000_000 + seed, harsh);
            TestMember member = random.Next();
            if (Respond(member) is not null && ++standing > 0 && Record.Exception(() => check(member, random)) is { } failure)
            {
                failures.Add($"Seed {seed}: {failure.Message}\n{member.File("max_moment")}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} members fail.\n{string.Join("\n\n", failures.Take(8))}");
        Assert.InRange(standing, FiniteElementTests.Members / 2, FiniteElementTests.Members);
    }
}
