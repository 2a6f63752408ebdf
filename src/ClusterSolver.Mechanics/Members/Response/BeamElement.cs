using System.Runtime.InteropServices;
using ClusterSolver.Mechanics.Members.Varying;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>One step along one member, from the node at its start. Its properties are polynomials in t from 0 to 1.</summary>
internal sealed class BeamElement(int flexibilityTerms, int foundationTerms)
{
    public BeamNode Start;

    /// <summary>The solution just past the start.</summary>
    public StateVector State;

    public double Length { get; set; }

    /// <summary>A bound on the wave number of the solution here.</summary>
    public double Waves { get; set; }

    public double[] Flexibility { get; } = new double[flexibilityTerms];

    public double[] Foundation { get; } = new double[foundationTerms];

    public double[] Force { get; } = new double[3];

    public double[] Load { get; } = new double[2];

    public static void Shift(double[] polynomial, double start, double width) =>
        SeriesSteps.Shift<Scalar>(MemoryMarshal.Cast<double, Scalar>(polynomial.AsSpan()), start, width, 1);

    /// <summary>
    /// Writes the Taylor series of w' = φ, φ' = m / EI, m' = -V - N (φ + bow'), V' = k w - q, and returns how many terms it has.
    /// The loads count only if <paramref name="loaded"/>; <paramref name="bowSlope"/> is the series of the bow's slope, or empty.
    /// The solver and the reader both use this series. Buckling integrates minors instead, which give a count but no state.
    /// </summary>
    public int Expand(in StateVector start, bool loaded, ReadOnlySpan<double> bowSlope, Span<StateVector> series)
    {
        // A polynomial with missing powers leaves runs of small terms, so only a longer run shows convergence.
        int run = Math.Max(Flexibility.Length, Foundation.Length) + 3, quiet = 0;
        int fewest = Flexibility.Length + Foundation.Length + 6;
        double h = Length, turn = Flexibility[0] * h, largest = 0;
        series[0] = start;
        for (int k = 0; k + 1 < series.Length; k++)
        {
            double curvature = 0, soil = 0, tilt = 0;
            for (int i = Math.Min(k, Flexibility.Length - 1); i >= 0; i--)
            {
                curvature += Flexibility[i] * series[k - i][Bending];
            }

            for (int i = Math.Min(k, Foundation.Length - 1); i >= 0; i--)
            {
                soil += Foundation[i] * series[k - i][Deflection];
            }

            for (int i = Math.Min(k, Force.Length - 1); i >= 0; i--)
            {
                tilt += Force[i] * (series[k - i][Rotation] + (loaded && k - i < bowSlope.Length ? bowSlope[k - i] : 0));
            }

            double share = h / (k + 1);
            ref StateVector next = ref series[k + 1];
            next[Deflection] = series[k][Rotation] * share;
            next[Rotation] = curvature * share;
            next[Bending] = -(series[k][Shear] + tilt) * share;
            next[Shear] = (soil - (loaded && k < Load.Length ? Load[k] : 0)) * share;

            // The rigid tilt of the first term would hide the bending, so sizes count from the second.
            double size = (turn * (Math.Abs(next[Bending]) + (h * Math.Abs(next[Shear]))))
                + Math.Abs(next[Rotation]);
            largest = Math.Max(largest, size);
            quiet = size > largest * 1e-17 ? 0 : quiet + 1;
            if (quiet >= run && k >= fewest)
            {
                return k + 2;
            }
        }

        return series.Length;
    }
}
