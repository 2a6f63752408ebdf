namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// Reads shares and quantiles off the ordered bins of a <see cref="Histogram"/>, taking each bin's values as evenly spaced.
/// </summary>
internal sealed class BinnedValues
{
    private readonly Bin[] bins;
    private readonly double[] lows, before;
    private readonly double count;

    public BinnedValues(ReadOnlySpan<Bin> ordered)
    {
        (bins, lows, before) = ([.. ordered], new double[ordered.Length], new double[ordered.Length]);
        for (int i = 0; i < bins.Length; count += bins[i++].Count)
        {
            (lows[i], before[i]) = (bins[i].Low, count);
        }
    }

    /// <summary>The share of the values that are no greater than this one.</summary>
    public double ShareUpTo(double value)
    {
        if (Last(lows, value) is not (>= 0 and var place))
        {
            return 0;
        }

        Bin bin = bins[place];
        double across = value >= bin.High ? 1 : (value - bin.Low) / (bin.High - bin.Low);
        return (before[place] + 1 + ((bin.Count - 1) * across)) / count;
    }

    /// <summary>Each value stands at the middle of its own share, and the quantile is linear between them.</summary>
    public double Quantile(double share)
    {
        double rank = Math.Clamp((share * count) - 0.5, 0, count - 1);
        int place = Last(before, rank);
        (Bin bin, double within) = (bins[place], rank - before[place]);
        return within > bin.Count - 1 ? bin.High + ((within - bin.Count + 1) * (bins[place + 1].Low - bin.High))
            : within == 0 ? bin.Low
            : bin.Low + (within / (bin.Count - 1) * (bin.High - bin.Low));
    }

    /// <summary>The outer ends of the bins that hold two quantiles. Past the values there is no bound.</summary>
    public (double Low, double High) Enclose(double lowShare, double highShare) => (
        lowShare <= 0 ? double.NegativeInfinity : bins[Last(before, lowShare * count)].Low,
        highShare >= 1 ? double.PositiveInfinity : bins[Last(before, highShare * count)].High);

    private static int Last(double[] rising, double limit) =>
        Array.BinarySearch(rising, limit) is var found && found < 0 ? ~found - 1 : found;
}
