using ClusterSolver.Mechanics.Members.Varying;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>A batch of members of one structure, in the user's units. A null column is zero at every point.</summary>
internal sealed class MemberBatch
{
    private bool? couplings;

    public List<SegmentBatch> Segments { get; } = [];

    public List<SupportBatch> Supports { get; } = [];

    public List<HingeBatch> Hinges { get; } = [];

    public List<PointLoadBatch> AxialForces { get; } = [];

    public List<DistributedLoadBatch> AxialSpreads { get; } = [];

    public List<PointLoadBatch> LateralForces { get; } = [];

    public List<PointLoadBatch> Moments { get; } = [];

    public List<DistributedLoadBatch> LateralSpreads { get; } = [];

    public BatchArray? Bow { get; set; }

    /// <summary>The position at which the axial loads are resisted.</summary>
    public BatchArray? Anchor { get; set; }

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
internal sealed record SegmentProperty(BatchArray? Uniform, IProfile? Profile);

internal sealed record SegmentBatch(BatchArray Length, SegmentProperty Rigidity, SegmentProperty? Foundation = null);

internal sealed record SupportBatch(BatchArray At, BatchArray? Lateral, BatchArray? Rotational = null)
{
    public BatchArray? Settlement { get; init; }

    public BatchArray? ForcePerRotation { get; init; }

    public BatchArray? MomentPerDeflection { get; init; }
}

/// <summary>A hinge, or with a rotational stiffness a semi-rigid splice.</summary>
internal sealed record HingeBatch(BatchArray At, BatchArray Rotational);

internal sealed record PointLoadBatch(BatchArray At, BatchArray Size, bool Held = false);

/// <summary>
/// A load per length, linear from <paramref name="Start"/> at <paramref name="From"/> to <paramref name="End"/> at <paramref
/// name="To"/>.
/// </summary>
internal sealed record DistributedLoadBatch(BatchArray From, BatchArray To, BatchArray Start, BatchArray End, bool Held = false);
