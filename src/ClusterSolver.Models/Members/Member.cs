using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Members;

/// <summary>A member as its file describes it, with an expression for every number.</summary>
internal sealed record Member(IReadOnlyList<Part> Parts, Expression? Bow)
{
    public bool HasScaledLoads => Parts.Any(part => part is Load { Direction: Direction.Axial, Held: false });

    /// <summary>Whether anything bends it.</summary>
    public bool IsBent =>
        Bow is not null || Parts.Any(part => part is Load { Direction: not Direction.Axial } or Support { Settlement: not null });
}

internal abstract record Part
{
    /// <summary>How many times it is repeated, with i counting from 1, or null for once.</summary>
    public Expression? Count { get; init; }
}

internal sealed record Segment(Expression Length, Expression Rigidity, Expression? Foundation) : Part;

internal sealed record Support(Expression At, Expression? Lateral, Expression? Rotational) : Part
{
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

internal sealed record SpreadLoad(
    Direction Direction, bool Held, Expression From, Expression To, Expression Start, Expression End)
    : Load(Direction, Held);
