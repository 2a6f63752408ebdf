using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Data.Rows;

/// <summary>
/// The texts of a parameter's values, in the order in which they first came. A slow axis stays on one of them and a fast one
/// walks through them, so few values need a look-up.
/// </summary>
internal sealed class AxisTexts(ShortestDigits digits, long rows)
{
    private readonly TextSlots texts = new((int)Math.Min(rows, 1 << 15));
    private readonly Dictionary<long, int> places = [];
    private readonly List<long> known = [];

    /// <summary>Returns false, from then on, once the values have proved too many to keep.</summary>
    public bool TryWrite(ReadOnlySpan<double> values, TextSlots slots, int first, int stride)
    {
        if (known.Count + values.Length > texts.Lengths.Length)
        {
            return false;
        }

        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        for (int row = 0, count; row < bits.Length; row += count)
        {
            if (!places.TryGetValue(bits[row], out int place))
            {
                place = known.Count;
                for (int next = row; next < bits.Length && places.TryAdd(bits[next], known.Count); next++)
                {
                    known.Add(bits[next]);
                }

                digits.Write(values.Slice(row, known.Count - place), texts, place, 1);
            }

            int same = bits[row..].IndexOfAnyExcept(bits[row]) is >= 0 and var other ? other : bits.Length - row;
            count = same > 1 ? same : bits[row..].CommonPrefixLength(CollectionsMarshal.AsSpan(known)[place..]);
            Copy(texts.Texts.AsSpan(place), same > 1 ? 0 : 1, slots.Texts.AsSpan(first + (row * stride)), stride, count);
            Copy(texts.Lengths.AsSpan(place), same > 1 ? 0 : 1, slots.Lengths.AsSpan(first + (row * stride)), stride, count);
        }

        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Copy<T>(Span<T> from, int step, Span<T> to, int stride, int count)
    {
        for (int row = 0; row < count; row++)
        {
            to[row * stride] = from[row * step];
        }
    }
}
