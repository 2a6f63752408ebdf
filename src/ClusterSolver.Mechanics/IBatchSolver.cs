using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>Fills the result columns that it was made with, from the columns that it was given, batch after batch.</summary>
internal interface IBatchSolver
{
    /// <summary>
    /// Gives NaN where a point has no result, and raises a fault that says why. Lanes past the last point repeat it.
    /// </summary>
    void Solve(BatchArray faults, int points, CancellationToken cancellation);
}
