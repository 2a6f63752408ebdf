using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>The lateral loads of a batch. They make no joints, so a load factor's bits do not depend on them.</summary>
internal sealed class LateralLoads<T>(MemberBatch member)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Of the forces, then the moments, then both ends of each distributed load.</summary>
    public SnappedPosition<T>[] Places { get; } =
    [
        .. member.LateralForces.Concat(member.Moments).Select(load => new SnappedPosition<T>(load.At)),
        .. member.DistributedLateral.SelectMany(load => new SnappedPosition<T>[] { new(load.From), new(load.To) }),
    ];

    /// <summary>The load at each of <see cref="Places"/>.</summary>
    public BatchArray[] Sizes { get; } =
    [
        .. member.LateralForces.Concat(member.Moments).Select(load => load.Size),
        .. member.DistributedLateral.SelectMany(load => new[] { load.Start, load.End }),
    ];

    public void Check(BatchArray lengths, BatchArray faults, int vectors)
    {
        for (int i = 0; i < Places.Length; i++)
        {
            Places[i].Place(lengths, faults, vectors);
            Faults.RequireFinite<T>(Sizes[i], faults, vectors);
        }

        if (member.Bow is not null)
        {
            Faults.RequireFinite<T>(member.Bow, faults, vectors);
        }
    }

    /// <summary>Adds the scaled positions at which a load stands, starts or ends, in order.</summary>
    public void Positions(int point, double scale, List<double> cuts)
    {
        foreach (SnappedPosition<T> position in Places)
        {
            cuts.Add(position.At[point] * scale);
        }

        cuts.Sort();
    }

    public void Apply(int point, Beam beam)
    {
        int forces = member.LateralForces.Count, spreads = forces + member.Moments.Count;
        for (int i = 0; i < spreads; i++)
        {
            ref BeamNode node = ref beam.NodeAt(NodeOf(i, point, beam));
            node.Force += i < forces ? Sizes[i][point] * beam.Scale.Force : 0;
            node.Moment += i < forces ? 0 : Sizes[i][point] * beam.Scale.Moment;
        }

        double scale = beam.Scale.Force / beam.Scale.Length;
        for (int i = spreads; i < Places.Length; i += 2)
        {
            int from = NodeOf(i, point, beam), to = NodeOf(i + 1, point, beam);
            double x = beam.NodeAt(from).X, start = Sizes[i][point] * scale;
            double slope = ((Sizes[i + 1][point] * scale) - start) / (beam.NodeAt(to).X - x);
            for (int s = Math.Min(from, to); s < Math.Max(from, to); s++)
            {
                beam[s].Load[0] += start + (slope * (beam[s].Start.X - x));
                beam[s].Load[1] += slope * beam[s].Length;
            }
        }
    }

    /// <summary>The node nearest to a load, which is the cut made for it or the joint beside it.</summary>
    private int NodeOf(int load, int point, Beam beam)
    {
        double x = Places[load].At[point] * beam.Scale.Length;
        int before = beam.Find(x);
        return before < beam.Count && beam.NodeAt(before + 1).X - x < x - beam.NodeAt(before).X ? before + 1 : before;
    }
}
