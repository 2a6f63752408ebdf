using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>Computes its result arrays from its input arrays, once for each batch.</summary>
internal interface IBatchSolver
{
    /// <summary>
    /// Gives NaN where a point has no result, and raises a fault that says why. Lanes past the last point repeat it.
    /// </summary>
    void Solve(BatchArray faults, int points, CancellationToken cancellation);
}
