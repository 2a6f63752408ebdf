using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Data.Parquet;

/// <summary>Doubles: plain, or by dictionary for as long as they seem to repeat, as an axis does.</summary>
internal sealed class NumberChunk(string name, bool repeats) : ColumnChunk(name, isText: false)
{
    private const int LargestDictionary = 1 << 16;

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
        if (double.IsNaN(low))
        {
            (low, high) = Span(values = BeginPageWithGaps(values));
        }
        else
        {
            BeginFullPage(values.Length);
        }

        (least, greatest) = (Math.Min(least, low), Math.Max(greatest, high));
        repeats &= dictionary.Count < LargestDictionary;
        if (repeats && values.Length > 0)
        {
            Span<int> codes = Codes(values.Length);
            Encode(MemoryMarshal.Cast<double, long>(values), codes);
            EndPage(cells.Length, codes, dictionary.Count);
        }
        else
        {
            EndPage(cells.Length, MemoryMarshal.AsBytes(values.AsSpan()));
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
            for (int next = code, end = row + walk; row < end;)
            {
                codes[row++] = next++;
            }

            changes += walk;
        }
    }
}
