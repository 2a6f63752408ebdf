namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>What acts on the member in one pass. Arrays are by panel point, and a null one is zero.</summary>
internal sealed record Loading
{
    public double[]? Forces { get; init; }

    public double[]? Couples { get; init; }

    /// <summary>The ordinates of a distributed lateral load.</summary>
    public double[]? Spread { get; init; }

    /// <summary>The moment of the axial loads on an assumed shape, summed from the base.</summary>
    public double[]? AxialMoments { get; init; }

    /// <summary>Abrupt changes of slope, as at a hinge.</summary>
    public double[]? Kinks { get; init; }

    public double[]? Settlements { get; init; }

    /// <summary>Where the moment has a kink other than at a force or a couple. Null means only the mesh's own steps.</summary>
    public bool[]? Breaks { get; init; }

    /// <summary>The member's own lateral loads and settlements.</summary>
    public static Loading Lateral(Mesh mesh) => new()
    {
        Forces = AtStations(mesh, station => station.Force),
        Couples = AtStations(mesh, station => station.Moment),
        Settlements = AtStations(mesh, station => station.Settlement),
        Spread = Array.TrueForAll(mesh.Bays, bay => bay.Load.IsZero)
            ? null : mesh.Ordinates((bay, x) => bay.Load.At(bay.End - x)),
        Breaks = mesh.Breaks((before, _, after) => before.Load != new Ramp(after.Load.At(after.Length), after.Load.Slope)),
    };

    /// <summary>A row that is 1 at one point.</summary>
    public static double[] Unit(Mesh mesh, int point)
    {
        double[] row = new double[mesh.X.Length];
        row[point] = 1;
        return row;
    }

    private static double[] AtStations(Mesh mesh, Func<Station, double> value)
    {
        double[] row = new double[mesh.X.Length];
        for (int s = 0; s < mesh.PointOf.Length; s++)
        {
            row[mesh.PointOf[s]] = value(mesh.Member.Stations[s]);
        }

        return row;
    }
}
