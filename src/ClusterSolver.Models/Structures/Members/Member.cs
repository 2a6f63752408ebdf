using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Structures.Members;

/// <summary>A member as its file describes it, with an expression for every number.</summary>
internal sealed record Member(IReadOnlyList<Part> Parts, Expression? Bow)
{
    /// <summary>The position at which axial loads are resisted, or null for x = 0.</summary>
    public Expression? Anchor { get; init; }

    public bool HasScaledLoads => Parts.Any(part => part is Load { Direction: Direction.Axial, Held: false });

    /// <summary>Whether anything bends it.</summary>
    public bool IsBent =>
        Bow is not null || Parts.Any(part => part is Load { Direction: not Direction.Axial } or Support { Settlement: not null });
}

internal abstract record Part
{
    /// <summary>How many times it is repeated, with i counting from 1, or null for once.</summary>
    public Expression? Count { get; init; }

    /// <summary>Its place in its list, from 1, and its line in the file.</summary>
    public (int Number, long Line) Place { get; init; }

    /// <summary>Its expressions but the count, with null for a key that is not given.</summary>
    public IEnumerable<Expression?> Expressions() => this switch
    {
        Segment s => [s.Length, s.Rigidity, s.Foundation],
        Support s => [s.At, s.Lateral, s.Rotational, s.Settlement, s.ForcePerRotation, s.MomentPerDeflection],
        Hinge h => [h.At, h.Rotational],
        PointLoad p => [p.At, p.Size],
        DistributedLoad s => [s.From, s.To, s.Start, s.End],
        _ => [],
    };
}

internal sealed record Segment(Expression Length, Expression Rigidity, Expression? Foundation) : Part;

internal sealed record Support(Expression At, Expression? Lateral, Expression? Rotational) : Part
{
    /// <summary>A spring that is given beside a type that is already rigid in that direction.</summary>
    public Expression? SurplusLateral { get; init; }

    public Expression? SurplusRotational { get; init; }

    public Expression? Settlement { get; init; }

    public Expression? ForcePerRotation { get; init; }

    public Expression? MomentPerDeflection { get; init; }
}

internal sealed record Hinge(Expression At, Expression Rotational) : Part;

internal enum Direction
{
    Axial,
    Lateral,
    Turning,
}

internal abstract record Load(Direction Direction, bool Held) : Part;

internal sealed record PointLoad(Direction Direction, bool Held, Expression At, Expression Size) : Load(Direction, Held);

internal sealed record DistributedLoad(
    Direction Direction, bool Held, Expression From, Expression To, Expression Start, Expression End)
    : Load(Direction, Held);
