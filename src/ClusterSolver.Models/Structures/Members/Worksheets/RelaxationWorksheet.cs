using ClusterSolver.Mechanics.HandMethods.Relaxation;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>The worksheet of a relaxation, laid out after table 3 of NACA TN 1150.</summary>
internal sealed class RelaxationWorksheet(Workings sheet, RelaxationCase work, int shownCycles)
{
    /// <summary>Above this ratio of successive cycles, each digit costs more than twenty of them.</summary>
    private const double Slow = 0.9;

    /// <summary>Below this load factor, it is the axial loads that make the cycles slow.</summary>
    private const double NearBuckling = 1.25;

    private static readonly Pair Blank = new(double.NaN, double.NaN);

    private readonly MomentDistribution relaxed = work.Distribution!;
    private readonly ContinuousBeam beam = work.Distribution!.Beam;

    private IEnumerable<int> Supported => Enumerable.Range(beam.First, beam.Last - beam.First + 1);

    public void Add()
    {
        string joints = string.Join(", ", beam.Joints.Select(j => $"{j.Name} at x = {Numbers.Rounded(j.Station.X)}"));
        string order = string.Join(", then ", relaxed.Order.Select(Name));
        sheet.Setting.Add($"The joints are {joints}. {(order == "" ? "None needs balancing" : $"Each cycle balances {order}")}.");
        AddStiffnesses();
        if (Array.FindIndex(beam.Spans, span => span.ClampedModes > 0) is >= 0 and var buckled)
        {
            sheet.Warnings.Add($"The member is unstable: span {SpanName(buckled)} buckles even with both its joints locked.");
            return;
        }

        AddBalancings();
        AddTotals();
        Judge();
        if (work.IsStable && !relaxed.Diverged)
        {
            AddEndForces(relaxed.Shape);
            DeflectionWorksheet.AddDiagrams(sheet, relaxed.Shape);
        }
    }

    private string Name(int joint) => beam.Joints[joint].Name;

    private string SpanName(int span) => beam.Joints.Length > 26 ? $"{Name(span)}-{Name(span + 1)}" : Name(span) + Name(span + 1);

    private Row JointRow(string name, Func<int, Pair?> value) =>
        new(name, [.. Supported.Select(joint => value(joint) ?? Blank).SelectMany(pair => new[] { pair.Along, pair.About })]);

    /// <summary>Blanks what a rigid support takes.</summary>
    private Pair Free(int joint, Pair pair) =>
        new(beam.Joints[joint].Deflects ? pair.Along : double.NaN, beam.Joints[joint].Rotates ? pair.About : double.NaN);

    private string[] JointColumns(string along, string about) =>
        [.. Supported.SelectMany(j => new[] { $"{Name(j)} {along}", $"{Name(j)} {about}" })];

    private void AddStiffnesses()
    {
        sheet.Steps.Add(new(
            "Spans",
            "L/j is L sqrt(P/EI), negative in tension. Turning the left end takes the near moment, induces the far one, and "
                + "makes the coupling shear. Moving it takes the sway force. A hinge is counted in the span past it.",
            "span",
            ["L", "EI", "P", "L/j", "near", "far", "coupling", "sway"],
            [
                .. beam.Spans.Select((span, s) => new Row(
                    SpanName(s) + (s < beam.First || s >= beam.Last ? ", overhang" : ""),
                    [
                        span.Length, span.Rigidity, span.Force, span.U, span.Left.MomentPerRotation, span.Carry.MomentPerRotation,
                        span.Left.ForcePerRotation, span.Left.ForcePerDeflection,
                    ])),
            ]));
        sheet.Steps.Add(new(
            "Joints",
            "A joint's stiffness is that of its springs and spans, with its neighbours locked. The last two rows are its "
                + "balancing equations.",
            "joint",
            JointColumns("deflection", "rotation"),
            [
                JointRow("spring", j => new(beam.Joints[j].Station.Lateral, beam.Joints[j].Station.Rotational)),
                JointRow("force per unit", j => Movable(j, beam.Totals[j], lateral: true)),
                JointRow("moment per unit", j => Movable(j, beam.Totals[j], lateral: false)),
                JointRow("per balancing force", j => Movable(j, beam.Balancing(j).Transposed, lateral: true)),
                JointRow("per balancing moment", j => Movable(j, beam.Balancing(j).Transposed, lateral: false)),
            ]));

        Pair? Movable(int j, Stiffness k, bool lateral) => !(lateral ? beam.Joints[j].Deflects : beam.Joints[j].Rotates) ? null
            : Free(j, lateral ? new(k.ForcePerDeflection, k.ForcePerRotation) : new(k.MomentPerDeflection, k.MomentPerRotation));
    }

    private void AddBalancings()
    {
        Row applied =
            JointRow("loads and springs", j => beam.Joints[j].Resistance(beam.Joints[j].Locked) - beam.Joints[j].Applied);
        List<Row> rows =
        [
            JointRow("fixed-end, span before", j => j > 0 ? relaxed.FixedEnds[j - 1].Right : null),
            JointRow("fixed-end, span past", j => j < beam.Spans.Length ? relaxed.FixedEnds[j].Left : null),
            .. applied.Values.Any(value => value != 0) ? [applied] : Array.Empty<Row>(),
            JointRow("locking", j => relaxed.Locking[j]),
        ];
        foreach (RelaxationCycle cycle in relaxed.Cycles.Where(cycle => cycle.Number <= shownCycles))
        {
            foreach (Balance step in cycle.Balances)
            {
                int at = step.Joint;
                Row balance = JointRow($"{cycle.Number}: balance {Name(at)}", j => j == at ? Free(j, step.Actions) : null);
                rows.Add(balance with { Ruled = true });
                rows.Add(JointRow("deflection, rotation", j => j == at ? Free(j, step.Movement) : null));
                rows.Add(JointRow("induced", j => j == at - 1 ? step.InducedBefore : j == at + 1 ? step.InducedPast : null));
            }
        }

        sheet.Steps.Add(new(
            "Force and moment distribution",
            "Forces and deflections are positive downward, moments and rotations clockwise. An overhang's fixed-end values are "
                + "the load that it puts on its joint. Each balancing undoes what has gathered at the joint since its last.",
            "joint",
            JointColumns("force", "moment"),
            rows));
    }

    private void AddTotals()
    {
        List<Row> rows = [.. relaxed.Cycles.Select(
            cycle => Totals($"after cycle {cycle.Number}", cycle.Totals, cycle.Unbalance, cycle.Ratio))];
        if (work.IsStable)
        {
            rows.Add(Totals("direct solution", relaxed.Direct.Movements, double.NaN, double.NaN) with { Ruled = true });
        }

        sheet.Steps.Add(new(
            "Total deflections and rotations",
            "The unbalance is the largest force or moment still on a lock, as a share of the largest at the start. The ratio is "
                + "that of successive cycles. The direct solution solves the joints' equations all at once.",
            "joint",
            [.. JointColumns("deflection", "rotation"), "unbalance", "ratio"],
            rows));

        Row Totals(string name, Pair[] movements, double unbalance, double ratio) =>
            new(name, [.. JointRow(name, j => movements[j]).Values, unbalance, ratio]);
    }

    private void Judge()
    {
        double ratio = relaxed.Cycles.Count > 0 ? relaxed.Cycles[^1].Ratio : double.NaN;
        const string Direct = "The direct solution, under the totals, needs no cycles.";
        if (!work.IsStable)
        {
            sheet.Warnings.Add((relaxed.Diverged || ratio > 1 ? "The balancings diverge, so the member is unstable"
                : "The balancings do not show it, but the member is unstable")
                + $": {Workings.PastBuckling}");
        }
        else if (relaxed.Diverged)
        {
            sheet.Warnings.Add(
                $"The balancings diverge though the member is stable, as unequal coupling terms can make them. {Direct}");
        }
        else if (ratio > Slow)
        {
            bool compressed = Array.Exists(work.Unloaded.Bays, bay => bay.Force(bay.End, held: 1, scaled: 1) > 0);
            double margin = compressed ? ContinuousBeam.ModeFactor(work.Unloaded.WithNothingHeld(), 1) : double.PositiveInfinity;
            string cause = margin < NearBuckling
                ? $"The member is near instability, and buckles at {Numbers.Rounded(margin, 4)} times its axial loads"
                : "The member is not near buckling, but its spans are stiff beside its supports";
            string left = Numbers.Rounded(ratio, 4);
            sheet.Warnings.Add($"Convergence is slow: each cycle leaves {left} of the unbalance. {cause}. {Direct}");
        }

        string cycles = Workings.CyclesOf(relaxed.CycleCount);
        if (relaxed.Converged)
        {
            string last = ratio > 0 ? $", the last {Numbers.Rounded(ratio, 4)} times the one before" : "";
            sheet.Findings.Add(
                relaxed.CycleCount == 0 ? "No joint is out of balance." : $"The balancings converged in {cycles}{last}.");
        }
        else if (work.IsStable && !relaxed.Diverged)
        {
            string left = Numbers.Rounded(relaxed.Cycles[^1].Unbalance, 3);
            sheet.Warnings.Add($"The balancings did not converge in {cycles}: {left} of the unbalance is left.");
        }
    }

    private void AddEndForces(SpanShape shape)
    {
        (Pair Left, Pair Right)[] ends = [.. beam.Spans.Select((_, s) => shape.EndForces(s))];
        double noise = 1e-12 * ends.SelectMany(e => new[] { e.Left, e.Right })
            .Max(p => (Math.Abs(p.Along) * beam.Member.Length) + Math.Abs(p.About));
        sheet.Steps.Add(new(
            "End forces",
            "From the slope-deflection equations. The last two columns check each span as a free body, and should be zero.",
            "span",
            ["left shear", "left moment", "right shear", "right moment", "sum of forces", "sum of moments"],
            [.. ends.Select(
                (end, s) => new Row(SpanName(s), [.. Clean(end.Left), .. Clean(end.Right), .. Clean(shape.SpanResidue(s))]))]));
        sheet.Steps.Add(new(
            "Statics check",
            "What a joint's supports resist, and what is left over once its spans and loads are counted, which should be zero.",
            "joint",
            ["support force", "support moment", "force left over", "moment left over"],
            [
                .. Supported.Select(j =>
                {
                    (RelaxationJoint joint, Pair residue) = (beam.Joints[j], shape.JointResidue(j));
                    var left = new Pair(joint.Deflects ? residue.Along : 0, joint.Rotates ? residue.About : 0);
                    return new Row(joint.Name, [.. Clean(joint.Resistance(shape.Movements[j]) - residue + left), .. Clean(left)]);
                }),
            ]));

        double[] Clean(Pair pair) =>
            [Math.Abs(pair.Along) * beam.Member.Length <= noise ? 0 : pair.Along, Math.Abs(pair.About) <= noise ? 0 : pair.About];
    }
}
