using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Solutions;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>One test for each kind of fault that users of other solvers report.</summary>
public sealed class OtherSolversFaultsTests
{
    private const double Rigid = double.PositiveInfinity, Euler = Math.PI * Math.PI;

    private static TestMember Pinned { get; } = new([new(0, 1, Varying.Of(1), null)], [new(0, Rigid, 0), new(1, Rigid, 0)]);

    private static TestMember Cantilever { get; } = Pinned with { Supports = [new(0, Rigid, Rigid)] };

    [Theory]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(1e9)]
    public void TheFirstModeIsNotSkippedWhenTheLoadExceedsIt(double load)
    {
        IReadOnlyList<Mode> modes =
            TestMember.SolveMember((Cantilever with { Axial = [new(1, load)] }).File("load_factor"), 3).Modes;
        Assert.Equal(3, modes.Count);
        Assert.All(modes, mode => Near.Equal(Euler * Math.Pow(mode.Number - 0.5, 2) / load, mode.LoadFactor, 1e-12));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(400)]
    public void ATieDoesNotPutNegativeFactorsFirst(double tension)
    {
        // A hinge parts the strut from the tie, which reversed loads would buckle at only -π² / tension.
        TestMember member = new([new(0, 2, Varying.Of(1), null)], [new(0, Rigid, 0), new(1, Rigid, 0), new(2, Rigid, 0)])
        {
            Hinges = [new(1, 0)],
            Axial = [new(2, -tension), new(1, tension + 1)],
        };
        IReadOnlyList<Mode> modes = TestMember.SolveMember(member.File("load_factor"), 3).Modes;
        Assert.Equal(3, modes.Count);
        Assert.All(modes, mode => Near.Equal(Euler * mode.Number * mode.Number, mode.LoadFactor, 1e-12));
    }

    [Fact]
    public void TheAnswerDependsOnNeitherTheReferenceLoadNorTheNumberOfModes()
    {
        TestMember member = Pinned with { Supports = [.. Pinned.Supports, new(0.3, 150, 2)] };
        double expected = new FiniteElements(Loaded(1)).Modes(above: 0)![0].Factor;
        foreach (double load in (double[])[1e-30, 1e-6, 1, 77, 1e6, 1e30])
        {
            double alone = Loaded(load).Ask("load_factor")[0];
            Near.Equal(expected, alone * load, 1e-10);
            Assert.Equal(alone, Loaded(load).Ask("mode_factor(40)", "mode_factor(2)", "load_factor")[2]);
            Assert.Equal(alone, TestMember.SolveMember(Loaded(load).File("load_factor"), 7).Modes[0].LoadFactor);
        }

        TestMember Loaded(double load) => member with { Axial = [new(1, load), new(0.6, 2 * load)] };
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1.01, false)]
    [InlineData(1.01, true)]
    [InlineData(4.5, false)] // Past two roots the determinant has its first sign again.
    [InlineData(1e6, true)]
    public void PastBucklingThereAreNoDeflectionsOrMoments(double ratio, bool held)
    {
        TestMember member = Pinned with { Axial = [new(1, ratio * Euler, held)], Forces = [new(0.3, 1)] };
        Result result = member.Result("max_deflection", "moment(0.5)", "reaction(0)");
        Assert.Equal(PointStatus.Unstable, result.Status);
        Assert.All(result.Outputs.Values, value => Assert.Equal(double.NaN, value));
        Assert.Null(TestMember.SolveMember(member.File("1")).Response);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(1.0 / 3, 1)]
    [InlineData(1e-9, -5)] // Tension would hold it up, like a cable.
    public void PinHingeRollerIsAMechanism(double hinge, double load)
    {
        TestMember member = Pinned with { Hinges = [new(hinge, 0)], Axial = [new(1, load)], Forces = [new(0.25, 1)] };
        Result result = member.Result("max_deflection", "reaction(0)", "load_factor");
        Assert.Equal(PointStatus.Mechanism, result.Status);
        Assert.All(result.Outputs.Values, value => Assert.Equal(double.NaN, value));
    }

    [Fact]
    public void ASpringsReactionCountsOnce()
    {
        // The springs add up to the beam's own 48 EI / L³, so they take half. They stand at a joint, under the load.
        TestMember member = new(
            [new(0, 0.5, Varying.Of(1), null), new(0.5, 1, Varying.Of(1), null)],
            [.. Pinned.Supports, new(0.5, 18, 0), new(0.5, 30, 0)])
        {
            Forces = [new(0.5, 8), new(0, 3)],
        };
        Near.Equal(4, member.Ask("reaction(0.5)")[0], 1e-13);
        IEnumerable<double> listed = TestMember.SolveMember(member.File("max_moment")).Response!.Reactions.Select(r => r.Force);
        Assert.Equal([5, 4, 2], listed, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(3000)]
    public void ManyShortSegmentsAreNotUnstable(int count)
    {
        TestMember member = Cantilever with
        {
            Segments = [.. Enumerable.Range(0, count).Select(i =>
                new TestSegment(i / (double)count, (i + 1.0) / count, Varying.Of(1), null))],
            Axial = [new(1, 1)],
            Forces = [new(1, 1)],
        };
        double[] found = member.Ask("load_factor", "deflection(1)", "moment(0)");
        Near.Equal(Euler / 4, found[0], 1e-10);
        Near.Equal(Math.Tan(1) - 1, found[1], 1e-10);
        Near.Equal(-Math.Tan(1), found[2], 1e-10);
    }

    [Fact]
    public void APeakBetweenStationsIsFound()
    {
        // The propped cantilever of the handbooks deflects most at an irrational position.
        TestMember member = Pinned with { Supports = [new(0, Rigid, 0), new(1, Rigid, Rigid)], Spreads = [new(0, 1, 1, 1)] };
        Peak peak = TestMember.SolveMember(member.File("max_deflection")).Response!.Deflection;
        Near.Equal((39 + (55 * Math.Sqrt(33))) / 65536, peak.Value, 1e-13);
        Near.Equal((1 + Math.Sqrt(33)) / 16, peak.At, 1e-6);
        Near.Equal(1 / (9 * Math.Sqrt(3)), (Pinned with { Spreads = [new(0, 1, 0, 1)] }).Ask("max_moment")[0], 1e-13);
    }

    [Fact]
    public void ASectionTooShortForAnyMeshStillCounts()
    {
        // A millionth of the length, with a millionth of the rigidity, doubles a cantilever's turn under an end moment.
        const double At = 0.123456, Length = 1e-6;
        TestMember member = Cantilever with
        {
            Segments = [new(0, At, Varying.Of(1), null), new(At, At + Length, Varying.Of(Length), null),
                new(At + Length, 1, Varying.Of(1), null)],
            Moments = [new(1, 1)],
        };
        Near.Equal(2 - Length, member.Ask("rotation(1)")[0], 1e-10);
    }

    [Fact]
    public void ANarrowNotchInOneSegmentStillCounts()
    {
        // 1 / EI is 1 plus a bell curve of area 0.1 √π, and under an end moment the turn is its integral.
        Varying notched = new("1 / (1 + 1000 * exp(-((x - 0.4321) / 1e-4)^2))", (_, _) => double.NaN);
        TestMember member = Cantilever with { Segments = [new(0, 1, notched, null)], Moments = [new(1, 1)] };
        Near.Equal(1 + (0.1 * Math.Sqrt(Math.PI)), member.Ask("rotation(1)")[0], 1e-8);
    }
}
