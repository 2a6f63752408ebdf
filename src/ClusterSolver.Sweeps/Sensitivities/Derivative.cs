namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>What an output does near a point. The numbers are stored in result blocks and never change.</summary>
internal enum LocalShape : long
{
    Smooth,

    /// <summary>The slopes below and above differ.</summary>
    Kink,

    /// <summary>There are values on one side only.</summary>
    Edge,

    /// <summary>It jumps, or no slope can be told from the rounding.</summary>
    Rough,

    /// <summary>The output or the parameter has no finite value at the point.</summary>
    Undefined,
}

/// <summary>
/// The slope of one output in one parameter, with NaN for what does not exist. Its layout is that of the payload.
/// </summary>
internal readonly record struct Derivative(
    double Slope, double Below, double Above, double Error, double At, double Value, LocalShape Shape)
{
    public double Elasticity => Value == 0 ? double.NaN : Slope * (At / Value);

    public static Derivative None(double at, double value, LocalShape shape) =>
        new(double.NaN, double.NaN, double.NaN, double.NaN, at, value, shape);
}
