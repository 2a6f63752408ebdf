using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Models;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>The values that one parameter takes in a sample, all within its range. Threads share it.</summary>
internal abstract class Distribution(Parameter parameter)
{
    public Parameter Parameter => parameter;

    /// <summary>The greatest value that can be drawn.</summary>
    public virtual double Greatest => Quantile(1 - UnitSequence.Edge);

    /// <summary>Replaces each share, as a <see cref="UnitSequence"/> gives them, with its quantile.</summary>
    public abstract void Draw(Span<double> shares);

    public double Quantile(double share)
    {
        Draw(new(ref share));
        return share;
    }
}

/// <summary>Listed values, all equally likely.</summary>
internal sealed class ListedDistribution(Parameter parameter, double[] values) : Distribution(parameter)
{
    public override double Greatest => values.Max();

    public override void Draw(Span<double> shares)
    {
        foreach (ref double share in shares)
        {
            share = values[(int)(share * values.Length)];
        }
    }
}

/// <summary>A shape cut to a range. For a parameter of whole numbers, values are rounded to the nearest.</summary>
internal sealed class ShapedDistribution<TShape> : Distribution, ILaneFactory<Action<Span<double>>>
    where TShape : struct, IShape
{
    private readonly TShape shape;
    private readonly double least, greatest, before;
    private readonly Action<Span<double>> draw;

    /// <summary>Keeps the part of a shape whose values, once rounded if they are, lie from the least to the greatest.</summary>
    public ShapedDistribution(Parameter parameter, TShape shape, double least, double greatest)
        : base(parameter)
    {
        (this.shape, this.least, this.greatest) = (shape, least, greatest);
        double half = parameter.IsInteger ? 0.5 : 0;
        before = ShareBelow(least - half);
        Kept = ShareBelow(greatest + half) - before;
        draw = LaneWidths.Chosen.Create(this);
    }

    /// <summary>The share of the whole shape that is kept.</summary>
    public double Kept { get; }

    public override void Draw(Span<double> shares) => draw(shares);

    public Action<Span<double>> Create<T>()
        where T : unmanaged, ILanes<T> => shares =>
        {
            Draw(MemoryMarshal.Cast<double, T>(shares));
            Draw(MemoryMarshal.Cast<double, Scalar>(shares[^(shares.Length % T.Count)..]));
        };

    [MethodImpl(Jit.Kernel)]
    private void Draw<T>(Span<T> shares)
        where T : unmanaged, ILanes<T>
    {
        bool whole = Parameter.IsInteger;
        foreach (ref T share in shares)
        {
            T value = shape.Quantile(LaneMath.Clamp(T.Fma(share, Kept, before), UnitSequence.Edge, 1 - UnitSequence.Edge));
            share = LaneMath.Clamp(whole ? T.Floor(value + 0.5) : value, least, greatest) + 0;
        }
    }

    /// <summary>Inverts the quantile function by bisection, which needs no second approximation.</summary>
    private double ShareBelow(double value)
    {
        (double low, double high) = (UnitSequence.Edge, 1 - UnitSequence.Edge);
        if (value <= At(low) || value >= At(high))
        {
            return value <= At(low) ? 0 : 1;
        }

        for (double middle = 0.5; middle > low && middle < high; middle = (low + high) / 2)
        {
            (low, high) = At(middle) < value ? (middle, high) : (low, middle);
        }

        return high;

        double At(double share) => Unsafe.BitCast<Scalar, double>(shape.Quantile<Scalar>(share));
    }
}
