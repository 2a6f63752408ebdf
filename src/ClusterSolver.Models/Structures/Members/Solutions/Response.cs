using ClusterSolver.Mechanics.Members.Response;

namespace ClusterSolver.Models.Structures.Members.Solutions;

/// <summary>The state at one position. The axial force is positive in compression.</summary>
internal sealed record ResponseStation(
    double X, double Deflection, double Rotation, double Moment, double Shear, double AxialForce);

/// <summary>What the supports at one place carry. Each part is positive when it opposes a positive load.</summary>
internal sealed record Reaction(double At, double Force, double Moment);

/// <summary>The value of greatest magnitude, with its sign, and where it is.</summary>
internal sealed record Peak(double Value, double At);

/// <summary>The second-order response to all the loads as given.</summary>
internal sealed class Response
{
    public Response(ResolvedMember member, BeamReader beam)
    {
        (Deflection, Moment, Shear) = (Extreme(StateVector.Deflection), Extreme(StateVector.Bending), Extreme(StateVector.Shear));
        Reactions = [.. member.Supports.Select(s => new Reaction(s.At, beam.Reaction(s.At), beam.ReactionMoment(s.At)))];
        SoilReaction = beam.SoilReaction();
        double[] fine = Positions.Fine(member, beam.Beam, Deflection.At, Moment.At, Shear.At);
        HashSet<double> landmarks = [.. member.Landmarks], listed = [.. Positions.Listed(member)];
        ResponseStation[] stations = [.. fine.Select(x => Read(x, before: false))];
        double rotation = stations.Max(s => Math.Abs(s.Rotation)), force = stations.Max(s => Math.Abs(s.AxialForce));
        ResponseStation size = new(0, Deflection.Value, rotation, Moment.Value, Shear.Value, force);
        Stations = [.. stations.SelectMany(Sides)];
        Listed = [.. Stations.Where(station => listed.Contains(station.X))];

        Peak Extreme(int component)
        {
            (double value, double at) = beam.Extreme(component);
            return new(value, at);
        }

        ResponseStation[] Sides(ResponseStation past) =>
            landmarks.Contains(past.X) && Read(past.X, before: true) is var before && Jumps(before, past, size)
                ? [before, past] : [past];

        ResponseStation Read(double x, bool before) => new(
            x, beam.At(StateVector.Deflection, x, before), beam.At(StateVector.Rotation, x, before),
            beam.At(StateVector.Bending, x, before),
            beam.At(StateVector.Shear, x, before), beam.Properties(x, before).Force + 0.0);
    }

    public Peak Deflection { get; }

    public Peak Moment { get; }

    public Peak Shear { get; }

    public IReadOnlyList<Reaction> Reactions { get; }

    public double SoilReaction { get; }

    /// <summary>Stations close enough to draw through. Where anything jumps there are two: just before, then just past.</summary>
    public IReadOnlyList<ResponseStation> Stations { get; }

    /// <summary>Those at the landmarks and tenth points.</summary>
    public IReadOnlyList<ResponseStation> Listed { get; }

    private static bool Jumps(ResponseStation before, ResponseStation past, ResponseStation size) =>
        ((Func<ResponseStation, double>[])[s => s.Rotation, s => s.Moment, s => s.Shear, s => s.AxialForce])
        .Any(part => Math.Abs(part(past) - part(before)) > 1e-10 * Math.Abs(part(size)));
}
