using ClusterSolver.Mechanics.Members;
using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members.Solutions;

/// <summary>Reads the first member of a batch whose mesh is built and valid.</summary>
internal sealed class MemberResolver<T>(MemberDiscretization<T> mesh)
    where T : unmanaged, ILanes<T>
{
    private const int Samples = 25;

    private readonly double length = mesh.Segments.Length[0];
    private readonly BatchArray position = new(), share = new();

    public ResolvedMember Read()
    {
        MemberBatch member = mesh.Member;
        return new(length, [.. member.Segments.Select(Segment).OfType<ResolvedSegment>()])
        {
            Supports = [.. Positions.Group(member.Supports, s => Snap(s.At), length).Select(Support).OfType<ResolvedSupport>()],
            Hinges =
            [
                .. Positions.Group(member.Hinges, hinge => Snap(hinge.At), length)
                    .Select(place => new ResolvedPointLoad(
                        Snap(place[0].At), 1 / place.Sum(hinge => 1 / (hinge.Rotational[0] + 0.0))))
                    .Where(hinge => double.IsFinite(hinge.Size)),
            ],
            Anchor = member.Anchor is { } anchor ? Snap(anchor) : 0,
            AxialForces = Points(member.AxialForces),
            DistributedAxial = Distributed(member.DistributedAxial),
            Forces = Points(member.LateralForces),
            Moments = Points(member.Moments),
            DistributedLateral = Distributed(member.DistributedLateral),
            Bow = member.Bow?[0] ?? 0,
        };
    }

    private double Snap(BatchArray at) =>
        Positions.Same(at[0], 0, length) ? 0 : Positions.Same(at[0], length, length) ? length : at[0];

    private ResolvedSegment? Segment(SegmentBatch segment, int index)
    {
        double from = mesh.Bounds[index].At[0], to = mesh.Bounds[index + 1].At[0];
        return to > from ? new(index + 1, from, to, Along(segment.Rigidity), Along(segment.Foundation)) : null;

        double[] Along(SegmentProperty? property)
        {
            if (property?.Profile is not { } profile)
            {
                return [property?.Uniform![0] ?? 0];
            }

            for (int i = 0; i < Samples; i++)
            {
                share[i] = i / (Samples - 1.0);
                position[i] = Portable.Lerp(from, to, share[i]);
            }

            double[] values = [.. profile.Sample(position, share, BatchArray.Vectors<T>(Samples)).Values[..Samples]];
            values = Array.ConvertAll(values, value => double.IsFinite(value) ? Math.Max(value, 0) : 0);
            return values.Min() == values.Max() ? [values[0]] : values;
        }
    }

    private ResolvedSupport? Support(SupportBatch[] place)
    {
        var support = new ResolvedSupport(
            Snap(place[0].At), Sum(s => s.Lateral), Sum(s => s.Rotational), Sum(s => s.ForcePerRotation),
            Sum(s => s.MomentPerDeflection), place.Select(s => s.Settlement).OfType<BatchArray>().FirstOrDefault()?[0] ?? 0);
        return support is { Lateral: 0, Rotational: 0, IsCoupled: false } ? null : support;

        double Sum(Func<SupportBatch, BatchArray?> term) => place.Sum(s => term(s)?[0] ?? 0);
    }

    private ResolvedPointLoad[] Points(List<PointLoadBatch> loads) =>
    [
        .. Positions.Group(loads, load => Snap(load.At), length)
            .SelectMany(place => place.GroupBy(load => load.Held))
            .Select(alike => new ResolvedPointLoad(Snap(alike.First().At), alike.Sum(load => load.Size[0]), alike.Key))
            .Where(load => load.Size != 0),
    ];

    private ResolvedDistributedLoad[] Distributed(List<DistributedLoadBatch> loads) =>
    [
        .. loads.Select(load =>
                new ResolvedDistributedLoad(Snap(load.From), Snap(load.To), load.Start[0], load.End[0], load.Held))
            .Select(load => load.From <= load.To ? load : new(load.To, load.From, load.End, load.Start, load.Held))
            .Where(load => !Positions.Same(load.From, load.To, length) && (load.Start != 0 || load.End != 0)),
    ];
}
