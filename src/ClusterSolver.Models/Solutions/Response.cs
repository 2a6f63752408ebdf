using ClusterSolver.Mechanics.Response;

namespace ClusterSolver.Models.Solutions;

/// <summary>The state of one section. The axial force is positive in compression.</summary>
internal sealed record Station(double X, double Deflection, double Rotation, double Moment, double Shear, double AxialForce);

/// <summary>What the supports at one place carry. Each part is positive when it opposes a positive load.</summary>
internal sealed record Reaction(double At, double Force, double Moment);

/// <summary>The value of greatest magnitude, with its sign, and where it is.</summary>
internal sealed record Peak(double Value, double At);

/// <summary>The second-order response to all the loads as given.</summary>
internal sealed class Response
{
    public Response(Sketch member, BeamReader beam)
    {
        (Deflection, Moment, Shear) = (Extreme(Section.Deflection), Extreme(Section.Bending), Extreme(Section.Shear));
        Reactions = [.. member.Supports.Select(s => new Reaction(s.At, beam.Reaction(s.At), beam.ReactionMoment(s.At)))];
        SoilReaction = beam.SoilReaction();
        double[] fine = Positions.Fine(member, beam.Beam, Deflection.At, Moment.At, Shear.At);
        HashSet<double> landmarks = [.. member.Landmarks], listed = [.. Positions.Listed(member)];
        Station[] sections = [.. fine.Select(x => Read(x, before: false))];
        double rotation = sections.Max(s => Math.Abs(s.Rotation)), force = sections.Max(s => Math.Abs(s.AxialForce));
        Station size = new(0, Deflection.Value, rotation, Moment.Value, Shear.Value, force);
        Stations = [.. sections.SelectMany(Sides)];
        Listed = [.. Stations.Where(station => listed.Contains(station.X))];

        Peak Extreme(int component)
        {
            (double value, double at) = beam.Extreme(component);
            return new(value, at);
        }

        Station[] Sides(Station past) =>
            landmarks.Contains(past.X) && Read(past.X, before: true) is var before && Jumps(before, past, size)
                ? [before, past] : [past];

        Station Read(double x, bool before) => new(
            x, beam.At(Section.Deflection, x, before), beam.At(Section.Rotation, x, before), beam.At(Section.Bending, x, before),
            beam.At(Section.Shear, x, before), beam.Properties(x, before).Force + 0.0);
    }

    public Peak Deflection { get; }

    public Peak Moment { get; }

    public Peak Shear { get; }

    public IReadOnlyList<Reaction> Reactions { get; }

    public double SoilReaction { get; }

    /// <summary>Sections close enough to draw through. Where anything jumps there are two: just before, then just past.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>Those at the landmarks and tenth points.</summary>
    public IReadOnlyList<Station> Listed { get; }

    private static bool Jumps(Station before, Station past, Station size) =>
        ((Func<Station, double>[])[s => s.Rotation, s => s.Moment, s => s.Shear, s => s.AxialForce])
        .Any(part => Math.Abs(part(past) - part(before)) > 1e-10 * Math.Abs(part(size)));
}
