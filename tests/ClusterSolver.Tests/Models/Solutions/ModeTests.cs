using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Solutions;
using MathNet.Numerics.LinearAlgebra;

namespace ClusterSolver.Tests.Models.Solutions;

public sealed class ModeTests
{
    [Fact]
    public void APinnedColumnBucklesInSines()
    {
        IReadOnlyList<Mode> modes = Cases.SolveMember("column", "alpha=0.25", modes: 30).Modes;
        Assert.Equal(30, modes.Count);
        foreach (Mode mode in modes)
        {
            double waves = mode.Number * Math.PI;
            Assert.All(mode.X.Zip(mode.Deflection), point => Near.Equal(Math.Sin(waves * point.First), point.Second, 0, 1e-7));
            Near.Equal(0.25 - (Math.Sin(waves / 2) / (2 * waves)), mode.Segments[0].Energy, 1e-7);
            Assert.All(mode.Segments, segment => Near.Equal(1.0 / mode.Number, segment.EffectiveLength, 1e-12));
        }
    }

    [Fact]
    public void TheDoubleRootOfAnIdealBraceHasASymmetricAndAnAntisymmetricShape()
    {
        IReadOnlyList<Mode> modes = Cases.SolveMember("braced", "k=16*pi^2").Modes;
        foreach (double x in modes[0].X)
        {
            double near = Math.Min(x, 1 - x);
            Near.Equal((2 * near) + (Math.Sin(2 * Math.PI * near) / Math.PI), modes[0].DeflectionAt(x), 0, 1e-4);
            Near.Equal(Math.Sin(2 * Math.PI * x), modes[1].DeflectionAt(x), 0, 1e-4);
        }

        Near.Equal(2.0 / 3, modes[0].SpringEnergy, 1e-6);
    }

    [Fact]
    public void ARootOfFiveClampedSpansHasFiveOrthogonalShapes()
    {
        IReadOnlyList<Mode> modes = Cases.Solve(
            """
            member:
              segments: [{length: 5, EI: 1}]
              supports: [{at: i - 1, type: fixed, count: 6}]
              axial: [{at: 5, force: 1}]
            """, modes: 5).Member!.Modes;
        Assert.All(modes, mode => Near.Equal(4 * Math.PI * Math.PI, mode.LoadFactor, 1e-10));
        Matrix<double> peaks =
            CreateMatrix.Dense<double>(5, 5, (mode, span) => modes[mode].DeflectionAt(span + 0.5)).NormalizeRows(2);
        Assert.InRange(peaks.ConditionNumber(), 1 - 1e-9, 1.001);
    }

    [Fact]
    public void EachShaftOfACraneColumnHasItsOwnEffectiveLength()
    {
        Mode mode = Cases.SolveMember("stepped-two-loads", "alpha=3 beta=2830/310 a=22/32.25 ends=fixed-pinned").Modes[0];
        Near.Equal(0.90140, mode.Segments[0].EffectiveLength, 0, 1e-5);
        Near.Equal(0.59667, mode.Segments[1].EffectiveLength, 0, 1e-5);
    }

    [Fact]
    public void ABarThatTipsOverOnASpringStoresNothingInBending()
    {
        Mode mode = Cases.Solve("""
            member:
              segments: [{length: 2, EI: 100}]
              supports: [{at: 0, type: pinned}, {at: 2, lateral: 3}]
              axial: [{at: 2, force: 1}]
            """).Member!.Modes[0];
        Near.Equal(6, mode.LoadFactor, 1e-12);
        Near.Equal(0.5, mode.DeflectionAt(1), 1e-8);
        Near.Equal(1, mode.SpringEnergy, 1e-8);
    }

    [Fact]
    public void ASpliceAtTheBaseSharesEnergyWithTheFootingByFlexibility()
    {
        Mode mode = Cases.Solve("""
            member:
              segments: [{length: 5, EI: 1e14}]
              supports: [{at: 0, type: pinned, rotational: 6}]
              hinges: [{at: 0, rotational: 2}]
              axial: [{at: 5, force: 1}]
            """).Member!.Modes[0];
        Near.Equal(1.5 / 5, mode.LoadFactor, 1e-10);
        Near.Equal(0.75, mode.SpliceEnergy, 1e-8);
        Near.Equal(0.25, mode.SpringEnergy, 1e-8);
    }

    [Fact]
    public void OnSoilTheLowestModeHasManyWavesAndTheSoilStoresHalf()
    {
        Mode mode = Cases.Solve("""
            member:
              segments: [{length: 1, EI: 1, foundation: (60 * pi)^4}]
              supports: [{at: 0, type: pinned}, {at: 1, type: pinned}]
              axial: [{at: 1, force: 1}]
            """, modes: 1).Member!.Modes[0];
        Assert.All(mode.X.Zip(mode.Deflection), point => Near.Equal(Math.Sin(60 * Math.PI * point.First), point.Second, 0, 1e-5));
        Assert.InRange(mode.X.Count, 60 * 8, 10_000);
        Near.Equal(0.5, mode.SoilEnergy, 1e-6);
    }

    [Fact]
    public void HeldLoadsThatLeaveAFactorOfZeroStillHaveAShape()
    {
        Mode mode = Cases.Solve("""
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}]
              axial: [{at: 1, force: pi^2 / 4, held: true}, {at: 1, force: 1}]
            """).Member!.Modes[0];
        Near.Equal(0, mode.LoadFactor, 0, 1e-12);
        Near.Equal(1 - Math.Cos(Math.PI / 4), mode.DeflectionAt(0.5), 1e-8);
    }

    [Fact]
    public void TheEffectiveLengthIsThatOfTheMostCompressedSection()
    {
        // The load changes sign at 0.3, so the force is greatest there. The top segment is pulled.
        Mode mode = Cases.Solve("""
            member:
              segments: [{length: 1, EI: 1}, {length: 0, EI: 5}, {length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}]
              axial: [{from: 0, to: 1, distributed: [-3, 7]}, {at: 2, force: -1}, {at: 1, force: 1}]
            """).Member!.Modes[0];
        Assert.Equal([1, 3], mode.Segments.Select(part => part.Segment.Number));
        Near.Equal(0.3, mode.Segments[0].At, 1e-12);
        Near.Equal(2.45 * mode.LoadFactor, mode.Segments[0].Force, 1e-9);
        Assert.Equal(double.NaN, mode.Segments[1].EffectiveLength);
    }

    [Fact]
    public void ACaseWhoseOutputsAreSoundSaysWhyItHasNoResponse()
    {
        Solution solution = Cases.Solve("""
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}]
              axial: [{at: 1, force: 5}]
              bow: 0.001
            outputs: {factor: load_factor}
            """);
        Assert.Equal(
            (Fault.None, Fault.PastBuckling, null), (solution.Fault, solution.Member!.ResponseFault, solution.Member!.Response));
        Assert.Equal(3, solution.Member!.Modes.Count);
    }
}
