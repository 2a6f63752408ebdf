using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// The sums behind a mean and a variance. They are taken about the first value, so that a large mean costs no digits, and in four
/// accumulators on every processor, so that all add alike. The default is no values.
/// </summary>
internal readonly record struct Moments(double Count, double Origin, double Sum, double Squares, double Min, double Max)
{
    /// <summary>The doubles that it takes in a payload.</summary>
    public const int Length = 6;

    /// <summary>The mean, less the origin.</summary>
    public double Offset => Sum / Count;

    public double Mean => Origin + Offset;

    public double Variance => Math.Max(Squares - (Sum * Offset), 0) / (Count - 1);

    public static ref Moments At(Span<double> sums, int place = 0) => ref MemoryMarshal.Cast<double, Moments>(sums)[place];

    public static double Total(Vector256<double> strands) => strands[0] + strands[1] + (strands[2] + strands[3]);

    /// <summary>Whether the values differ by no more than rounding could make them.</summary>
    public bool IsConstant(NoiseLevel rounding) => Max - Min <= rounding.Widest * Math.Abs(Origin);

    [MethodImpl(Jit.Kernel)]
    public Moments With(ReadOnlySpan<double> values)
    {
        double origin = Count == 0 ? values[0] : Origin;
        Vector256<double> first = Vector256.Create(origin), sum = default, squares = default, min = first, max = first;
        foreach (Vector256<double> four in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            Vector256<double> offset = four - first;
            (sum, squares) = (sum + offset, squares + (offset * offset));
            (min, max) = (Vector256.MinNative(min, four), Vector256.MaxNative(max, four));
        }

        (double total, double squared, double least, double greatest) = (Total(sum), Total(squares), origin, origin);
        for (int accumulator = 0; accumulator < 4; accumulator++)
        {
            (least, greatest) = (Math.Min(least, min[accumulator]), Math.Max(greatest, max[accumulator]));
        }

        foreach (double value in values[^(values.Length % 4)..])
        {
            (total, squared) = (total + (value - origin), squared + ((value - origin) * (value - origin)));
            (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        }

        return With(new Moments(values.Length, origin, total, squared, least + 0, greatest + 0));
    }

    public Moments With(Moments more)
    {
        double move = more.Origin - Origin;
        return Count == 0 ? more : more.Count == 0 ? this : new(
            Count + more.Count, Origin, Sum + more.Sum + (more.Count * move),
            Squares + more.Squares + (move * ((2 * more.Sum) + (more.Count * move))),
            Math.Min(Min, more.Min), Math.Max(Max, more.Max));
    }
}
