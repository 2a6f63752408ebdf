using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Numerics;

namespace ClusterSolver.DesignTables.Interpolation;

/// <summary>The worst that interpolating one output has been seen to do.</summary>
/// <param name="quantity">The output.</param>
/// <param name="floor">Errors are shares of the value, or of this where the value is smaller.</param>
internal sealed class OutputError(TableOutput quantity, double floor)
{
    /// <summary>Below this an error is the solver's noise.</summary>
    public const double Noise = 1e-9;

    public TableOutput Quantity => quantity;

    public double Floor => floor;

    public (double Share, double[]? At) Over { get; private set; }

    public (double Share, double[]? At) Under { get; private set; }

    /// <summary>The first point at which it, or an entry beside it, has no finite value.</summary>
    public double[]? Gap { get; private set; }

    public (double Share, double[]? At) Worst => Over.Share >= Under.Share ? Over : Under;

    /// <summary>Whether it is a count or a flag, which nobody interpolates.</summary>
    public bool IsWhole { get; private set; } = !quantity.IsRounded;

    /// <summary>A share of zero means nothing, so an output that reaches zero gets a round floor near its usual size.</summary>
    public static double FloorOf(TableOutput quantity)
    {
        double[] finite = Array.FindAll(quantity.Values, double.IsFinite);
        double noise = 1e-12 * Math.Min(quantity.Typical, 1);
        if (Array.TrueForAll(finite, value => value > noise) || Array.TrueForAll(finite, value => value < -noise))
        {
            return 0;
        }

        double size = quantity.Typical > 0 ? quantity.Typical : finite.Max(Math.Abs);
        return size > 0 ? Portable.Exp10(Math.Floor(Portable.Log10(size))) : 0;
    }

    /// <summary>Takes one solved point, and returns the size of its error.</summary>
    public double Add(double interpolated, double solved, double[] point)
    {
        if (!double.IsFinite(interpolated) || !double.IsFinite(solved))
        {
            // It is no error if neither has a value.
            Gap ??= interpolated.Equals(solved) ? null : [.. point];
            return 0;
        }

        IsWhole &= double.IsInteger(solved);
        double share = interpolated == solved ? 0 : (interpolated - solved) / Math.Max(Math.Max(Math.Abs(solved), floor), 1e-300);
        if (share > Math.Max(Over.Share, Noise))
        {
            Over = (share, [.. point]);
        }
        else if (-share > Math.Max(Under.Share, Noise))
        {
            Under = (-share, [.. point]);
        }

        return IsWhole ? 0 : Math.Abs(share);
    }
}
