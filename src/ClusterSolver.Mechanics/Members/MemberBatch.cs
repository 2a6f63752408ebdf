using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>
/// The input of the engine: a batch of members with the same parts, in the user's units. A null array is zero at every point.
/// </summary>
internal sealed class MemberBatch
{
    private bool? couplings;

    public List<SegmentBatch> Segments { get; } = [];

    public List<SupportBatch> Supports { get; } = [];

    public List<HingeBatch> Hinges { get; } = [];

    public List<PointLoadBatch> AxialForces { get; } = [];

    public List<DistributedLoadBatch> DistributedAxial { get; } = [];

    public List<PointLoadBatch> LateralForces { get; } = [];

    public List<PointLoadBatch> Moments { get; } = [];

    public List<DistributedLoadBatch> DistributedLateral { get; } = [];

    public BatchArray? Bow { get; set; }

    /// <summary>The position at which the axial loads are resisted.</summary>
    public BatchArray? Anchor { get; set; }

    /// <summary>Whether the roots may cluster enough to repay a more expensive search.</summary>
    public bool HasManySupports => Supports.Count >= 8;

    public bool HasCouplings =>
        couplings ??= Supports.Exists(s => s.ForcePerRotation is not null || s.MomentPerDeflection is not null);

    /// <summary>Whether any piece needs the series solution. It depends on the parts, never on the values in a batch.</summary>
    public bool Varies =>
        DistributedAxial.Count > 0 || Segments.Exists(s => s.Rigidity.Profile is not null || s.Foundation is not null);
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

/// <summary>A load per length that varies linearly from Start at the position From to End at To.</summary>
internal sealed record DistributedLoadBatch(BatchArray From, BatchArray To, BatchArray Start, BatchArray End, bool Held = false);
