using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>Finds the axial force in each piece by summing the held or the scaled loads from each end to the anchor.</summary>
internal sealed class AxialForces<T>
    where T : unmanaged, ILanes<T>
{
    private readonly JointList<T> joints;
    private readonly Scales scales;
    private readonly bool held;
    private readonly (SnappedPosition<T> At, BatchArray Size)[] forces;
    private readonly (SnappedPosition<T> From, SnappedPosition<T> To, DistributedLoadBatch Load)[] spreads;
    private readonly SnappedPosition<T>? anchor;
    private readonly BatchArray carried = new(), zero = new();

    public AxialForces(MemberBatch member, JointList<T> joints, Scales scales, bool held)
    {
        (this.joints, this.scales, this.held) = (joints, scales, held);
        forces = [.. member.AxialForces.Where(f => f.Held == held).Select(f => (joints.Track(f.At), f.Size))];
        spreads =
        [
            .. member.DistributedAxial.Where(s => s.Held == held).Select(s => (joints.Track(s.From), joints.Track(s.To), s)),
        ];
        anchor = Any && member.Anchor is { } at ? joints.Track(at) : null;
    }

    public bool Any => forces.Length + spreads.Length > 0;

    /// <summary>The greatest compression anywhere on each member, or zero.</summary>
    public BatchArray Compression { get; } = new();

    /// <summary>The greatest tension anywhere on each member, as a positive number, or zero.</summary>
    public BatchArray Tension { get; } = new();

    /// <summary>Scratch space for <see cref="PastAnchor"/>.</summary>
    private BatchArray Past => field ??= new();

    [MethodImpl(Jit.Kernel)]
    public void Carry(List<Piece> pieces, BatchArray faults, int vectors)
    {
        foreach ((SnappedPosition<T> position, BatchArray size) in forces)
        {
            if (!size.IsFixed || !double.IsFinite(size[0]))
            {
                Faults.RequireFinite<T>(size, faults, vectors);
            }

            (int first, int last) = joints.RangeOf(position);
            for (int j = first; j <= last; j++)
            {
                ForceAt(j).Add<T>(size, scales.Force, position.At, joints[j].OwnedAt, vectors);
            }
        }

        if (spreads.Length > 0)
        {
            Spread(pieces, faults, vectors);
        }

        for (int p = joints.Count - 2; p >= 0; p--)
        {
            Total beyond = ForceAt(p + 1);
            BatchArray lengths = anchor is null ? pieces[p].Length : PastAnchor(pieces[p], joints[p].At, vectors);
            PassJoint(pieces[p], lengths, beyond.Used ? beyond.Sum : zero, atTop: p == joints.Count - 2, vectors);
            if (spreads.Length > 0)
            {
                PassSpread(pieces[p], lengths, vectors);
            }
        }

        if (anchor is { AtBase: false })
        {
            carried.Fill<T>(0);
            for (int p = 0; p < joints.RangeOf(anchor).Last; p++)
            {
                PassForward(pieces[p], joints[p].At, ForceAt(p).Used ? ForceAt(p).Sum : zero, vectors);
            }
        }
    }

    /// <summary>A sum that is zero where its terms cancel to rounding, so that 0.1 + 0.2 - 0.3 compresses nothing.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Balance(T a, T b) => (a + b) & (T.Abs(a + b) > T.Abs(a) * 1e-15);

    private Total ForceAt(int joint) => held ? joints[joint].HeldForce : joints[joint].ScaledForce;

    private AxialForce ForceIn(Piece piece) => held ? piece.Held : piece.Scaled;

    private void Spread(List<Piece> pieces, BatchArray faults, int vectors)
    {
        for (int p = 0; p < joints.Count - 1; p++)
        {
            ForceIn(pieces[p]).Slope.Fill<T>(0);
            ForceIn(pieces[p]).Curve.Fill<T>(0);
        }

        foreach ((SnappedPosition<T> from, SnappedPosition<T> to, DistributedLoadBatch load) in spreads)
        {
            Faults.RequireFinite<T>(load.Start, faults, vectors);
            Faults.RequireFinite<T>(load.End, faults, vectors);
            (int First, int Last) a = joints.RangeOf(from), b = joints.RangeOf(to);
            for (int p = Math.Min(a.First, b.First); p < Math.Max(a.Last, b.Last); p++)
            {
                AddSpread(ForceIn(pieces[p]), joints[p].At, joints[p + 1].At, from.At, to.At, load, vectors);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AddSpread(
        AxialForce force, BatchArray starts, BatchArray ends, BatchArray froms, BatchArray tos, DistributedLoadBatch load,
        int vectors)
    {
        for (int v = 0; v < vectors; v++)
        {
            T from = froms.As<T>()[v], to = tos.As<T>()[v], start = starts.As<T>()[v], end = ends.As<T>()[v];
            T covered = (T.Min(from, to) <= start) & (end <= T.Max(from, to)) & (start < end);
            T first = load.Start.As<T>()[v], rise = load.End.As<T>()[v] - first, scale = scales.Lateral.As<T>()[v];
            force.Slope.As<T>()[v] += covered & (T.Fma(rise, (end - from) / (to - from), first) * scale);
            force.Curve.As<T>()[v] += covered & (rise * scale * -0.5 / ((to - from) * scales.Length.As<T>()[v]));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void PassJoint(Piece piece, BatchArray lengths, BatchArray loads, bool atTop, int vectors)
    {
        Span<T> load = loads.As<T>(), total = carried.As<T>(), end = ForceIn(piece).End.As<T>(), length = lengths.As<T>();
        Span<T> compression = Compression.As<T>(), tension = Tension.As<T>();
        T kept = atTop ? 0 : ~(T)0;
        for (int v = 0; v < vectors; v++)
        {
            T sum = Balance(total[v] & kept, load[v]), force = sum & (length[v] > 0);
            T most = T.Max(compression[v] & kept, force), least = T.Max(tension[v] & kept, -force);
            (total[v], end[v], compression[v], tension[v]) = (sum, force, most, least);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void PassSpread(Piece piece, BatchArray lengths, int vectors)
    {
        AxialForce force = ForceIn(piece);
        for (int v = 0; v < vectors; v++)
        {
            T length = lengths.As<T>()[v], slope = force.Slope.As<T>()[v], curve = force.Curve.As<T>()[v];
            T end = carried.As<T>()[v], start = Balance(end, length * Balance(slope, curve * length));
            T turn = slope * -0.5 / curve;
            T extreme = T.Select((turn > length * 1e-9) & (turn < length), Balance(end, turn * slope * 0.5), start);
            carried.As<T>()[v] = start;
            Compression.As<T>()[v] = T.Max(Compression.As<T>()[v], T.Max(start, extreme) & (length > 0));
            Tension.As<T>()[v] = T.Max(Tension.As<T>()[v], -T.Min(start, extreme) & (length > 0));
        }
    }

    /// <summary>A piece's length where it lies past the anchor. Elsewhere it is zero, which keeps those loads out.</summary>
    [MethodImpl(Jit.Kernel)]
    private BatchArray PastAnchor(Piece piece, BatchArray starts, int vectors)
    {
        for (int v = 0; v < vectors; v++)
        {
            Past.As<T>()[v] = piece.Length.As<T>()[v] & (starts.As<T>()[v] >= anchor!.At.As<T>()[v]);
        }

        return Past;
    }

    /// <summary>Carries the loads at the start of a piece and on it to its far end, where it lies before the anchor.</summary>
    [MethodImpl(Jit.Kernel)]
    private void PassForward(Piece piece, BatchArray starts, BatchArray loads, int vectors)
    {
        AxialForce force = ForceIn(piece);
        for (int v = 0; v < vectors; v++)
        {
            T length = piece.Length.As<T>()[v], before = (starts.As<T>()[v] < anchor!.At.As<T>()[v]) & (length > 0);
            T start = Balance(carried.As<T>()[v], loads.As<T>()[v]), end = start, extreme = start;
            if (spreads.Length > 0)
            {
                T slope = force.Slope.As<T>()[v], curve = force.Curve.As<T>()[v], turn = slope * -0.5 / curve;
                end = Balance(start, length * Balance(slope, curve * length));
                extreme = T.Select((turn > 0) & (turn < length * (1 - 1e-9)), Balance(end, turn * slope * -0.5), end);
                force.Slope.As<T>()[v] = T.Select(before, 0 - slope, slope);
                force.Curve.As<T>()[v] = T.Select(before, 0 - curve, curve);
            }

            carried.As<T>()[v] = end;
            force.End.As<T>()[v] = T.Select(before, end, force.End.As<T>()[v]);
            Compression.As<T>()[v] = T.Max(Compression.As<T>()[v], T.Max(T.Max(start, end), extreme) & before);
            Tension.As<T>()[v] = T.Max(Tension.As<T>()[v], -T.Min(T.Min(start, end), extreme) & before);
        }
    }
}
