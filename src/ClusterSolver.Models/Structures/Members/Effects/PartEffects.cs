using ClusterSolver.Models.Effects;
using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Structures.Members.Effects;

/// <summary>The rules by which a part of a member has no effect. A rule applies only if it holds at every point.</summary>
internal sealed class PartEffects(Member described, SymbolicMember member)
{
    private const string OnRigid = "a rigid support at the same place already prevents that movement";

    private static readonly Uses AnyResult = new(MemberResults.NeedsMember), Response = new(MemberResults.NeedsResponse),
        Reaction = new(MemberResults.NeedsReaction);

    private readonly bool hasMoments = described.Parts.Any(part => part is Load { Direction: Direction.Turning });

    public static IEnumerable<Effect> Of(Member member, SymbolicEvaluator evaluator, Uses offered)
    {
        if (!offered.Overlaps(AnyResult))
        {
            return [new("the member", default, AnyResult, null) { IfUnused = "no output uses a result of it" }];
        }

        string unused = offered.Overlaps(Response) ? "a force on a rigid support changes only its reaction, which no output uses"
            : "the outputs use only buckling loads, which lateral loads, settlements and a bow do not change";
        return new PartEffects(member, new(member, evaluator)).All().Select(effect => effect with { IfUnused = unused });
    }

    private List<Effect> All()
    {
        List<Effect> effects = [];
        foreach (SymbolicPart part in member.Parts)
        {
            effects.AddRange(part.Part switch
            {
                Segment segment => [Whole(part, AnyResult, Zero(part, "length", segment.Length))],
                Support support => Of(part, support),
                Hinge hinge => [Whole(part, AnyResult, Of(part, hinge))],
                PointLoad load => Of(part, load),
                _ => [Of(part, (DistributedLoad)part.Part)],
            });
        }

        if (described.Bow is not null)
        {
            Idle? straight = member.Bow.IsZero ? new("the size is zero", member.Bow.Uses, BySize: true) : null;
            effects.Add(new("the bow", member.Bow.Uses, Response, straight));
        }

        if (described.Anchor is not null)
        {
            bool loaded = described.Parts.Any(part => part is Load { Direction: Direction.Axial });
            Idle? unloaded = loaded ? null : new("there is no axial load", default);
            effects.Add(new("the anchor", member.Anchor.Uses, AnyResult, unloaded));
        }

        return effects;
    }

    private static string Subject(Part part) => part switch
    {
        Segment => "segment",
        Support => "support",
        Hinge => "hinge",
        Load { Direction: Direction.Axial } => "axial load",
        _ => "lateral load",
    } + $" {part.Place.Number} (line {part.Place.Line})";

    private static Effect Whole(SymbolicPart part, Uses needs, Idle? idle) => new(
        Subject(part.Part), part.Uses, needs, part.Count.IsZero ? new("the count is zero", part.Count.Uses, BySize: true) : idle);

    private static Idle? Zero(SymbolicPart part, string what, params Expression?[] sizes) =>
        part.AreZero(sizes) ? new($"the {what} is zero", Uses.Of(sizes, size => part[size].Uses), BySize: true) : null;

    private static Expression?[] Couplings(Support support) => [support.ForcePerRotation, support.MomentPerDeflection];

    private static Expression?[] Springs(Support support) => [support.Lateral, support.Rotational, .. Couplings(support)];

    private List<Effect> Of(SymbolicPart part, Support support)
    {
        Symbolic at = part[support.At];
        Idle? absent = Zero(part, "stiffness", [.. Springs(support), support.Settlement]);
        if (absent is not null || part.Count.IsZero)
        {
            // A support of type free only says that an end is free.
            bool remark = support.Settlement is null && Array.TrueForAll(Springs(support), spring => spring is null);
            return [Whole(part, AnyResult, remark ? absent! with { Reason = "" } : absent)];
        }

        if (Repeated(part, support) is { } cause)
        {
            return [Whole(part, AnyResult, new(OnRigid, cause))];
        }

        List<Effect> effects = [new(Subject(support), part.UsesOf(support.At), AnyResult, null)];
        Uses? held = member.Rigid(at, s => s.Lateral), clamped = member.Rigid(at, s => s.Rotational);
        Spring("lateral spring", support.Lateral, support.SurplusLateral, Idle.If(held, OnRigid));
        Spring("rotational spring", support.Rotational, support.SurplusRotational, Idle.If(clamped, OnRigid) ?? Released(at));
        Key("coupling", AnyResult, Idle.If(held ?? clamped, OnRigid), Couplings(support));
        Uses? loose = member.Lacks(at, s => [s.Lateral, .. Couplings(s)]);
        Key("settlement", Response, Idle.If(loose, "no support there resists deflection"), support.Settlement);
        return effects;

        void Spring(string key, Expression? total, Expression? surplus, Idle? idle)
        {
            Key(key, AnyResult, part[total].IsInfinite ? null : idle, total);
            Key(key, AnyResult, idle, surplus);
        }

        void Key(string key, Uses needs, Idle? idle, params Expression?[] sizes)
        {
            // A key that is zero counts as left out, and needs no warning.
            effects.Add(new(part.AreZero(sizes) ? "" : $"the {key} of {Subject(support)}", part.UsesOf(sizes), needs, idle));
        }
    }

    /// <summary>Proves that a rigid support repeats another. Of two equal ones, the second is reported.</summary>
    private Uses? Repeated(SymbolicPart part, Support support)
    {
        bool lateral = part[support.Lateral].IsInfinite, rotational = part[support.Rotational].IsInfinite;
        Expression?[] rest = [lateral ? null : support.Lateral, rotational ? null : support.Rotational, .. Couplings(support)];
        if (!part.AreZero(rest) || support.Settlement is not null)
        {
            return null;
        }

        return part.Uses | member.SupportAt(part[support.At], (other, s) =>
        {
            (bool held, bool clamped) = (other[s.Lateral].IsInfinite, other[s.Rotational].IsInfinite);
            return held == lateral && clamped == rotational ? other.Order < part.Order : held && clamped;
        })?.Uses;
    }

    /// <summary>At x = 0 an applied moment acts on the support, whose spring then matters even behind a hinge.</summary>
    private Idle? Released(Symbolic at) => at.IsZero && hasMoments ? null
        : Idle.If(Parted(at), "a hinge with no stiffness stands between the member and that support");

    /// <summary>Proves that this is an end with a free hinge between the support and the member.</summary>
    private Uses? Parted(Symbolic at) =>
        member.AtEnd(at) is { } end && member.Hinged(at) is { } hinged ? end | hinged | member.Lacks(at, Couplings) : null;

    private Idle? Of(SymbolicPart part, Hinge hinge)
    {
        (Symbolic at, Symbolic stiffness) = (part[hinge.At], part[hinge.Rotational]);
        return stiffness.IsInfinite ? new("the rotational stiffness is infinite", stiffness.Uses, BySize: true)
            : Idle.If(
                member.AtEnd(at) is { } end ? end | member.Lacks(at, s => [s.Rotational, .. Couplings(s)]) : null,
                "that end of the member is free to turn without a hinge")
            ?? Idle.If(
                member.Hinged(at, other => other.Order < part.Order || !stiffness.IsZero),
                "a hinge with no stiffness stands at the same place");
    }

    private List<Effect> Of(SymbolicPart part, PointLoad load)
    {
        (Symbolic at, Idle? zero) = (part[load.At], Zero(part, "size", load.Size));
        if (load.Direction == Direction.Axial)
        {
            string place = described.Anchor is null ? "x = 0" : "the anchor";
            return
            [
                Whole(part, AnyResult, zero ?? Idle.If(
                    at.Form.Meets(member.Anchor.Form) ? at.Uses | member.Anchor.Uses : null,
                    $"axial loads are resisted at {place}, so a load there compresses nothing. "
                    + "Set the member's 'anchor' to the position that resists them, such as the toe of a pile")),
            ];
        }

        if (load.Direction == Direction.Turning)
        {
            return [Whole(part, Response, zero ?? Idle.If(TakesMoment(at), "the support there takes the whole moment"))];
        }

        // A force on a rigid support changes only its reaction.
        return zero is null && !part.Count.IsZero && member.Rigid(at, s => s.Lateral) is { } held
            ? [Whole(part, Reaction, null), new("", held, Response, null)] : [Whole(part, Response, zero)];
    }

    /// <summary>A moment acts on the part before a hinge, which is the support at x = 0 and the member at the far end.</summary>
    private Uses? TakesMoment(Symbolic at)
    {
        Uses? clamped = member.Rigid(at, s => s.Rotational);
        return clamped is not null
            ? clamped | (at.Form.Avoids(member.Length.Form, member.Length.Form) ? member.Length.Uses : member.Unhinged(at))
            : at.IsZero ? Parted(at) | member.SupportAt(at, (other, s) => other[s.Rotational].Form.Value > 0)?.Uses : null;
    }

    private static Effect Of(SymbolicPart part, DistributedLoad load)
    {
        (Symbolic from, Symbolic to) = (part[load.From], part[load.To]);
        Idle? empty = from.Form.Meets(to.Form) ? new("'from' and 'to' are the same position", from.Uses | to.Uses, true) : null;
        Uses needs = load.Direction == Direction.Axial ? AnyResult : Response;
        return Whole(part, needs, Zero(part, "size", load.Start, load.End) ?? empty);
    }
}
