namespace ClusterSolver.Models.Structures.Members.Solutions;

/// <summary>One member in plain numbers, in the user's units. What has no length, stiffness or size is left out.</summary>
/// <remarks>Reports and drawings need the file's segments and loads, which the solvers merge into nodes.</remarks>
internal sealed record ResolvedMember(double Length, IReadOnlyList<ResolvedSegment> Segments)
{
    /// <summary>One for each place, in order of position.</summary>
    public IReadOnlyList<ResolvedSupport> Supports { get; init; } = [];

    /// <summary>Each size is the rotational stiffness of a splice, or zero for a free hinge.</summary>
    public IReadOnlyList<ResolvedPointLoad> Hinges { get; init; } = [];

    /// <summary>Where the axial loads are resisted.</summary>
    public double Anchor { get; init; }

    public IReadOnlyList<ResolvedPointLoad> AxialForces { get; init; } = [];

    public IReadOnlyList<ResolvedDistributedLoad> DistributedAxial { get; init; } = [];

    public IReadOnlyList<ResolvedPointLoad> Forces { get; init; } = [];

    public IReadOnlyList<ResolvedPointLoad> Moments { get; init; } = [];

    public IReadOnlyList<ResolvedDistributedLoad> DistributedLateral { get; init; } = [];

    public double Bow { get; init; }

    public bool HasSoil => Segments.Any(segment => segment.Foundation.Max() > 0);

    /// <summary>Every position at which something stands, starts or ends, in order.</summary>
    public IReadOnlyList<double> Landmarks => field ??=
    [
        .. Positions.Distinct(
            [
                0, Length, .. Segments.Select(segment => segment.From), .. Supports.Select(support => support.At),
                .. Hinges.Concat(AxialForces).Concat(Forces).Concat(Moments).Select(point => point.At),
                .. DistributedAxial.Concat(DistributedLateral).SelectMany(spread => (double[])[spread.From, spread.To]), Anchor,
            ],
            Length),
    ];
}

/// <summary>Its number in the file counts from 1. A property has one value, or values at even steps if it varies.</summary>
internal sealed record ResolvedSegment(
    int Number, double From, double To, IReadOnlyList<double> Rigidity, IReadOnlyList<double> Foundation);

internal sealed record ResolvedSupport(
    double At, double Lateral, double Rotational, double ForcePerRotation, double MomentPerDeflection, double Settlement)
{
    public bool IsCoupled => ForcePerRotation != 0 || MomentPerDeflection != 0;
}

internal sealed record ResolvedPointLoad(double At, double Size, bool Held = false);

/// <summary>A load per length that is linear between two positions, the lesser first.</summary>
internal sealed record ResolvedDistributedLoad(double From, double To, double Start, double End, bool Held);
