using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>Part of a piece over which 1 / EI and the foundation are polynomials in t from 0 to 1. Units are scaled.</summary>
internal sealed class Panel(int flexibilityTerms, int foundationTerms)
{
    public const int Terms = 12;

    /// <summary>Zero in lanes that need fewer panels.</summary>
    public BatchArray Length { get; } = new();

    /// <summary>From the panel's start to the far end of its piece.</summary>
    public BatchArray Back { get; } = new();

    public BatchArray[] Flexibility { get; } = BatchArray.Many(flexibilityTerms);

    public BatchArray[] Foundation { get; } = BatchArray.Many(foundationTerms);

    /// <summary>The highest power whose coefficient may not be zero.</summary>
    public BatchArray FlexibilityDegree { get; } = new();

    public BatchArray FoundationDegree { get; } = new();

    public BatchArray GreatestFlexibility { get; } = new();

    public BatchArray GreatestFoundation { get; } = new();

    /// <summary>The arrays that must be zero in lanes that do not use the panel.</summary>
    public BatchArray[] Cleared => field ??= [Length, Back, FlexibilityDegree, FoundationDegree, .. Flexibility, .. Foundation];
}
