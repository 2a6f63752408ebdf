namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>
/// One release of a joint: the balancing force and moment, its movement, and what that induces at its neighbours.
/// </summary>
internal sealed record Balance(int Joint, Pair Actions, Pair Movement, Pair? InducedBefore, Pair? InducedPast);

/// <summary>One round of the joints.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Balances">In the order worked.</param>
/// <param name="Totals">Each joint's movement so far.</param>
/// <param name="Unbalance">The largest force or moment still on a lock, as a share of the largest at the start.</param>
/// <param name="Ratio">The unbalance over that of the cycle before, or NaN for the first.</param>
internal sealed record RelaxationCycle(
    int Number, IReadOnlyList<Balance> Balances, Pair[] Totals, double Unbalance, double Ratio);

/// <summary>Force and moment distribution, by Hu and Libove (NACA TN 1150, 1946).</summary>
internal sealed class MomentDistribution
{
    /// <summary>An unbalance that has grown by this factor means divergence.</summary>
    private const double Runaway = 1e3;

    /// <summary>By how much the movement still to come may exceed the tolerance, which is set on forces.</summary>
    private const double Leeway = 100;

    private readonly List<RelaxationCycle> cycles = [];
    private readonly Pair[] movements;

    /// <summary>
    /// Relaxes a member. One that is known to be past buckling is never called converged, whatever its balancings do.
    /// </summary>
    public MomentDistribution(HandMember member, HandSettings settings, bool stable)
    {
        Beam = new(member);
        Order = OrderOf(settings.Order);
        movements = [.. Beam.Joints.Select(joint => joint.Locked)];
        FixedEnds =
            [.. Beam.Spans.Select((span, s) => span.ClampedModes > 0 ? default : span.EndForces(movements[s], movements[s + 1]))];
        Locking = [.. Beam.Joints.Select(joint => joint.Resistance(joint.Locked) - joint.Applied)];
        for (int s = 0; s < FixedEnds.Length; s++)
        {
            Locking[s] += FixedEnds[s].Left;
            Locking[s + 1] += FixedEnds[s].Right;
        }

        foreach ((int outer, int inner) in Beam.Overhangs())
        {
            Pair released = -(Beam.Carry(inner, outer) * (Beam.Balancing(outer) * Locking[outer]));
            Locking[inner] += released;
            ref (Pair Left, Pair Right) ends = ref FixedEnds[Math.Min(outer, inner)];
            ends = outer < inner ? (default, ends.Right + released) : (ends.Left + released, default);
        }

        Converged = !Array.Exists(Beam.Spans, span => span.ClampedModes > 0) && Relax(settings) && stable;
    }

    public ContinuousBeam Beam { get; }

    /// <summary>The joints as they are balanced in each cycle.</summary>
    public int[] Order { get; }

    /// <summary>
    /// The fixed-end shears and moments of each span. For an overhang they are the load that it puts on its joint.
    /// </summary>
    public (Pair Left, Pair Right)[] FixedEnds { get; }

    /// <summary>What the lock at each joint must supply before any balancing.</summary>
    public Pair[] Locking { get; }

    /// <summary>
    /// The first few cycles and the last. There are none if nothing is out of balance or a locked span has buckled.
    /// </summary>
    public IReadOnlyList<RelaxationCycle> Cycles => cycles;

    public int CycleCount => cycles.Count > 0 ? cycles[^1].Number : 0;

    public bool Converged { get; }

    public bool Diverged => cycles.Count > 0 && !(cycles[^1].Unbalance < Runaway);

    /// <summary>The member after the last cycle.</summary>
    public SpanShape Shape => field ??= Finish(movements);

    /// <summary>The member by the direct solution of the same equations.</summary>
    public SpanShape Direct =>
        field ??= Finish([.. Beam.SolveDirectly(Locking).Zip(Beam.Joints, (moved, joint) => moved + joint.Locked)]);

    private double MeanSpan => Beam.Member.Length / Beam.Spans.Length;

    private int[] OrderOf(IReadOnlyList<string>? names)
    {
        RelaxationJoint[] joints = Beam.Joints;
        int[] free =
            [.. Enumerable.Range(Beam.First, Beam.Last - Beam.First + 1).Where(j => joints[j].Deflects || joints[j].Rotates)];
        int[]? given = names?.Select(
            name => Array.FindIndex(joints, j => j.Name.Equals(name, StringComparison.OrdinalIgnoreCase))).ToArray();
        if (given is not null && !given.ToHashSet().SetEquals(free))
        {
            string list = string.Join(", ",
                free.Select(j => FormattableString.Invariant($"{joints[j].Name} (x = {joints[j].Station.X:G6})")));
            throw new MethodRefusedException(free.Length == 0 ? "no joint is free to move, so there is no order to give"
                : $"the order must name every joint that can move, and no other: {list}");
        }

        return given ?? [.. Enumerable.Reverse(free)];
    }

    private bool Relax(HandSettings settings)
    {
        Pair[] locks = [.. Locking];
        double first = Unbalance(locks), last = 1;
        for (int number = 1; first > 0; number++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            Balance[] balances = Array.ConvertAll(Order, joint => Release(joint, locks));
            double unbalance = Unbalance(locks) / first;
            bool converged = unbalance <= settings.Tolerance && IsSettled(locks, settings.Tolerance);
            bool done = converged || number == settings.MaxCycles || !(unbalance < Runaway);
            if (done || number <= settings.KeptCycles)
            {
                cycles.Add(new(number, balances, [.. movements], unbalance, number > 1 ? unbalance / last : double.NaN));
            }

            if (done)
            {
                return converged;
            }

            last = unbalance;
        }

        return true;
    }

    /// <summary>
    /// A settlement beside a stiff span makes the first unbalance huge, and any later one look small. So the movement still to
    /// come must be small too.
    /// </summary>
    private bool IsSettled(Pair[] locks, double tolerance) =>
        Beam.SolveDirectly(locks).Max(Size) <= movements.Max(Size) * tolerance * Leeway;

    private double Size(Pair movement) => Math.Abs(movement.Along) + (Math.Abs(movement.About) * MeanSpan);

    private Balance Release(int joint, Pair[] locks)
    {
        Pair actions = -Free(joint, locks[joint]), movement = Beam.Balancing(joint) * actions;
        locks[joint] = default;
        movements[joint] += movement;
        return new(joint, actions, movement, Induce(joint - 1), Induce(joint + 1));

        Pair? Induce(int neighbour)
        {
            if (neighbour < Beam.First || neighbour > Beam.Last)
            {
                return null;
            }

            Pair induced = Beam.Carry(neighbour, joint) * movement;
            locks[neighbour] += induced;
            return induced;
        }
    }

    /// <summary>The part of a force and moment that no rigid support takes.</summary>
    private Pair Free(int joint, Pair actions) =>
        new(Beam.Joints[joint].Deflects ? actions.Along : 0, Beam.Joints[joint].Rotates ? actions.About : 0);

    /// <summary>A force counts as its moment over a mean span.</summary>
    private double Unbalance(Pair[] locks)
    {
        double largest = 0;
        foreach (int joint in Order)
        {
            Pair free = Free(joint, locks[joint]);
            largest = Math.Max(largest, Math.Max(Math.Abs(free.Along) * MeanSpan, Math.Abs(free.About)));
        }

        return largest;
    }

    /// <summary>Lets the overhangs follow their joints, from the supports outward.</summary>
    private SpanShape Finish(Pair[] moved)
    {
        Pair[] all = [.. moved];
        foreach ((int outer, int inner) in Beam.Overhangs().Reverse())
        {
            all[outer] =
                Beam.Balancing(outer) * -(Locking[outer] + (Beam.Carry(outer, inner) * (all[inner] - Beam.Joints[inner].Locked)));
        }

        return new(Beam, all);
    }
}
