using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>A <see cref="Beam"/> in each lane of one vector. Units are scaled. It is reused from vector to vector.</summary>
internal sealed class LaneBeam<T>(MemberBatch member)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A mask of the lanes that hold a beam. The others may hold anything.</summary>
    public T Live;

    public T Length;

    /// <summary>The wave number of the bow.</summary>
    public T BowWave;

    /// <summary>What the user's lengths, moments and forces are multiplied by.</summary>
    public T LengthScale, MomentScale, ForceScale;

    public bool HasBow { get; } = member.Bow is not null;

    public bool HasCouplings { get; } = member.HasCouplings;

    /// <summary>
    /// The last only holds the node at the far end. An empty element lies at the start of the next, so X never falls.
    /// </summary>
    public AlignedList<LaneElement<T>> Elements { get; } = new();

    /// <summary>A mask of the lanes in which an element starts at the last node at or before a position.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Holds(Span<LaneElement<T>> elements, int index, T x) =>
        (elements[index].Start.X <= x) & (index + 1 < elements.Length ? x < elements[index + 1].Start.X : ~(T)0);

    /// <summary>The first element that holds a position in any lane.</summary>
    [MethodImpl(Jit.Inline)]
    public int Find(T x)
    {
        Span<LaneElement<T>> elements = Elements.Span;
        int low = 0, high = elements.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = T.Any(Live & (elements[middle].Start.X > x)) ? (low, middle - 1) : (middle, high);
        }

        return low;
    }

    /// <summary>Whether there is such an element, and it starts at or before a position in any lane.</summary>
    [MethodImpl(Jit.Inline)]
    public bool StartsBy(Span<LaneElement<T>> elements, int index, T x) =>
        index < elements.Length && T.Any(Live & (elements[index].Start.X <= x));
}
