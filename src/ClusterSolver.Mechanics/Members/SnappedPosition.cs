using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>One position on each member of a batch, snapped to the ends and to its near neighbours.</summary>
internal sealed class SnappedPosition<T>(BatchArray source)
    where T : unmanaged, ILanes<T>
{
    private BatchArray? own;

    public BatchArray Source { get; } = source;

    public BatchArray At { get; private set; } = source;

    /// <summary>Whether it is at x = 0 on every member of the batch.</summary>
    public bool AtBase { get; private set; }

    /// <summary>Whether it is at the far end of every member of the batch.</summary>
    public bool AtTop { get; private set; }

    public double Least { get; private set; }

    public double Greatest { get; private set; }

    /// <summary>A mask of the lanes in which a position is off the member, or NaN.</summary>
    [MethodImpl(Jit.Inline)]
    public static T IsOutside(T x, T length)
    {
        T reach = length * Coincidence.Tolerance;
        return ~((x >= -reach) & (x <= length + reach));
    }

    /// <summary>The fast path for a constant position at one end of every member, with no pass over the batch.</summary>
    [MethodImpl(Jit.Inline)]
    public bool TryPlaceAtEnd(SegmentTable<T> segments)
    {
        double x = Source.IsFixed ? Source[0] : double.NaN, shortest = segments.Shortest, longest = segments.Longest;
        AtBase = BitConverter.DoubleToInt64Bits(x) == 0;
        AtTop = Source == segments.Length
            || (x >= longest - (longest * Coincidence.Tolerance) && x <= shortest + (shortest * Coincidence.Tolerance));
        (At, Least, Greatest) = AtTop ? (segments.Length, shortest, longest) : (Source, 0, 0);
        return AtBase || AtTop;
    }

    [MethodImpl(Jit.Kernel)]
    public void Place(BatchArray lengths, BatchArray faults, int vectors)
    {
        At = own ??= new();
        Span<T> given = Source.As<T>(), at = At.As<T>(), length = lengths.As<T>(), fault = faults.As<T>();
        T least = double.PositiveInfinity, greatest = 0, shortOfTop = 0;
        for (int v = 0; v < vectors; v++)
        {
            T x = given[v], top = length[v], reach = top * Coincidence.Tolerance;
            Faults.Raise(ref fault[v], IsOutside(x, top), Fault.OutsideMember);
            x = T.Select(x >= top - reach, top, x & (x > reach));
            at[v] = x;
            least = T.Min(least, x);
            greatest = T.Max(greatest, x);
            shortOfTop |= x < top;
        }

        (Least, Greatest) = LaneMath.Range(least, greatest);
        AtBase = Greatest == 0;
        AtTop = !T.Any(shortOfTop);
    }

    public void Move(int vector, T mask, T from, T to)
    {
        ref T at = ref At.As<T>()[vector];
        T moved = mask & T.Equal(at, from);
        if (T.Any(moved))
        {
            at = T.Select(moved, to, at);
            Least = Math.Min(Least, LaneMath.Range(at, at).Least);
        }
    }
}
