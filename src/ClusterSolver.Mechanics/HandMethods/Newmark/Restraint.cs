namespace ClusterSolver.Mechanics.HandMethods.Newmark;

internal enum RestraintKind
{
    Lateral,
    Rotational,
    Hinge,
}

/// <summary>One condition that the member must meet at a panel point.</summary>
internal sealed record Restraint(RestraintKind Kind, int Point, double Stiffness)
{
    /// <summary>What a unit of its unknown adds to its own equation: a spring's flexibility, or a splice's stiffness.</summary>
    public double Compliance => Kind == RestraintKind.Hinge ? Stiffness : 1 / Stiffness;

    public static List<Restraint> Of(Mesh mesh) =>
    [
        .. mesh.Member.Stations.SelectMany((station, s) => new Restraint?[]
        {
            station.Lateral != 0 ? new(RestraintKind.Lateral, mesh.PointOf[s], station.Lateral) : null,
            station.Rotational != 0 ? new(RestraintKind.Rotational, mesh.PointOf[s], station.Rotational) : null,
            station.IsHinged ? new(RestraintKind.Hinge, mesh.PointOf[s], station.Splice) : null,
        }).OfType<Restraint>(),
    ];

    /// <summary>A unit force, couple or kink where it stands.</summary>
    public Loading Unit(Mesh mesh) => Kind switch
    {
        RestraintKind.Lateral => new() { Forces = Loading.Unit(mesh, Point) },
        RestraintKind.Rotational => new() { Couples = Loading.Unit(mesh, Point) },
        _ => new() { Kinks = Loading.Unit(mesh, Point) },
    };

    /// <summary>By how much a pass violates it: a deflection from the support, a rotation, or the moment at a hinge.</summary>
    public double Gap(Pass pass) => Kind switch
    {
        RestraintKind.Lateral => pass.Deflections[Point] - (pass.Loading.Settlements?[Point] ?? 0),
        RestraintKind.Rotational => pass.Rotations[Math.Max(0, (2 * Point) - 1)],
        _ => pass.Moments[2 * Point],
    };
}
