using ClusterSolver.Models.Effects;
using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Structures.Members.Effects;

/// <summary>A part with what is known of its values over a whole sweep. All its repeats are taken together.</summary>
internal sealed class SymbolicPart
{
    private readonly Dictionary<Expression, Symbolic> values = new(ReferenceEqualityComparer.Instance);

    public SymbolicPart(Part part, int order, SymbolicEvaluator evaluator)
    {
        (Part, Order, Count) = (part, order, evaluator.Of(part.Count ?? new Constant(1)));
        evaluator.Index = Count.Form.Value == 1 ? Count : evaluator.Unknown(default);
        Expression?[] surplus = part is Support support ? [support.SurplusLateral, support.SurplusRotational] : [];
        foreach (Expression expression in part.Expressions().Concat(surplus).OfType<Expression>())
        {
            values[expression] = evaluator.Of(expression);
        }
    }

    public Part Part { get; }

    /// <summary>Its place among all the member's parts.</summary>
    public int Order { get; }

    public Symbolic Count { get; }

    /// <summary>Whether it is on the member at every point.</summary>
    public bool IsPresent => Count.Form.Value >= 1;

    /// <summary>What its count and all its values use.</summary>
    public Uses Uses => UsesOf([.. values.Keys]);

    /// <summary>The value of one of its expressions. A key that is not given is zero.</summary>
    public Symbolic this[Expression? expression] => expression is null ? Symbolic.Zero : values[expression];

    /// <summary>What its count and these values use.</summary>
    public Uses UsesOf(params Expression?[] expressions) => Count.Uses | Uses.Of(expressions, each => this[each].Uses);

    public bool AreZero(params Expression?[] expressions) => Array.TrueForAll(expressions, expression => this[expression].IsZero);
}

/// <summary>
/// A member over a whole sweep, with symbolic values since no point is evaluated. Each method tries to prove a fact about a
/// position, and returns what the proof depends on, or null if there is none.
/// </summary>
internal sealed class SymbolicMember
{
    /// <summary>Parts are compared in pairs, so a member that lists more supports or hinges gets only the other checks.</summary>
    private const int MostCompared = 256;

    private readonly SymbolicPart[]? supports, hinges;

    public SymbolicMember(Member member, SymbolicEvaluator evaluator)
    {
        Parts = [.. member.Parts.Select((part, order) => new SymbolicPart(part, order, evaluator))];
        (supports, hinges) = (Few<Support>(), Few<Hinge>());
        (Anchor, Bow, Length) = (evaluator.Of(member.Anchor), evaluator.Of(member.Bow), Symbolic.Zero);
        foreach (SymbolicPart part in Parts)
        {
            if (part.Part is Segment segment)
            {
                bool alike = part.Count.Form.Value is 0 or 1 || !segment.Length.Mentions(NameKind.Index);
                Symbolic total = alike ? evaluator.Apply(Operator.Multiply, part.Count, part[segment.Length])
                    : evaluator.Unknown(part.UsesOf(segment.Length));
                Length = evaluator.Apply(Operator.Add, Length, total);
            }
        }

        SymbolicPart[]? Few<TPart>() =>
            Array.FindAll(Parts, part => part.Part is TPart) is { Length: <= MostCompared } few ? few : null;
    }

    public SymbolicPart[] Parts { get; }

    public Symbolic Length { get; }

    public Symbolic Anchor { get; }

    public Symbolic Bow { get; }

    public Uses? AtEnd(Symbolic at) => at.IsZero ? at.Uses : at.Form.Meets(Length.Form) ? at.Uses | Length.Uses : null;

    /// <summary>A support that stands there at every point and passes a test, or null.</summary>
    public SymbolicPart? SupportAt(Symbolic at, Func<SymbolicPart, Support, bool> test) => Array.Find(
        supports ?? [],
        other => other is { IsPresent: true, Part: Support s } && test(other, s) && other[s.At].Form.Meets(at.Form));

    /// <summary>Proves that a support makes this spring infinite there.</summary>
    public Uses? Rigid(Symbolic at, Func<Support, Expression?> spring) =>
        SupportAt(at, (other, s) => other[spring(s)].IsInfinite) is { Part: Support support } rigid
            ? at.Uses | rigid.UsesOf(support.At, spring(support)) : null;

    /// <summary>Proves that a hinge with no stiffness, of those that pass a test, stands there.</summary>
    public Uses? Hinged(Symbolic at, Func<SymbolicPart, bool>? test = null) =>
        Array.Find(hinges ?? [], other => other.Part is Hinge hinge && other.IsPresent && other[hinge.Rotational].IsZero
            && other[hinge.At].Form.Meets(at.Form) && test?.Invoke(other) != false)?.Uses | at.Uses;

    /// <summary>Proves that no support there has any of these springs.</summary>
    public Uses? Lacks(Symbolic at, Func<Support, Expression?[]> springs) => None(supports, at, other =>
    {
        var support = (Support)other.Part;
        return other.AreZero(springs(support)) ? other.UsesOf(springs(support)) : Elsewhere(other, support.At, at);
    });

    /// <summary>Proves that no hinge stands there.</summary>
    public Uses? Unhinged(Symbolic at) => None(hinges, at, other => Elsewhere(other, ((Hinge)other.Part).At, at));

    private static Uses? None(SymbolicPart[]? parts, Symbolic at, Func<SymbolicPart, Uses?> excluded)
    {
        Uses? cause = parts is null ? null : at.Uses;
        for (int i = 0; cause is not null && i < parts!.Length; i++)
        {
            cause |= parts[i].Count.IsZero ? parts[i].Count.Uses : excluded(parts[i]);
        }

        return cause;
    }

    private Uses? Elsewhere(SymbolicPart part, Expression position, Symbolic at) =>
        part[position].Form.Avoids(at.Form, Length.Form) ? part[position].Uses : null;
}
