using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>So many values, with the least and the greatest of them. Its layout is that of the payload.</summary>
internal readonly record struct Bin(double Count, double Low, double High);

/// <summary>
/// Counts finite values in bins of neighbouring doubles, as narrow as a fixed number of bins allows. They are even in a narrow range and
/// geometric in a wide one. Coarser bins are unions of finer ones, so the result does not depend on how the values were split up.
/// </summary>
internal sealed class Histogram(int capacity)
{
    private readonly Bin[] spare = new Bin[capacity], table = new Bin[capacity];

    // The table holds the bins of negative values, one for zero, then those of positive values.
    private Side negative = Side.Empty, positive = Side.Empty;
    private int shift;

    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            int place = Place(values[i]);
            if (place < 0)
            {
                Widen(values[i..]);
                place = Place(values[i]);
            }

            Put(place, new(1, values[i], values[i]));
        }
    }

    /// <summary>Adds the bins of another histogram of this capacity.</summary>
    public void Add(ReadOnlySpan<Bin> bins)
    {
        double[] ends = new double[2 * bins.Length];
        for (int i = 0; i < bins.Length; i++)
        {
            (ends[2 * i], ends[(2 * i) + 1]) = (bins[i].Low, bins[i].High);
        }

        Widen(ends);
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

    [MethodImpl(Jit.Inline)]
    private int Place(double value)
    {
        long key = Key(value), zero = negative.Bins(shift);
        Side side = key < 0 ? negative : positive;
        long bin = key >> shift, first = side.Least >> shift;
        return value == 0 ? (int)zero : bin < first || bin > side.Greatest >> shift ? -1 : (int)(bin - first + (key < 0 ? 0 : zero + 1));
    }

    [MethodImpl(Jit.Inline)]
    private void Put(int place, Bin more)
    {
        ref Bin bin = ref table[place];
        bin = bin.Count == 0 ? more : new(bin.Count + more.Count, double.MinNative(bin.Low, more.Low), double.MaxNative(bin.High, more.High));
    }

    [MethodImpl(Jit.Kernel)]
    private void Put(ReadOnlySpan<Bin> bins)
    {
        foreach (Bin bin in bins)
        {
            Put(Place(bin.Low), bin);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Widen(ReadOnlySpan<double> values)
    {
        int count = Empty(spare);
        foreach (double value in values)
        {
            (negative, positive) = (value < 0 ? negative.With(Key(value)) : negative, value > 0 ? positive.With(Key(value)) : positive);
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
