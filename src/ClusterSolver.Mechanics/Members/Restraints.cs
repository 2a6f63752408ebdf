using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>Checks the supports and hinges of a batch and adds them to the joints where they stand.</summary>
internal sealed class Restraints<T>(MemberBatch member, JointList<T> joints, Scales scales)
    where T : unmanaged, ILanes<T>
{
    private readonly SnappedPosition<T>[] supportsAt = [.. member.Supports.Select(s => joints.Track(s.At))];
    private readonly SnappedPosition<T>[] hingesAt = [.. member.Hinges.Select(h => joints.Track(h.At))];
    private readonly BatchArray flexibility = new(), one = BatchArray.Of(1);

    [MethodImpl(Jit.Kernel)]
    public void Gather(BatchArray faults, int vectors)
    {
        for (int i = 0; i < supportsAt.Length; i++)
        {
            SupportBatch support = member.Supports[i];
            Add(supportsAt[i], support.Lateral, scales.Lateral, static j => j.Lateral, faults, vectors);
            Add(supportsAt[i], support.Rotational, scales.Moment, static j => j.Rotational, faults, vectors);
            Add(supportsAt[i], support.ForcePerRotation, scales.Force, static j => j.ForcePerRotation, faults, vectors);
            Add(supportsAt[i], support.MomentPerDeflection, scales.Force, static j => j.MomentPerDeflection, faults, vectors);
            if (support.Settlement is not null)
            {
                Settle(supportsAt[i], support.Settlement, faults, vectors);
            }
        }

        for (int i = 0; i < hingesAt.Length; i++)
        {
            Invert(member.Hinges[i].Rotational, vectors);
            Add(hingesAt[i], flexibility, one, static j => j.Hinge, faults, vectors);
        }

        ReleaseBase(vectors);
        ReleaseTop(vectors);
        for (int j = 0; j < joints.Count; j++)
        {
            Joint joint = joints[j];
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
    private void Add(
        SnappedPosition<T> at, BatchArray? values, BatchArray scale, Func<Joint, Total> total, BatchArray faults, int vectors)
    {
        if (values is not null)
        {
            AddGiven(at, values, scale, total, faults, vectors);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AddGiven(SnappedPosition<T> position, BatchArray values, BatchArray scale, Func<Joint, Total> total,
        BatchArray faults, int vectors)
    {
        (int first, int last) = joints.RangeOf(position);
        var spring = total(joints[first]) as Spring;
        if (spring is not null && values.IsFixed && values[0] == double.PositiveInfinity && (position.AtBase || position.AtTop))
        {
            spring.MakeRigid<T>();
            return;
        }

        (double least, double greatest) = spring is not null ? (0, double.PositiveInfinity) : (double.MinValue, double.MaxValue);
        Faults.Require<T>(values, least, greatest, Fault.BadSpring, faults, vectors);
        for (int j = first; j <= last; j++)
        {
            total(joints[j]).Add<T>(values, scale, position.At, joints[j].OwnedAt, vectors);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Invert(BatchArray stiffnesses, int vectors)
    {
        Span<T> stiffness = stiffnesses.As<T>(), scale = scales.Moment.As<T>(), result = flexibility.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            // Adding zero turns -0 into 0, and minus infinity must not be taken for no hinge.
            result[v] = T.Select(stiffness[v] >= 0, 1 / T.Fma(stiffness[v], scale[v], 0), double.NaN);
        }
    }

    /// <summary>A hinge on a support that is free to turn changes nothing, and must not count as a mechanism.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ReleaseBase(int vectors)
    {
        Joint joint = joints[0];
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
        Joint joint = joints[joints.Count - 1];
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
    private void Settle(SnappedPosition<T> position, BatchArray settlements, BatchArray faults, int vectors)
    {
        Faults.RequireFinite<T>(settlements, faults, vectors);
        (int first, int last) = joints.RangeOf(position);
        for (int j = first; j <= last; j++)
        {
            Joint joint = joints[j];
            if (!joint.Settlement.Used)
            {
                joint.Settlement.Sum.Values.Fill(double.NaN);
                joint.Settlement.Used = true;
            }

            Span<T> known = joint.Settlement.Sum.As<T>(), given = settlements.As<T>();
            for (int v = 0; v < vectors; v++)
            {
                T here = T.Equal(position.At.As<T>()[v], joint.OwnedAt.As<T>()[v]);
                T differ = T.Abs(known[v] - given[v]) > T.Abs(given[v]) * Coincidence.Tolerance;
                Faults.Raise(ref faults.As<T>()[v], here & differ, Fault.SettlementsDiffer);
                known[v] = T.Select(here, given[v], known[v]);
            }
        }
    }
}
