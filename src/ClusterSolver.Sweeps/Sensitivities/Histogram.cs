using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>So many values, with the least and the greatest of them. Its layout is that of the payload.</summary>
internal readonly record struct Bin(double Count, double Low, double High)
{
    [MethodImpl(Jit.Inline)]
    public Bin With(Bin more) =>
        Count == 0 ? more : new(Count + more.Count, double.MinNative(Low, more.Low), double.MaxNative(High, more.High));
}

/// <summary>
/// Counts finite values in bins of neighbouring doubles, as narrow as a fixed number of bins allows. They are even in a narrow
/// range and geometric in a wide one. Coarser bins are unions of finer ones, so the result does not depend on how the values were
/// split up.
/// </summary>
internal sealed class Histogram(int capacity)
{
    private readonly Bin[] spare = new Bin[capacity], table = new Bin[capacity];

    // The table holds the bins of negative values, one for zero, then those of positive values.
    private Side negative = Side.Empty, positive = Side.Empty;
    private int shift;

    public void Add(ReadOnlySpan<double> values)
    {
        if (Count(values) is var counted && counted < values.Length)
        {
            Widen(values[counted..]);
            Count(values[counted..]);
        }
    }

    /// <summary>Adds the ordered bins of another histogram of this capacity.</summary>
    public void Add(ReadOnlySpan<Bin> bins)
    {
        if (bins.IsEmpty)
        {
            return;
        }

        int zero = 0;
        while (zero < bins.Length - 1 && bins[zero].Low < 0)
        {
            zero++;
        }

        // The ends of each sign: the first and last bins, and those about zero.
        (Bin before, Bin after) = (bins[Math.Max(zero - 1, 0)], bins[Math.Min(zero + 1, bins.Length - 1)]);
        Widen([bins[0].Low, before.High, bins[zero].Low, after.Low, bins[^1].High]);
        Put(bins);
    }

    /// <summary>Moves out the bins that are not empty, in order, and starts afresh. It returns how many there are.</summary>
    public int Drain(Span<Bin> bins)
    {
        int count = Empty(bins);
        (negative, positive, shift) = (Side.Empty, Side.Empty, 0);
        return count;
    }

    /// <summary>A whole number that orders doubles as their values do, and is negative where they are.</summary>
    [MethodImpl(Jit.Inline)]
    private static long Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return bits ^ ((bits >> 63) & long.MaxValue);
    }

    /// <summary>Counts values until one falls outside the bins, and returns how many it counted.</summary>
    [MethodImpl(Jit.Kernel)]
    private int Count(ReadOnlySpan<double> values)
    {
        (var layout, Bin[] bins) = (new Layout(negative, positive, shift), table);
        int counted = 0;
        for (; counted < values.Length && layout.Place(values[counted]) is >= 0 and var place; counted++)
        {
            bins[place] = bins[place].With(new(1, values[counted], values[counted]));
        }

        return counted;
    }

    [MethodImpl(Jit.Kernel)]
    private void Put(ReadOnlySpan<Bin> bins)
    {
        var layout = new Layout(negative, positive, shift);
        foreach (Bin bin in bins)
        {
            table[layout.Place(bin.Low)] = table[layout.Place(bin.Low)].With(bin);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Widen(ReadOnlySpan<double> values)
    {
        int count = Empty(spare);
        foreach (double value in values)
        {
            (negative, positive) =
                (value < 0 ? negative.With(Key(value)) : negative, value > 0 ? positive.With(Key(value)) : positive);
        }

        while ((double)negative.Bins(shift) + 1 + positive.Bins(shift) > capacity)
        {
            shift++;
        }

        Put(spare.AsSpan(0, count));
    }

    [MethodImpl(Jit.Kernel)]
    private int Empty(Span<Bin> into)
    {
        int count = 0;
        foreach (ref Bin bin in table.AsSpan(0, (int)(negative.Bins(shift) + 1 + positive.Bins(shift))))
        {
            if (bin.Count > 0)
            {
                (into[count++], bin) = (bin, default);
            }
        }

        return count;
    }

    private readonly struct Layout(Side negative, Side positive, int shift)
    {
        private readonly long firstNegative = negative.Least >> shift, negatives = negative.Bins(shift);
        private readonly long firstPositive = positive.Least >> shift, positives = positive.Bins(shift);

        /// <summary>A value's place in the table, or -1 if it has none.</summary>
        [MethodImpl(Jit.Inline)]
        public int Place(double value)
        {
            long bin = Key(value) >> shift;
            return (int)(value > 0
                ? ((ulong)(bin - firstPositive) < (ulong)positives ? negatives + 1 + (bin - firstPositive) : -1)
                : value < 0 ? ((ulong)(bin - firstNegative) < (ulong)negatives ? bin - firstNegative : -1)
                : negatives);
        }
    }

    /// <summary>The range of keys that the bins of one sign cover.</summary>
    private readonly record struct Side(long Least, long Greatest)
    {
        public static Side Empty => new(long.MaxValue, long.MinValue);

        [MethodImpl(Jit.Inline)]
        public long Bins(int shift) => Least > Greatest ? 0 : (Greatest >> shift) - (Least >> shift) + 1;

        [MethodImpl(Jit.Inline)]
        public Side With(long key) => new(Math.Min(Least, key), Math.Max(Greatest, key));
    }
}
