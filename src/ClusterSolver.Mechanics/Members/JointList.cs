using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

internal static class Coincidence
{
    /// <summary>Positions closer than this share of the length are the same position.</summary>
    public const double Tolerance = 1e-13;
}

/// <summary>
/// Sorts the tracked positions of a batch into joints, lane by lane. Lanes with fewer distinct positions get pieces of
/// zero length, which change no bit of their result.
/// </summary>
internal sealed class JointList<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Dictionary<BatchArray, SnappedPosition<T>> bySource = [];
    private readonly List<SnappedPosition<T>> positions = [];
    private readonly List<SnappedPosition<T>> interior = [];
    private readonly List<Joint> joints = [new(), new()];

    /// <summary>The number of joints in this batch, both ends included.</summary>
    public int Count { get; private set; }

    public Joint this[int index] => joints[index];

    public SnappedPosition<T> Track(BatchArray source)
    {
        if (!bySource.TryGetValue(source, out SnappedPosition<T>? position))
        {
            bySource[source] = position = new(source);
            positions.Add(position);
        }

        return position;
    }

    [MethodImpl(Jit.Kernel)]
    public void Arrange(SegmentTable<T> segments, BatchArray faults, int vectors)
    {
        BatchArray lengths = segments.Length;
        interior.Clear();
        foreach (SnappedPosition<T> position in positions)
        {
            if (!position.TryPlaceAtEnd(segments))
            {
                position.Place(lengths, faults, vectors);
            }

            if (!position.AtBase && !position.AtTop)
            {
                interior.Add(position);
            }
        }

        // Nearly sorted input keeps the insertion below linear for members with many spans.
        if (interior.Count > 1)
        {
            interior.Sort(static (a, b) => a.Least.CompareTo(b.Least));
        }

        while (joints.Count < interior.Count + 2)
        {
            joints.Add(new());
        }

        for (int j = 1; j <= interior.Count; j++)
        {
            interior[j - 1].At.CopyTo<T>(joints[j].At);
            int place = j;
            while (place > 1 && Exchange(joints[place - 1].At, joints[place].At, vectors))
            {
                place--;
            }
        }

        Count = 1;
        for (int j = 1; j <= interior.Count; j++)
        {
            if (Separate(joints[Count - 1], joints[j], lengths, vectors))
            {
                (joints[Count], joints[j]) = (joints[j], joints[Count]);
                Count++;
            }
        }

        Joint top = joints[Count++];
        lengths.CopyTo<T>(top.At);
        lengths.CopyTo<T>(top.OwnedAt);
        (top.Least, top.Greatest) = (segments.Shortest, double.PositiveInfinity);
        for (int j = 0; j < Count; j++)
        {
            joints[j].Clear();
        }
    }

    /// <summary>The first and last joints at which a position lies in any lane.</summary>
    public (int First, int Last) RangeOf(SnappedPosition<T> position)
    {
        if (position.AtBase || position.AtTop)
        {
            return position.AtBase ? (0, 0) : (Count - 1, Count - 1);
        }

        int first = 0, beyond = Count - 1;
        while (first < beyond)
        {
            int middle = (first + beyond) / 2;
            (first, beyond) = joints[middle].Greatest < position.Least ? (middle + 1, beyond) : (first, middle);
        }

        int last = first;
        while (last + 1 < Count && joints[last + 1].Least <= position.Greatest)
        {
            last++;
        }

        return (first, last);
    }

    [MethodImpl(Jit.Kernel)]
    private static bool Exchange(BatchArray lower, BatchArray upper, int vectors)
    {
        Span<T> low = lower.As<T>(), high = upper.As<T>();
        T exchanged = 0;
        for (int v = 0; v < vectors; v++)
        {
            T a = low[v], b = high[v];
            exchanged |= a > b;
            low[v] = T.Min(a, b);
            high[v] = T.Max(a, b);
        }

        return T.Any(exchanged);
    }

    /// <summary>Snaps a joint to the one before it where they nearly meet, and tells whether any lane still needs it.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool Separate(Joint before, Joint joint, BatchArray lengths, int vectors)
    {
        Span<T> previous = before.At.As<T>(), at = joint.At.As<T>(), owned = joint.OwnedAt.As<T>(), length = lengths.As<T>();
        T least = double.PositiveInfinity, greatest = 0, needed = 0;
        for (int v = 0; v < vectors; v++)
        {
            T x = at[v], gap = x - previous[v];
            T apart = (gap > length[v] * Coincidence.Tolerance) | T.Equal(x, length[v]);
            if (T.Any(~apart & (gap > 0)))
            {
                Merge(v, ~apart, x, previous[v]);
                at[v] = x = T.Select(apart, x, previous[v]);
            }

            owned[v] = T.Select(apart & (x < length[v]), x, -1);
            needed |= apart & (x < length[v]);
            least = T.Min(least, x);
            greatest = T.Max(greatest, x);
        }

        (joint.Least, joint.Greatest) = LaneMath.Range(least, greatest);
        return T.Any(needed);
    }

    private void Merge(int vector, T mask, T from, T to)
    {
        foreach (SnappedPosition<T> position in interior)
        {
            position.Move(vector, mask, from, to);
        }
    }
}
