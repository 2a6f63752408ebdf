using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Varying;

namespace ClusterSolver.Mechanics.Members;

/// <summary>A batch of members of one structure, in the user's units. A null column is zero at every point.</summary>
internal sealed class MemberColumns
{
    private bool? couplings;

    public List<SegmentColumns> Segments { get; } = [];

    public List<SupportColumns> Supports { get; } = [];

    public List<HingeColumns> Hinges { get; } = [];

    public List<PointLoadColumns> AxialForces { get; } = [];

    public List<SpreadLoadColumns> AxialSpreads { get; } = [];

    public List<PointLoadColumns> LateralForces { get; } = [];

    public List<PointLoadColumns> Moments { get; } = [];

    public List<SpreadLoadColumns> LateralSpreads { get; } = [];

    public Column? Bow { get; set; }

    /// <summary>The position at which the axial loads are resisted.</summary>
    public Column? Anchor { get; set; }

    /// <summary>Whether the roots may crowd enough to repay a dearer search.</summary>
    public bool HasManySupports => Supports.Count >= 8;

    public bool HasCouplings =>
        couplings ??= Supports.Exists(s => s.ForcePerRotation is not null || s.MomentPerDeflection is not null);

    /// <summary>
    /// Whether any piece needs the series solution. It follows from the structure, never from the values in a batch.
    /// </summary>
    public bool Varies =>
        AxialSpreads.Count > 0 || Segments.Exists(s => s.Rigidity.Profile is not null || s.Foundation is not null);
}

/// <summary>A property of a segment: one value for each point, or an expression of position.</summary>
internal sealed record Along(Column? Uniform, IProfile? Profile);

internal sealed record SegmentColumns(Column Length, Along Rigidity, Along? Foundation = null);

internal sealed record SupportColumns(Column At, Column? Lateral, Column? Rotational = null)
{
    public Column? Settlement { get; init; }

    public Column? ForcePerRotation { get; init; }

    public Column? MomentPerDeflection { get; init; }
}

/// <summary>A hinge, or with a rotational stiffness a semi-rigid splice.</summary>
internal sealed record HingeColumns(Column At, Column Rotational);

internal sealed record PointLoadColumns(Column At, Column Size, bool Held = false);

/// <summary>
/// A load per length, linear from <paramref name="Start"/> at <paramref name="From"/> to <paramref name="End"/> at <paramref
/// name="To"/>.
/// </summary>
internal sealed record SpreadLoadColumns(Column From, Column To, Column Start, Column End, bool Held = false);
