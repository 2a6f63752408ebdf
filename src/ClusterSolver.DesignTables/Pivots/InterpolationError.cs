using ClusterSolver.Models;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>How far linear interpolation between a table's unrounded entries is from the solved value, for one output.</summary>
/// <param name="Output">The output's name.</param>
/// <param name="Safe">The side on which it is safe to err.</param>
/// <param name="Over">The greatest share by which interpolation is too high.</param>
/// <param name="Under">The greatest share by which it is too low.</param>
public sealed record InterpolationError(string Output, SafeSide Safe, double Over, double Under)
{
    public double Worst => Math.Max(Over, Under);

    /// <summary>The greatest error on the unsafe side, or null if the output declares no side.</summary>
    public double? Unsafe => Safe switch { SafeSide.Low => Over, SafeSide.High => Under, _ => null };
}
