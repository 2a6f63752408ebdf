using ClusterSolver.Mechanics.Members;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>
/// Takes one member out of a batch that the exact engine has already checked. Whatever is zero makes no station, so that an
/// absent spring or step disturbs neither Newmark's equal panels nor the joints of a relaxation.
/// </summary>
internal sealed class HandMemberReader(MemberBatch batch, int lanes)
{
    private readonly BatchArray position = new(), share = new();

    /// <summary>Reads a point. Buckling leaves the lateral loads out, so that its result does not depend on them.</summary>
    public HandMember Read(int point, bool loaded)
    {
        List<Bay> parts = Parts(point);
        double length = parts[^1].End;
        List<Station> stations = [new(0), new(length)];
        parts.ForEach(part => At(part.Start));
        foreach (SupportBatch support in batch.Supports)
        {
            AddSupport(support, point, loaded, At);
        }

        foreach (HingeBatch hinge in batch.Hinges.Where(h => double.IsFinite(h.Rotational[point])))
        {
            Station station = At(hinge.At[point]);
            station.Splice = InSeries(station.Splice, hinge.Rotational[point]);
        }

        Each(batch.AxialForces.Where(load => load.Held), (station, size) => station.HeldForce += size);
        Each(batch.AxialForces.Where(load => !load.Held), (station, size) => station.ScaledForce += size);
        Each(loaded ? batch.LateralForces : [], (station, size) => station.Force += size);
        Each(loaded ? batch.Moments : [], (station, size) => station.Moment += size);
        Spread[] lateral = Spreads(loaded ? batch.DistributedLateral : []), axial = Spreads(batch.DistributedAxial);
        bool thrust = axial.Length > 0 || stations.Exists(station => station.HeldForce != 0 || station.ScaledForce != 0);
        Station anchor = At(thrust ? batch.Anchor?[point] ?? 0 : 0);
        stations.Sort(static (a, b) => a.X.CompareTo(b.X));
        ReleaseEnds(stations[0], stations[^1]);

        var bays = new Bay[stations.Count - 1];
        double held = 0, scaled = 0;
        for (int b = bays.Length - 1, part = parts.Count - 1; b >= 0; b--)
        {
            (double start, double end) = (stations[b].X, stations[b + 1].X);
            while (parts[part].Start > (start + end) / 2)
            {
                part--;
            }

            Bay bay = bays[b] = parts[part] with { Start = start, End = end };
            bay.Load = Sum(lateral, bay, held: false);
            bay.Held = new(held + stations[b + 1].HeldForce, Sum(axial, bay, held: true));
            bay.Scaled = new(scaled + stations[b + 1].ScaledForce, Sum(axial, bay, held: false));
            (held, scaled) = (bay.Held.At(bay.Length), bay.Scaled.At(bay.Length));
        }

        CarryForward(stations, bays, stations.IndexOf(anchor));
        return new([.. stations], bays, loaded ? batch.Bow?[point] ?? 0 : 0);

        Station At(double x)
        {
            Station? found = stations.Find(station => Math.Abs(station.X - x) <= length * Coincidence.Tolerance);
            if (found is null)
            {
                stations.Add(found = new(x));
            }

            return found;
        }

        void Each(IEnumerable<PointLoadBatch> loads, Action<Station, double> add)
        {
            foreach (PointLoadBatch load in loads.Where(load => load.Size[point] != 0))
            {
                add(At(load.At[point]), load.Size[point]);
            }
        }

        Spread[] Spreads(IEnumerable<DistributedLoadBatch> loads) =>
        [
            .. loads.Where(load => load.Start[point] != 0 || load.End[point] != 0)
                .Select(load =>
                    new Spread(At(load.From[point]).X, At(load.To[point]).X, load.Start[point], load.End[point], load.Held)),
        ];
    }

    private static double InSeries(double a, double b) => 1 / ((1 / Math.Abs(a)) + (1 / Math.Abs(b)));

    private static void AddSupport(SupportBatch support, int point, bool loaded, Func<double, Station> at)
    {
        double lateral = support.Lateral?[point] ?? 0, rotational = support.Rotational?[point] ?? 0;
        double force = support.ForcePerRotation?[point] ?? 0, moment = support.MomentPerDeflection?[point] ?? 0;
        double settlement = loaded ? support.Settlement?[point] ?? 0 : 0;
        if (lateral != 0 || rotational != 0 || force != 0 || moment != 0 || settlement != 0)
        {
            Station station = at(support.At[point]);
            station.Lateral += lateral;
            station.Rotational += rotational;
            station.ForcePerRotation += force;
            station.MomentPerDeflection += moment;
            station.Settlement = settlement != 0 ? settlement : station.Settlement;
        }
    }

    /// <summary>Gives the bays before the anchor the loads between them and x = 0, and the anchor its reaction.</summary>
    private static void CarryForward(List<Station> stations, Bay[] bays, int anchor)
    {
        double held = 0, scaled = 0;
        for (int b = 0; b < anchor; b++)
        {
            Bay bay = bays[b];
            bay.Held = Across(held + stations[b].HeldForce, bay.Held.Spread, bay.Length);
            bay.Scaled = Across(scaled + stations[b].ScaledForce, bay.Scaled.Spread, bay.Length);
            (held, scaled) = (bay.Held.End, bay.Scaled.End);
        }

        if (anchor > 0 && anchor < bays.Length)
        {
            Bay past = bays[anchor];
            stations[anchor].HeldForce = held - past.Held.At(past.Length);
            stations[anchor].ScaledForce = scaled - past.Scaled.At(past.Length);
        }

        static Thrust Across(double start, Ramp load, double length) =>
            new(start + load.Over(length), new(-load.End, -load.Slope));
    }

    /// <summary>Puts a hinge at either end in series with the support's rotational spring.</summary>
    private static void ReleaseEnds(Station first, Station last)
    {
        if (last.IsHinged)
        {
            (last.Rotational, last.Splice) = last.IsCoupled && double.IsFinite(last.Lateral)
                ? throw new MethodRefusedException(
                    "it has a hinge between its far end and a coupled spring. Use option \"method: exact\"")
                : (InSeries(last.Rotational, last.Splice), double.PositiveInfinity);
        }

        if (first.IsHinged && !(first.IsCoupled && double.IsFinite(first.Lateral)))
        {
            // A moment there acts on the support, and the hinge passes on only its share.
            first.Moment *= first.Rotational > 0 ? first.Splice / (first.Splice + first.Rotational) : 1;
            (first.Rotational, first.Splice) = (InSeries(first.Rotational, first.Splice), double.PositiveInfinity);
        }
    }

    private static Ramp Sum(Spread[] loads, Bay bay, bool held)
    {
        Ramp sum = default;
        foreach (Spread load in loads)
        {
            if (load.Held == held && Math.Min(load.From, load.To) <= bay.Start && bay.End <= Math.Max(load.From, load.To))
            {
                double slope = (load.End - load.Start) / (load.To - load.From);
                sum = new(sum.End + load.Start + (slope * (bay.End - load.From)), sum.Slope + slope);
            }
        }

        return sum;
    }

    /// <summary>The segments that have a length, with equal uniform neighbours joined.</summary>
    private List<Bay> Parts(int point)
    {
        List<Bay> parts = [];
        foreach (SegmentBatch segment in batch.Segments.Where(s => s.Length[point] > 0))
        {
            Bay? last = parts.Count > 0 ? parts[^1] : null;
            double start = last?.End ?? 0, length = segment.Length[point];
            double uniform = segment.Rigidity.Uniform?[point] ?? double.NaN;
            bool soil = segment.Foundation is { } foundation && foundation.Uniform?[point] != 0;
            if (last is { Tapers: false } && last.OnSoil == soil && last.Rigidity(start) == uniform)
            {
                parts[^1] = last with { End = start + length };
                continue;
            }

            Func<double, double> rigidity = segment.Rigidity.Profile is not { } profile ? _ => uniform : x =>
            {
                double s = Math.Clamp((x - start) / length, 0, 1);
                position.Values.Fill(start + (s * length));
                share.Values.Fill(s);
                return profile.Sample(position, share, (point / lanes) + 1)[point];
            };
            parts.Add(new(start, start + length, rigidity) { Part = parts.Count, Tapers = double.IsNaN(uniform), OnSoil = soil });
        }

        return parts;
    }

    private readonly record struct Spread(double From, double To, double Start, double End, bool Held);
}
