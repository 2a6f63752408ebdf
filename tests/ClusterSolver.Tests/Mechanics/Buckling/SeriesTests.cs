using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Numerics.Simd;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using MathNet.Numerics.RootFinding;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>The series leaves out the powers that a panel lacks, and takes steps as long as the root count allows.</summary>
public sealed class SeriesTests
{
    /// <summary>A vector works with the highest degree among its lanes, so these neighbours differ in every degree.</summary>
    [Fact]
    public void NeighboursOfOtherDegreesChangeNoBit()
    {
        Model model = Model.Parse("""
            parameters: {taper: 0, p: 1, soil: 0, q: 1, depth: 0.5, start: 0, end: 0, mode: 1}
            member:
              segments:
                - {length: depth, EI: 1 / (1 + taper * s^p), foundation: soil * (1.25 - s)^q}
                - {length: 1 - depth, EI: 1}
              supports: [{at: 0, type: fixed}, {at: 1, type: pinned}]
              axial: [{at: 1, force: 1}, {from: 0, to: 1, distributed: [start, end]}]
            outputs: {factor: mode_factor(mode)}
            """);
        var random = new Random(11);
        double[][] points = [.. Enumerable.Range(0, 300).Select(_ => new[]
        {
            Often(9), random.Next(1, 12), Often(1e5), random.Next(9) / 2.0, 0.2 + Often(0.7), Often(3), -Often(1),
            random.Next(1, 9),
        })];
        double[][] results = Batch.Solve(model, points, LaneWidth.Scalar);
        Assert.All(results, result => Assert.Equal(PointStatus.Ok, (PointStatus)result[1]));
        Batch.AssertSameBits(model, points, results, random);

        double Often(double greatest) => random.Next(3) == 0 ? 0 : greatest * random.NextDouble();
    }

    /// <summary>
    /// With no axial force, 1 / EI = 1 + s^p leaves a long run of zero terms before the series' last. Such a propped cantilever
    /// is a spring r under the column above it, which buckles at μ tan μ = r.
    /// </summary>
    [Fact]
    public void ARunOfZeroTermsDoesNotEndTheSeries()
    {
        Model model = Model.Parse("""
            parameters: {p: 1}
            member:
              segments: [{length: 1, EI: 1 / (1 + s^p)}, {length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}, {at: 1, type: pinned}]
              axial: [{at: 2, force: 1}, {at: 1, force: -1}]
            outputs: {factor: load_factor}
            """);
        for (double p = 1; p < 12; p++)
        {
            double area = 1 + (1 / (p + 1)), moment = 0.5 + (1 / ((p + 1) * (p + 2)));
            double inertia = (1.0 / 3) + (2 / ((p + 1) * (p + 2) * (p + 3))), r = 1 / (area - (moment * moment / inertia));
            double root = Bisection.FindRoot(mu => (mu * Math.Tan(mu)) - r, 0.1, 1.57, 1e-14);
            Near.Equal(root * root, Batch.Solve(model, [[p]])[0][0], 1e-10, what: $"The power is {p}.");
        }
    }

    /// <summary>
    /// The same for the response, against Runge and Kutta: the slope of a cantilever obeys (EI φ')' = -P φ - Q.
    /// </summary>
    [Fact]
    public void ARunOfSmallTermsDoesNotEndTheResponsesSeries()
    {
        Model model = Model.Parse("""
            parameters: {p: 1, P: 1}
            member:
              segments: [{length: 1, EI: 1 / (1 + s^p)}]
              supports: [{at: 0, type: fixed}]
              axial: [{at: 1, force: P}]
              loads: [{at: 1, force: 1}]
            outputs: {tip: rotation(1)}
            """);
        for (double p = 1; p < 12; p++)
        {
            foreach (double force in (double[])[1e-6, 1e-5, 1e-4, 1e-3, 1e-2])
            {
                Vector<double> loaded = AtTip(0, 1), free = AtTip(1, 0);
                double expected = loaded[0] - (free[0] * loaded[1] / free[1]);
                Near.Equal(expected, Batch.Solve(model, [[p, force]])[0][0], 1e-11, what: $"p = {p}, P = {force}");

                Vector<double> AtTip(double moment, double load) => RungeKutta.FourthOrder(
                    CreateVector.Dense([0, moment]), 0, 1, 4001,
                    (x, y) => CreateVector.Dense([(1 + Math.Pow(x, p)) * y[1], -(force * y[0]) - load]))[^1];
            }
        }
    }

    /// <summary>Equal spans clamped between them have double roots, so a step can have two negative pivots.</summary>
    [Fact]
    public void LongStepsCountTheSameRootsAsTheClosedForm()
    {
        const string Text = """
            parameters: {a: 1, k: 1, r: 1, mode: 1}
            member:
              segments: [{length: a, EI: RIGIDITY}, {length: 1, EI: RIGIDITY}]
              supports: [{at: 0, lateral: k}, {at: a, lateral: 10 * k, rotational: r}, {at: a + 1, lateral: k}]
              axial: [{at: a + 1, force: 1}]
            outputs: {factor: mode_factor(mode)}
            """;
        var random = new Random(12);
        double[][] points = [.. Enumerable.Range(0, 2000).Select(
            i => new[] { i % 4 == 0 ? 1 : 0.05 + (2 * random.NextDouble()), Spring(), Spring(), random.Next(1, 13) })];
        double[][] expected = Batch.Solve(Model.Parse(Text.Replace("RIGIDITY", "1", StringComparison.Ordinal)), points);
        double[][] actual = Batch.Solve(Model.Parse(Text.Replace("RIGIDITY", "1 + 0 * s", StringComparison.Ordinal)), points);
        for (int i = 0; i < points.Length; i++)
        {
            Near.Equal(expected[i][0], actual[i][0], 1e-10, what: string.Join(", ", points[i]));
        }

        double Spring() => random.Next(3) == 0 ? double.PositiveInfinity : Math.Pow(10, (4 * random.NextDouble()) - 1);
    }
}
