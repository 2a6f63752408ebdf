using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>
/// One item of an axis: a value or a range. Values come from their index, so a range of any length takes no memory.
/// </summary>
internal abstract class AxisRange(long count)
{
    public long Count => count;

    /// <summary>Whether every value is a whole number.</summary>
    public abstract bool IsWhole { get; }

    public abstract double this[long index] { get; }
}

internal sealed class SingleValue(double value) : AxisRange(1)
{
    public override bool IsWhole => double.IsInteger(value);

    public override double this[long index] => value + 0.0;
}

/// <summary>Equal steps, taken exactly and rounded once, so that the fourth value of 0..1:0.1 is 0.3.</summary>
internal sealed class LinearRange : AxisRange
{
    private readonly double start, step, divisor = 1, startRest, stepRest, first, last;
    private readonly long zeroAt = -1;
    private readonly bool exact;

    public LinearRange(Fraction from, Fraction by, long count)
        : base(count)
    {
        Fraction to = from + (by * (count - 1));
        (first, last) = (from.ToDouble(), to.ToDouble());
        IsWhole = from.IsWhole && (by.IsWhole || count == 1);
        BigInteger common =
            from.Denominator / BigInteger.GreatestCommonDivisor(from.Denominator, by.Denominator) * by.Denominator;
        BigInteger[] terms = [(from * common).Numerator, (by * common).Numerator, (to * common).Numerator, common];
        exact = terms.All(term => BigInteger.Abs(term) < (1L << 53));
        if (exact)
        {
            (start, step, divisor) = ((double)terms[0], (double)terms[1], (double)common);
            return;
        }

        (start, step) = (first, by.ToDouble());
        (startRest, stepRest) = ((from - Fraction.Exactly(start)).ToDouble(), (by - Fraction.Exactly(step)).ToDouble());
        if (by.Sign != 0 && (from / by * -1) is { IsWhole: true, Sign: >= 0 } index && index.Numerator < count)
        {
            zeroAt = (long)index.Numerator;
        }
    }

    public override bool IsWhole { get; }

    public override double this[long index]
    {
        [MethodImpl(Jit.Kernel)]
        get
        {
            if (exact)
            {
                return Math.FusedMultiplyAdd(index, step, start) / divisor;
            }

            // Twice the working precision, by Knuth's two-sum and a fused product.
            double product = index * step, sum = start + product, share = sum - start;
            double rest = start - (sum - share) + (product - share) + Math.FusedMultiplyAdd(index, step, -product);
            return index == zeroAt ? 0 : index == 0 ? first : index == Count - 1 ? last
                : sum + (rest + startRest + (index * stepRest));
        }
    }
}

/// <summary>Equal ratios. A value within rounding of a short decimal is that decimal, so that decades come out whole.</summary>
internal sealed class LogRange(double first, double last, long count) : AxisRange(count)
{
    private readonly double span = Apply(Operator.Log, Math.Abs(last)) - Apply(Operator.Log, Math.Abs(first));

    // Whole numbers in a constant ratio overflow long before there are this many.
    public override bool IsWhole => Count <= 64 && Enumerable.Range(0, (int)Count).All(index => double.IsInteger(this[index]));

    public override double this[long index]
    {
        get
        {
            if (index == 0 || index == Count - 1)
            {
                return index == 0 ? first : last;
            }

            double half = Apply(Operator.Exp, span * index / (Count - 1) / 2), value = first * half * half;
            double logarithm = Apply(Operator.Log, Math.Abs(value)), places = 6 - Math.Floor(logarithm / 2.302585092994046);
            double scale = Arithmetic.Apply(Operator.Power, 10, Math.Abs(places));
            double brief = places >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;
            value = Math.Abs((brief / value) - 1) <= 1e-15 * (1 + Math.Abs(span) + Math.Abs(logarithm)) ? brief : value;
            return Math.Clamp(value, Math.Min(first, last), Math.Max(first, last));
        }
    }

    private static double Apply(Operator function, double x) => Arithmetic.Apply(function, x, x);
}
