using ClusterSolver.Numerics;

namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>One set of axial loads on a mesh, which turns an assumed shape into moments.</summary>
internal sealed class AxialLoad
{
    private const int PowerCycles = 12;

    private readonly Mesh mesh;
    private readonly double[] force;
    private readonly double[]? spread;
    private readonly bool[] breaks;

    /// <summary>The loads that are held and those that are scaled, each times a multiple.</summary>
    public AxialLoad(Mesh mesh, double held, double scaled)
        : this(
            mesh,
            mesh.Ordinates((bay, x) => bay.Force(x, held, scaled)),
            Array.Exists(mesh.Bays, bay => bay.HasSpreadThrust)
                ? mesh.Ordinates(
                    (bay, x) => (held * bay.Held.Spread.At(bay.End - x)) + (scaled * bay.Scaled.Spread.At(bay.End - x)))
                : null)
    {
    }

    private AxialLoad(Mesh mesh, double[] force, double[]? spread)
    {
        (this.mesh, this.force, this.spread) = (mesh, force, spread);

        // A lateral force leaves slope and curvature continuous, so the parabolas run through a brace, as in Ching (1965).
        breaks = mesh.Breaks((before, station, after) =>
            station.IsHinged || station.Rotational != 0 || station.Moment != 0
            || station.HeldForce != 0 || station.ScaledForce != 0 || before.HasSpreadThrust || after.HasSpreadThrust);
    }

    /// <summary>The integral of N y' from the base, taken by parts so that it needs only the ordinates of y.</summary>
    public Loading On(double[] shape)
    {
        double[]? shares = null;
        if (spread is not null)
        {
            shares = mesh.Concentrate([.. spread.Select((load, i) => load * shape[(i + 1) / 2])], breaks);
        }

        double[] moments = new double[shape.Length];
        for (int p = 0, i = 0; p < mesh.Panels; p++, i += 2)
        {
            double carried = shares is null ? 0 : shares[i] + shares[i + 1];
            moments[p + 1] = moments[p] + ((force[i + 1] * shape[p + 1]) - (force[i] * shape[p])) + carried;
        }

        return new() { AxialMoments = moments, Breaks = breaks };
    }

    /// <summary>
    /// The most by which the tension (sign -1) or the compression (sign 1) alone can multiply a shape in one cycle. Tension
    /// reverses a shape's sign, so keeping half this much of the old shape stops the cycles from diverging.
    /// </summary>
    public double Gain(NewmarkBeam structure, int sign)
    {
        if (Array.TrueForAll(force, n => n * sign <= 0))
        {
            return 0;
        }

        double[] strongest = [.. force.Select((n, i) => Math.Max(0, Math.Max(n * sign, force[i ^ 1] * sign)))];
        var part = new AxialLoad(mesh, strongest, spread: null);
        double[] shape = [.. mesh.X.Select(x => Portable.Sin(1 + (5 * x / mesh.Member.Length)))];
        double gain = 1;
        for (int cycle = 0; cycle < PowerCycles && gain > 0; cycle++)
        {
            shape = structure.Solve(part.On(VectorMath.Times(1 / VectorMath.Norm(shape), shape))).Deflections;
            gain = VectorMath.Norm(shape);
        }

        return gain;
    }
}
