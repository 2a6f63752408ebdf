namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>
/// A member as joints and spans, under a multiple of its scaled axial loads. The overhangs are condensed out first, so each
/// is only a load on the outermost support and, if it carries axial force, a rotational spring there.
/// </summary>
internal sealed class ContinuousBeam
{
    private const int MostJoints = 500;

    private readonly Stiffness[] pivots;

    public ContinuousBeam(HandMember member, double factor = 1)
    {
        Member = member;
        int[] at = JointStations(member);
        Joints = [.. at.Select((station, j) => new RelaxationJoint(RelaxationJoint.NameOf(j), member.Stations[station]))];
        member.RequireApart(Joints.Select(joint => joint.Station), "joints");
        Spans = [.. at.Skip(1).Select((to, s) => new BeamSpan(member, at[s], to, factor))];
        First = Array.FindIndex(Joints, joint => joint.Station.IsRestrained);
        Last = Array.FindLastIndex(Joints, joint => joint.Station.IsRestrained);
        Totals = [.. Joints.Select(joint => joint.Springs)];
        for (int s = First; s < Last; s++)
        {
            Totals[s] += Spans[s].Left;
            Totals[s + 1] += Spans[s].Right;
        }

        foreach ((int outer, int inner) in Overhangs())
        {
            BeamSpan span = Spans[Math.Min(outer, inner)];
            Totals[outer] += outer < inner ? span.Left : span.Right;
            Stiffness left =
                (outer < inner ? span.Right : span.Left) - (Carry(inner, outer) * Totals[outer].Inverse() * Carry(outer, inner));

            // A free end follows a sideways movement without any force, so all but the rotational term is rounding.
            bool loaded = span.Force != 0 || (outer < inner ? Spans[..outer] : Spans[outer..]).Any(s => s.Force != 0);
            Totals[inner] += new Stiffness(0, 0, 0, loaded ? left.MomentPerRotation : 0);
        }

        pivots = [.. Totals];
        for (int j = First + 1; j <= Last; j++)
        {
            pivots[j] -= Carry(j, j - 1) * Inverse(pivots, j - 1) * Carry(j - 1, j);
        }
    }

    public HandMember Member { get; }

    /// <summary>From the base to the far end. Span s lies between joints s and s + 1.</summary>
    public RelaxationJoint[] Joints { get; }

    public BeamSpan[] Spans { get; }

    /// <summary>
    /// The first joint that has a support. Those before it are on an overhang, as are those past <see cref="Last"/>.
    /// </summary>
    public int First { get; }

    public int Last { get; }

    /// <summary>Each joint's stiffness with its neighbours locked: the report's equations 21 to 24.</summary>
    public Stiffness[] Totals { get; }

    /// <summary>The buckling loads that the axial loads have passed, counted as Wittrick and Williams (1971) do.</summary>
    public int ModesPassed =>
        Spans.Sum(span => span.ClampedModes)
            + Joints.Select((joint, j) => pivots[j].Negatives(joint.Deflects, joint.Rotates)).Sum();

    /// <summary>The load factor at which a mode is passed. For the first, this is where the balancings stop converging.</summary>
    public static double ModeFactor(HandMember member, int mode)
    {
        bool passed = Passes(0);
        double near = 0, far = passed ? -1 : 1;
        while (Passes(far) == passed && double.IsFinite(far * 16))
        {
            (near, far) = (far, far * 16);
        }

        while (Math.Abs(far - near) > Math.Abs(far) * 1e-14 && Math.Abs(far) > 1e-300)
        {
            double middle = (near + far) / 2;
            (near, far) = Passes(middle) == passed ? (middle, far) : (near, middle);
        }

        return far;

        bool Passes(double factor) => new ContinuousBeam(member, factor).ModesPassed >= mode;
    }

    /// <summary>The actions at a joint from a movement of its neighbour: the report's equations 10 to 13.</summary>
    public Stiffness Carry(int joint, int moved) => joint < moved ? Spans[joint].Carry : Spans[moved].Carry.Transposed;

    /// <summary>The movement of a joint under a balancing force and moment.</summary>
    public Stiffness Balancing(int joint) => Inverse(Totals, joint);

    /// <summary>The overhangs' spans from the tips inward, each as its outer and its inner joint.</summary>
    public IEnumerable<(int Outer, int Inner)> Overhangs() =>
        Enumerable.Range(0, First).Select(j => (j, j + 1))
            .Concat(Enumerable.Range(Last, Spans.Length - Last).Reverse().Select(j => (j + 1, j)));

    /// <summary>
    /// The movements that release every lock at once: the report's alternative when the balancings converge slowly.
    /// </summary>
    public Pair[] SolveDirectly(Pair[] locking)
    {
        Pair[] left = [.. locking], movements = new Pair[Joints.Length];
        for (int j = First + 1; j <= Last; j++)
        {
            left[j] -= Carry(j, j - 1) * (Inverse(pivots, j - 1) * left[j - 1]);
        }

        for (int j = Last; j >= First; j--)
        {
            movements[j] = Inverse(pivots, j) * -(left[j] + (j < Last ? Carry(j, j + 1) * movements[j + 1] : default));
        }

        return movements;
    }

    private static int[] JointStations(HandMember member)
    {
        Bay[] bays = member.Bays;
        string? reason = Array.Exists(bays, bay => bay.OnSoil) ? MethodRefusedException.Foundation
            : Array.Exists(bays, bay => bay.Tapers) ? MethodRefusedException.Taper
            : Array.Exists(bays, bay => bay.HasSpreadThrust) ? MethodRefusedException.SpreadThrust
            : member.Bow != 0 ? MethodRefusedException.Bow
            : !Array.Exists(member.Stations, station => station.IsRestrained) ? "it has no support"
            : null;
        int[] joints =
        [
            .. Enumerable.Range(0, bays.Length + 1).Where(s =>
                s == 0 || s == bays.Length || bays[s - 1].Part != bays[s].Part
                || member.Stations[s] is not { IsRestrained: false, IsHinged: false, HeldForce: 0, ScaledForce: 0 }),
        ];
        reason ??= joints.Length > MostJoints
            ? $"it has {joints.Length} joints, and a worksheet holds at most {MostJoints}" : null;
        return reason is null ? joints : throw new MethodRefusedException(reason);
    }

    private Stiffness Inverse(Stiffness[] stiffnesses, int j) => stiffnesses[j].Inverse(Joints[j].Deflects, Joints[j].Rotates);
}
