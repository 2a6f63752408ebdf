using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Data.Parquet;

/// <summary>Doubles: plain, or by dictionary for as long as they seem to repeat, as an axis does.</summary>
internal sealed class NumberChunk(string name, bool repeats, bool compresses) : ColumnChunk(name, isText: false, compresses)
{
    private const int LargestDictionary = 1 << 16;

    /// <summary>Every code in order. A dictionary can outgrow its limit by one block.</summary>
    private static readonly int[] Counting = [.. Enumerable.Range(0, 2 * LargestDictionary)];

    // The dictionary lasts from one row group to the next, unless it is mostly unused, so that an axis is hashed once.
    private readonly Dictionary<long, int> places = [];
    private readonly List<long> dictionary = [];
    private double least = double.PositiveInfinity, greatest = double.NegativeInfinity;
    private int changes;

    protected override (double Least, double Greatest)? Extremes => least <= greatest ? (least, greatest) : null;

    /// <summary>The least and greatest value, or NaN if there is any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, double Greatest) Span(ReadOnlySpan<double> values)
    {
        Vector<double> low = new(double.PositiveInfinity), high = -low;
        Vector<long> numbers = Vector<long>.AllBitsSet;
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (Vector<double> vector in vectors)
        {
            (low, high) = (Vector.MinNative(low, vector), Vector.MaxNative(high, vector));
            numbers &= Vector.Equals(vector, vector);
        }

        double least = numbers == Vector<long>.AllBitsSet ? low[0] : double.NaN, greatest = high[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            (least, greatest) = (Math.Min(least, low[lane]), Math.Max(greatest, high[lane]));
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        }

        return (least, greatest);
    }

    public override void Add(Array cells)
    {
        double[] values = (double[])cells;
        (double low, double high) = Span(values);
        bool hasGaps = double.IsNaN(low);
        if (hasGaps)
        {
            (low, high) = Span(values = BeginPageWithGaps(values));
        }

        (least, greatest) = (Math.Min(least, low), Math.Max(greatest, high));
        repeats &= dictionary.Count < LargestDictionary;
        if (!repeats || values.Length == 0)
        {
            if (!hasGaps)
            {
                BeginFullPage(values.Length);
            }

            EndPage(cells.Length, MemoryMarshal.AsBytes(values.AsSpan()), hasGaps || SomeRepeat(values));
            return;
        }

        Span<int> codes = Codes(values.Length);
        Encode(MemoryMarshal.Cast<double, long>(values), codes);
        if (hasGaps)
        {
            EndPage(cells.Length, codes, dictionary.Count);
        }
        else
        {
            AddCodes(codes, dictionary.Count);
        }
    }

    protected override int WriteDictionary(ArrayBufferWriter<byte> bytes)
    {
        bytes.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(dictionary)));
        return dictionary.Count;
    }

    protected override void Reset()
    {
        if (changes < 2 * dictionary.Count)
        {
            places.Clear();
            dictionary.Clear();
        }

        (least, greatest, changes) = (double.PositiveInfinity, double.NegativeInfinity, 0);
    }

    /// <summary>Looks at a few values for one that comes again, as on a plateau or along an axis that has no effect.</summary>
    private static bool SomeRepeat(ReadOnlySpan<double> values)
    {
        const int Looks = 8, Reach = 512;
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        for (int at = values.Length / (2 * Looks); at < bits.Length; at += (values.Length / Looks) + 1)
        {
            if (bits[(at + 1)..Math.Min(at + Reach, bits.Length)].Contains(bits[at]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A slow axis stays on one value and a fast one walks through the dictionary, so few values need a look-up.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Encode(ReadOnlySpan<long> values, Span<int> codes)
    {
        for (int row = 0; row < values.Length;)
        {
            ref int code = ref CollectionsMarshal.GetValueRefOrAddDefault(places, values[row], out bool known);
            if (!known)
            {
                code = dictionary.Count;
                dictionary.Add(values[row]);
            }

            int same = values[row..].IndexOfAnyExcept(values[row]) is >= 0 and var other ? other : values.Length - row;
            if (same > 1)
            {
                codes.Slice(row, same).Fill(code);
                (row, changes) = (row + same, changes + 1);
                continue;
            }

            int walk = values[row..].CommonPrefixLength(CollectionsMarshal.AsSpan(dictionary)[code..]);
            Counting.AsSpan(code, walk).CopyTo(codes[row..]);
            (row, changes) = (row + walk, changes + walk);
        }
    }
}
