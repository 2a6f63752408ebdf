using System.Numerics;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>
/// One coordinate of a sample of the unit cube. A value depends on its index and seed alone, through whole numbers.
/// </summary>
internal abstract class UnitSequence
{
    public const long MostPoints = 1L << 32;

    /// <summary>
    /// No value is nearer than this to 0 or 1. A normal distribution therefore reaches 6.34 standard deviations.
    /// </summary>
    public const double Edge = 0.5 / MostPoints;

    /// <summary>The values at consecutive indices.</summary>
    public abstract void Read(long first, Span<double> values);

    /// <summary>Well-mixed bits from a seed and a count, by the SplitMix64 generator of Steele, Lea and Flood (2014).</summary>
    public static ulong Mix(ulong seed, long count)
    {
        ulong bits = seed + (((ulong)count + 1) * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>The seed of one coordinate of one replicate.</summary>
    public static ulong Key(ulong seed, int replicate, int coordinate) => Mix(Mix(Mix(seed, 0), replicate), coordinate);
}

/// <summary>Independent values.</summary>
internal sealed class RandomSequence(ulong key) : UnitSequence
{
    public override void Read(long first, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Edge + ((long)(Mix(key, first + i) >> 11) * ((1 - (2 * Edge)) / (1L << 53)));
        }
    }
}

/// <summary>One value in each of so many equal strata, in a shuffled order that is computed and never stored.</summary>
internal sealed class LatinSequence(ulong key, long count) : UnitSequence
{
    private readonly ulong mask = BitOperations.RoundUpToPowerOf2((ulong)Math.Max(count, 16)) - 1;
    private readonly ulong[] rounds = [.. Enumerable.Range(1, 4).Select(round => Mix(key, -round))];

    public override void Read(long first, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double within = ((long)(Mix(key, first + i) >> 44) + 0.5) / (1 << 20);
            values[i] = Math.Clamp((Stratum((ulong)(first + i)) + within) / count, Edge, 1 - Edge);
        }
    }

    /// <summary>
    /// Each step permutes the numbers below a power of two, and the steps repeat until the result is a stratum.
    /// </summary>
    private long Stratum(ulong index)
    {
        int half = (BitOperations.PopCount(mask) + 1) / 2;
        do
        {
            foreach (ulong round in rounds)
            {
                index = ((index * (round | 1)) + (round >> 32)) & mask;
                index ^= index >> half;
            }
        }
        while (index >= (ulong)count);
        return (long)index;
    }
}
