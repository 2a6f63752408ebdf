using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Mechanics.Varying;

/// <summary>Part of a piece over which 1 / EI and the foundation are polynomials in t from 0 to 1. Units are scaled.</summary>
internal sealed class Panel(int flexibilityTerms, int foundationTerms)
{
    public const int Terms = 12;

    /// <summary>Zero in lanes that need fewer panels.</summary>
    public Column Length { get; } = new();

    /// <summary>From the panel's start to the far end of its piece.</summary>
    public Column Back { get; } = new();

    public Column[] Flexibility { get; } = Column.Many(flexibilityTerms);

    public Column[] Foundation { get; } = Column.Many(foundationTerms);

    public Column GreatestFlexibility { get; } = new();

    public Column GreatestFoundation { get; } = new();

    /// <summary>The columns that must be zero in lanes that do not use the panel.</summary>
    public Column[] Cleared => field ??= [Length, Back, .. Flexibility, .. Foundation];
}
