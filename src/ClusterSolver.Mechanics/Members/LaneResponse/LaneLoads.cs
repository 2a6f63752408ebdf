using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>Puts the lateral loads and the bow of one vector of members on their beam.</summary>
internal sealed class LaneLoads<T>(MemberBatch member, LateralLoads<T> loads, LaneBeam<T> beam)
    where T : unmanaged, ILanes<T>
{
    private readonly SnappedPosition<T>[] ordered = [.. loads.Places];
    private readonly AlignedArray<T> cuts = new(loads.Places.Length);

    /// <summary>Call it for each batch. Nearly sorted input keeps the insertion in <see cref="Positions"/> linear.</summary>
    public void Order() => ordered.AsSpan().Sort(static (a, b) => a.Least.CompareTo(b.Least));

    /// <summary>The scaled positions at which a load stands, starts or ends, in order in each lane.</summary>
    [MethodImpl(Jit.Kernel)]
    public Span<T> Positions(int v)
    {
        Span<T> sorted = cuts.Span;
        for (int i = 0; i < sorted.Length; i++)
        {
            T x = ordered[i].At.As<T>()[v] * beam.LengthScale;
            int place = i;
            for (; place > 0 && T.Any(sorted[place - 1] > x); place--)
            {
                (sorted[place], x) = (T.Max(sorted[place - 1], x), T.Min(sorted[place - 1], x));
            }

            sorted[place] = x;
        }

        return sorted;
    }

    [MethodImpl(Jit.Kernel)]
    public void Apply(int v)
    {
        Span<LaneElement<T>> elements = beam.Elements.Span;
        int forces = member.LateralForces.Count, spreads = forces + member.Moments.Count;
        for (int load = 0; load < spreads; load++)
        {
            T x = NodeOf(load, v), size = loads.Sizes[load].As<T>()[v] * (load < forces ? beam.ForceScale : beam.MomentScale);
            for (int i = beam.Find(x); beam.StartsBy(elements, i, x); i++)
            {
                ref LaneNode<T> node = ref elements[i].Start;
                (load < forces ? ref node.Force : ref node.Moment) += size & LaneBeam<T>.Holds(elements, i, x);
            }
        }

        for (int load = spreads; load < ordered.Length; load += 2)
        {
            Spread(load, v);
        }

        if (member.Bow is not null)
        {
            Bend(member.Bow.As<T>()[v] * beam.LengthScale);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Spread(int load, int v)
    {
        Span<LaneElement<T>> elements = beam.Elements.Span;
        T from = NodeOf(load, v), to = NodeOf(load + 1, v), low = T.Min(from, to), high = T.Max(from, to);
        T scale = beam.ForceScale / beam.LengthScale, start = loads.Sizes[load].As<T>()[v] * scale;
        T slope = ((loads.Sizes[load + 1].As<T>()[v] * scale) - start) / (to - from);
        for (int i = beam.Find(low); beam.StartsBy(elements, i, high); i++)
        {
            ref LaneElement<T> element = ref elements[i];
            T x = element.Start.X, covered = (x >= low) & (x < high) & (element.Length > 0);
            element.Load += covered & T.Fma(slope, x - from, start);
            element.LoadRise += covered & (slope * element.Length);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Bend(T bow)
    {
        T wave = beam.BowWave = Math.PI / beam.Length;
        foreach (ref LaneElement<T> element in beam.Elements.Span[..^1])
        {
            (T sin, T cos) = Elementary.SinCos(wave * element.Start.X);
            (element.Bow, element.BowSlope) = (bow * sin, bow * wave * cos);
        }
    }

    /// <summary>The position of the node nearest to a load, which is the cut made for it or the joint beside it.</summary>
    [MethodImpl(Jit.Kernel)]
    private T NodeOf(int load, int v)
    {
        Span<LaneElement<T>> elements = beam.Elements.Span;
        T x = loads.Places[load].At.As<T>()[v] * beam.LengthScale, nearest = x;
        for (int i = beam.Find(x); i + 1 < elements.Length && T.Any(beam.Live & (elements[i].Start.X < x)); i++)
        {
            T before = elements[i].Start.X, past = elements[i + 1].Start.X;
            nearest = T.Select((before < x) & (x < past), T.Select(past - x < x - before, past, before), nearest);
        }

        return nearest;
    }
}
