using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Mechanics.Members;

/// <summary>The part of each member between two neighbouring joints, in scaled units.</summary>
internal sealed class Piece
{
    public Column Length { get; } = new();

    /// <summary>1 / EI. For a varying segment this is its value at the segment's middle.</summary>
    public Column Flexibility { get; } = new();

    public AxialForce Held { get; } = new();

    public AxialForce Scaled { get; } = new();
}

/// <summary>Compression along a piece: End + Slope d + Curve d², where d is the distance back from the piece's far end.</summary>
internal sealed class AxialForce
{
    public Column End { get; } = new();

    public Column Slope { get; } = new();

    public Column Curve { get; } = new();
}
