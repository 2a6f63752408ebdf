using ClusterSolver.Mechanics;

namespace ClusterSolver.Sweeps.Envelopes;

/// <summary>The point that governs one output so far. Its layout is that of the payload.</summary>
/// <param name="Value">The output there, or NaN.</param>
/// <param name="Point">Its index in the grid.</param>
/// <param name="Code">Its <see cref="Mechanics.Fault"/>.</param>
internal readonly record struct Extreme(double Value, long Point, long Code)
{
    public static Extreme None { get; } = new(double.NaN, 0, 0);

    public Fault Fault => (Fault)Code;

    /// <summary>A failed point governs: a mechanism carries less than any load, and an unknown value could be anything.</summary>
    public bool Failed => double.IsNaN(Value) && Code != 0;

    /// <summary>
    /// The one that governs, and the earlier of two equals. The sign is 1 for the greatest and -1 for the least.
    /// </summary>
    public Extreme Then(Extreme later, double sign) =>
        !Failed && (later.Failed || double.IsNaN(Value) || sign * later.Value > sign * Value) ? later : this;
}
