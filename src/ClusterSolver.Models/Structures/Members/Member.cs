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

    /// <summary>Whether EI, the foundation or the axial force may vary within a segment.</summary>
    public bool Varies =>
        Parts.Any(part => part is DistributedLoad { Direction: Direction.Axial } or Segment { Foundation: not null }
        || (part is Segment segment && segment.Rigidity.Mentions(NameKind.Position)));
}

internal sealed record Segment(Expression Length, Expression Rigidity, Expression? Foundation) : Part
{
    public override IEnumerable<Expression?> Expressions() => [Length, Rigidity, Foundation];
}

internal sealed record Support(Expression At, Expression? Lateral, Expression? Rotational) : Part
{
    /// <summary>A spring that is given beside a type that is already rigid in that direction.</summary>
    public Expression? SurplusLateral { get; init; }

    public Expression? SurplusRotational { get; init; }

    public Expression? Settlement { get; init; }

    public Expression? ForcePerRotation { get; init; }

    public Expression? MomentPerDeflection { get; init; }

    public override IEnumerable<Expression?> Expressions() =>
        [At, Lateral, Rotational, Settlement, ForcePerRotation, MomentPerDeflection];
}

internal sealed record Hinge(Expression At, Expression Rotational) : Part
{
    public override IEnumerable<Expression?> Expressions() => [At, Rotational];
}

internal enum Direction
{
    Axial,
    Lateral,
    Turning,
}

internal abstract record Load(Direction Direction, bool Held) : Part;

internal sealed record PointLoad(Direction Direction, bool Held, Expression At, Expression Size) : Load(Direction, Held)
{
    public override IEnumerable<Expression?> Expressions() => [At, Size];
}

internal sealed record DistributedLoad(
    Direction Direction, bool Held, Expression From, Expression To, Expression Start, Expression End)
    : Load(Direction, Held)
{
    public override IEnumerable<Expression?> Expressions() => [From, To, Start, End];
}
