using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>Checks the supports and hinges of a batch and adds them to the joints where they stand.</summary>
internal sealed class Restraints<T>(MemberBatch member, Stations<T> stations, Scales scales)
    where T : unmanaged, ILanes<T>
{
    private readonly SnappedPosition<T>[] supportMarks = [.. member.Supports.Select(s => stations.Mark(s.At))];
    private readonly SnappedPosition<T>[] hingeMarks = [.. member.Hinges.Select(h => stations.Mark(h.At))];
    private readonly BatchArray flexibility = new(), one = BatchArray.Of(1);

    [MethodImpl(Jit.Kernel)]
    public void Gather(BatchArray faults, int vectors)
    {
        for (int i = 0; i < supportMarks.Length; i++)
        {
            SupportBatch support = member.Supports[i];
            Add(supportMarks[i], support.Lateral, scales.Lateral, static j => j.Lateral, faults, vectors);
            Add(supportMarks[i], support.Rotational, scales.Moment, static j => j.Rotational, faults, vectors);
            Add(supportMarks[i], support.ForcePerRotation, scales.Force, static j => j.ForcePerRotation, faults, vectors);
            Add(supportMarks[i], support.MomentPerDeflection, scales.Force, static j => j.MomentPerDeflection, faults, vectors);
            if (support.Settlement is not null)
            {
                Settle(supportMarks[i], support.Settlement, faults, vectors);
            }
        }

        for (int i = 0; i < hingeMarks.Length; i++)
        {
            Invert(member.Hinges[i].Rotational, vectors);
            Add(hingeMarks[i], flexibility, one, static j => j.Hinge, faults, vectors);
        }

        ReleaseBase(vectors);
        ReleaseTop(vectors);
        for (int j = 0; j < stations.Count; j++)
        {
            Joint joint = stations[j];
            joint.Lateral.Split<T>(vectors);
            joint.Rotational.Split<T>(vectors);
            joint.Hinge.Split<T>(vectors);
            if (joint.ForcePerRotation.Used != joint.MomentPerDeflection.Used)
            {
                Total missing = joint.ForcePerRotation.Used ? joint.MomentPerDeflection : joint.ForcePerRotation;
                missing.Sum.Values.Clear();
                missing.Used = true;
            }
        }
    }

    /// <summary>Whether a support's rotation and deflection act on each other. They cannot where it does not deflect.</summary>
    private static bool IsCoupled(Joint joint, int point) =>
        (joint.ForcePerRotation[point] != 0 || joint.MomentPerDeflection[point] != 0) && double.IsFinite(joint.Lateral[point]);

    [MethodImpl(Jit.Inline)]
    private void Add(SnappedPosition<T> mark, BatchArray? values, BatchArray scale, Func<Joint, Total> total, BatchArray faults, int vectors)
    {
        if (values is not null)
        {
            AddGiven(mark, values, scale, total, faults, vectors);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AddGiven(SnappedPosition<T> mark, BatchArray values, BatchArray scale, Func<Joint, Total> total, BatchArray faults, int vectors)
    {
        (int first, int last) = stations.Reach(mark);
        var spring = total(stations[first]) as Spring;
        if (spring is not null && values.IsFixed && values[0] == double.PositiveInfinity && (mark.AtBase || mark.AtTop))
        {
            spring.MakeRigid<T>();
            return;
        }

        (double least, double greatest) = spring is not null ? (0, double.PositiveInfinity) : (double.MinValue, double.MaxValue);
        Faults.Require<T>(values, least, greatest, Fault.BadSpring, faults, vectors);
        for (int j = first; j <= last; j++)
        {
            total(stations[j]).Add<T>(values, scale, mark.At, stations[j].Owned, vectors);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Invert(BatchArray stiffnesses, int vectors)
    {
        Span<T> stiffness = stiffnesses.As<T>(), scale = scales.Moment.As<T>(), result = flexibility.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            // Adding zero turns -0 into 0, and minus infinity must not pass for no hinge.
            result[v] = T.Select(stiffness[v] >= 0, 1 / T.Fma(stiffness[v], scale[v], 0), double.NaN);
        }
    }

    /// <summary>A hinge on a support that is free to turn changes nothing, and must not count as a part that can spin.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ReleaseBase(int vectors)
    {
        Joint joint = stations[0];
        if (!joint.Hinge.Used)
        {
            return;
        }

        for (int point = 0; point < vectors * T.Count; point++)
        {
            if (joint.Rotational[point] == 0 && !IsCoupled(joint, point))
            {
                joint.Hinge.Sum[point] = 0;
            }
        }
    }

    /// <summary>
    /// Puts a hinge at the far end in series with the support's spring. It stays a hinge only before a coupled spring,
    /// whose own rotation matters.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void ReleaseTop(int vectors)
    {
        Joint joint = stations[stations.Count - 1];
        if (!joint.Hinge.Used)
        {
            return;
        }

        bool stays = false;
        for (int point = 0; point < vectors * T.Count; point++)
        {
            ref double hinge = ref joint.Hinge.Sum[point];
            if (hinge > 0 && IsCoupled(joint, point))
            {
                stays = true;
                continue;
            }

            if (hinge > 0 && joint.Rotational[point] > 0)
            {
                joint.Rotational.Sum[point] = 1 / ((1 / joint.Rotational[point]) + hinge);
                joint.Rotational.IsRigid = false;
            }

            hinge = 0;
        }

        joint.Hinge.Used = stays;
    }

    [MethodImpl(Jit.Kernel)]
    private void Settle(SnappedPosition<T> mark, BatchArray settlements, BatchArray faults, int vectors)
    {
        Faults.RequireFinite<T>(settlements, faults, vectors);
        (int first, int last) = stations.Reach(mark);
        for (int j = first; j <= last; j++)
        {
            Joint joint = stations[j];
            if (!joint.Settlement.Used)
            {
                joint.Settlement.Sum.Values.Fill(double.NaN);
                joint.Settlement.Used = true;
            }

            Span<T> known = joint.Settlement.Sum.As<T>(), given = settlements.As<T>();
            for (int v = 0; v < vectors; v++)
            {
                T here = T.Equal(mark.At.As<T>()[v], joint.Owned.As<T>()[v]);
                T differ = T.Abs(known[v] - given[v]) > T.Abs(given[v]) * Stations.Coincident;
                Faults.Raise(ref faults.As<T>()[v], here & differ, Fault.SettlementsDiffer);
                known[v] = T.Select(here, given[v], known[v]);
            }
        }
    }
}
