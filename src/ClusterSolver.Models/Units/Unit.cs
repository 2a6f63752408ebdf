namespace ClusterSolver.Models.Units;

/// <summary>A unit's exact size in newtons and metres, and what it measures.</summary>
internal sealed record Unit(Fraction Size, Measure Measure)
{
    public static Unit One { get; } = new(Fraction.AsWritten(1), Measure.Pure);

    public static Unit Percent { get; } = new(Fraction.AsWritten(0.01), Measure.Pure);

    /// <summary>This unit times a whole power of another.</summary>
    public Unit Times(Unit other, int power = 1) => new(
        Size * other.Size.Power(power),
        new(Measure.Force + (power * other.Measure.Force), Measure.Length + (power * other.Measure.Length)));

    /// <summary>So many of this unit, rounded once: 3000 mm is exactly 3 m.</summary>
    public double Scale(double count) =>
        double.IsFinite(count) && !Size.IsOne ? (Fraction.AsWritten(count) * Size).ToDouble() : count;
}
