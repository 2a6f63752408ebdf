namespace ClusterSolver.Sweeps.Summaries;

/// <summary>What a summary keeps of one output's finite values. Its layout is that of the payload.</summary>
/// <param name="Finite">How many there are.</param>
/// <param name="Sum">Their sum, times <see cref="Scale"/>.</param>
/// <param name="SumRest">What rounding took from that sum.</param>
/// <param name="Min">The least.</param>
/// <param name="MinAt">The first point that has it.</param>
/// <param name="Max">The greatest.</param>
/// <param name="MaxAt">The first point that has it.</param>
internal readonly record struct Statistics(
    double Finite, double Sum, double SumRest, double Min, double MinAt, double Max, double MaxAt)
{
    /// <summary>2^-50, which keeps the sum of 1e15 of the largest doubles finite.</summary>
    public const double Scale = 1.0 / (1L << 50);

    public static Statistics None { get; } = new(0, 0, 0, double.PositiveInfinity, 0, double.NegativeInfinity, 0);

    public double Mean => Math.Clamp((Sum + SumRest) / Finite / Scale, Min, Max);

    public Statistics With(Statistics other)
    {
        double sum = Sum + other.Sum, share = sum - Sum, rest = Sum - (sum - share) + (other.Sum - share);
        Statistics low = other.Min < Min || (other.Min == Min && other.MinAt < MinAt) ? other : this;
        Statistics high = other.Max > Max || (other.Max == Max && other.MaxAt < MaxAt) ? other : this;
        return new(Finite + other.Finite, sum, SumRest + other.SumRest + rest, low.Min, low.MinAt, high.Max, high.MaxAt);
    }
}
