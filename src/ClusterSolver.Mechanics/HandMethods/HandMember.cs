using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>One member for the hand methods, in the user's units. Bay b lies between stations b and b + 1.</summary>
/// <remarks>
/// The engine's joints cannot serve: they are scaled, and absent springs and equal steps make joints that would move the panels.
/// </remarks>
internal sealed record HandMember(Station[] Stations, Bay[] Bays, double Bow = 0)
{
    private const double Nearest = 0.99e-4;

    public double Length => Stations[^1].X;

    public bool HasHeldLoads => Array.Exists(Bays, bay => !bay.Held.IsZero);

    public bool HasAxialLoads => Array.Exists(Bays, bay => !bay.Held.IsZero || !bay.Scaled.IsZero);

    /// <summary>The bay just past a position, or at the far end the last one.</summary>
    public Bay BayAt(double x) => Array.FindLast(Bays, bay => bay.Start <= x + (Length * Coincidence.Tolerance)) ?? Bays[0];

    /// <summary>
    /// Refuses stations so near each other that rounding would swamp the stiffness or flexibility between them.
    /// </summary>
    public void RequireApart(IEnumerable<Station> stations, string what)
    {
        IEnumerable<(Station First, Station Second)> pairs = stations.Zip(stations.Skip(1));
        if (pairs.FirstOrDefault(pair => pair.Second.X - pair.First.X < Length * Nearest) is ({ } a, { } b))
        {
            throw new MethodRefusedException(FormattableString.Invariant(
                $"its {what} at x = {a.X} and {b.X} are too near each other to work apart. Join them, or use ")
                + "option \"method: exact\"");
        }
    }

    /// <summary>The same member with its held loads scaled like the others.</summary>
    public HandMember WithNothingHeld() => this with
    {
        Bays = [.. Bays.Select(bay => bay with { Held = default, Scaled = bay.Held + bay.Scaled })],
    };

    public double EffectiveLength(double x, double factor)
    {
        Bay bay = BayAt(x);
        return Math.PI * Math.Sqrt(bay.Rigidity(x) / (bay.Force(x, held: 1, factor) + 0.0));
    }
}

/// <summary>A place where something acts or changes.</summary>
internal sealed class Station(double x)
{
    public double X => x;

    public double Lateral { get; set; }

    public double Rotational { get; set; }

    public double ForcePerRotation { get; set; }

    public double MomentPerDeflection { get; set; }

    public double Settlement { get; set; }

    /// <summary>The rotational stiffness between the station and the bay past it: zero for a hinge, infinite for none.</summary>
    public double Splice { get; set; } = double.PositiveInfinity;

    public double Force { get; set; }

    public double Moment { get; set; }

    public double HeldForce { get; set; }

    public double ScaledForce { get; set; }

    public bool IsHinged => double.IsFinite(Splice);

    public bool IsCoupled => ForcePerRotation != 0 || MomentPerDeflection != 0;

    public bool IsRestrained => Lateral != 0 || Rotational != 0 || IsCoupled;
}

/// <summary>The part between two neighbouring stations.</summary>
internal sealed record Bay(double Start, double End, Func<double, double> Rigidity)
{
    /// <summary>Bays of one part share their EI, so it has no step between them.</summary>
    public int Part { get; init; }

    public bool Tapers { get; init; }

    public bool OnSoil { get; init; }

    public Ramp Load { get; set; }

    public Thrust Held { get; set; }

    public Thrust Scaled { get; set; }

    public double Length => End - Start;

    public bool HasSpreadThrust => !Held.Spread.IsZero || !Scaled.Spread.IsZero;

    /// <summary>The compression at a position under multiples of the held and the scaled loads.</summary>
    public double Force(double x, double held, double scaled) => (held * Held.At(End - x)) + (scaled * Scaled.At(End - x));
}

/// <summary>A load per length along a bay: its value at the bay's far end, and its change with x.</summary>
internal readonly record struct Ramp(double End, double Slope)
{
    public bool IsZero => End == 0 && Slope == 0;

    public double At(double back) => End - (Slope * back);

    /// <summary>The total load over a distance back from the far end.</summary>
    public double Over(double back) => back * At(back / 2);
}

/// <summary>The compression along a bay: its value at the far end, and the axial load spread over the bay.</summary>
internal readonly record struct Thrust(double End, Ramp Spread)
{
    public bool IsZero => End == 0 && Spread.IsZero;

    public static Thrust operator +(Thrust a, Thrust b) =>
        new(a.End + b.End, new(a.Spread.End + b.Spread.End, a.Spread.Slope + b.Spread.Slope));

    public double At(double back) => End + Spread.Over(back);
}
