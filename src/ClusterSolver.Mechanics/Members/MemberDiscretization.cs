using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>Checks and scales a batch of members, and sorts each into a chain: joint, piece, joint, and so on.</summary>
internal sealed class MemberDiscretization<T>
    where T : unmanaged, ILanes<T>
{
    public MemberDiscretization(MemberBatch member)
    {
        Member = member;
        Segments = new(member.Segments);
        Bounds = [.. Segments.Bounds.Select(Joints.Track)];
        Restraints = new(member, Joints, Scales);
        Held = new(member, Joints, Scales, held: true);
        Scaled = new(member, Joints, Scales, held: false);
    }

    public MemberBatch Member { get; }

    public SegmentTable<T> Segments { get; }

    /// <summary>The ends of the segments, snapped like every other position.</summary>
    public SnappedPosition<T>[] Bounds { get; }

    public Scales Scales { get; } = new();

    public JointList<T> Joints { get; } = new();

    public Restraints<T> Restraints { get; }

    public AxialForces<T> Held { get; }

    public AxialForces<T> Scaled { get; }

    /// <summary>Piece p lies between joints p and p + 1. Only the first <see cref="PieceCount"/> belong to this batch.</summary>
    public List<Piece> Pieces { get; } = [];

    public int PieceCount => Joints.Count - 1;

    [MethodImpl(Jit.Kernel)]
    public void Build(BatchArray faults, int vectors)
    {
        Segments.Lay(faults, vectors);
        Scales.Choose<T>(Segments.Length, Segments.GreatestRigidity, vectors);
        if (Member.Anchor is { } anchor)
        {
            CheckAnchor(anchor, faults, vectors);
        }

        Joints.Arrange(Segments, faults, vectors);
        while (Pieces.Count < PieceCount)
        {
            Pieces.Add(new());
        }

        int measured = 0;
        for (int i = 0; i < Member.Segments.Count; i++)
        {
            (int first, int beyond) = PiecesOf(i);
            for (int p = first; p < beyond; p++)
            {
                if (p == measured)
                {
                    Measure(measured++, i, vectors);
                }
                else
                {
                    Fill(p, i, vectors);
                }
            }
        }

        Restraints.Gather(faults, vectors);
        Scaled.Carry(Pieces, faults, vectors);
        if (Held.Any)
        {
            Held.Carry(Pieces, faults, vectors);
        }
    }

    /// <summary>The pieces that belong to a segment in some lane.</summary>
    public (int First, int Beyond) PiecesOf(int segment) =>
        (Joints.RangeOf(Bounds[segment]).First, Joints.RangeOf(Bounds[segment + 1]).Last);

    /// <summary>A mask of the lanes in which a piece of some length belongs to a segment.</summary>
    [MethodImpl(Jit.Inline)]
    public T Holds(int segment, int piece, int vector)
    {
        T start = Joints[piece].At.As<T>()[vector];
        return (Bounds[segment].At.As<T>()[vector] <= start) & (start < Bounds[segment + 1].At.As<T>()[vector])
            & (Pieces[piece].Length.As<T>()[vector] > 0);
    }

    [MethodImpl(Jit.Kernel)]
    private void CheckAnchor(BatchArray anchors, BatchArray faults, int vectors)
    {
        for (int v = 0; v < vectors; v++)
        {
            Faults.Raise(
                ref faults.As<T>()[v], SnappedPosition<T>.IsOutside(anchors.As<T>()[v], Segments.Length.As<T>()[v]),
                Fault.AnchorOutside);
        }
    }

    /// <summary>Sets a piece's length, and its flexibility from the first segment to which it belongs in any lane.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Measure(int piece, int segment, int vectors)
    {
        Span<T> start = Joints[piece].At.As<T>(), end = Joints[piece + 1].At.As<T>(), scale = Scales.Length.As<T>();
        Span<T> length = Pieces[piece].Length.As<T>(), flexibility = Pieces[piece].Flexibility.As<T>();
        Span<T> from = Bounds[segment].At.As<T>(), to = Bounds[segment + 1].At.As<T>();
        Span<T> rigidity = Segments.Rigidities[segment].As<T>(), unit = Scales.Rigidity.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            T x = start[v], inverse = T.Select((from[v] <= x) & (x < to[v]), unit[v] / rigidity[v], 1);
            (length[v], flexibility[v]) = ((end[v] - x) * scale[v], inverse);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Fill(int piece, int segment, int vectors)
    {
        Span<T> start = Joints[piece].At.As<T>(), from = Bounds[segment].At.As<T>(), to = Bounds[segment + 1].At.As<T>();
        Span<T> flexibility = Pieces[piece].Flexibility.As<T>(), rigidity = Segments.Rigidities[segment].As<T>();
        Span<T> unit = Scales.Rigidity.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            T inside = (from[v] <= start[v]) & (start[v] < to[v]);
            if (T.Any(inside))
            {
                flexibility[v] = T.Select(inside, unit[v] / rigidity[v], flexibility[v]);
            }
        }
    }
}
