using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>
/// A characteristic function that is its value with no load times the product of 1 - load / root, over roots that are all
/// positive. That holds for a structure in which the load only compresses.
/// </summary>
internal interface IFirstRootFunction
{
    /// <summary>The residual with no load.</summary>
    BatchArray AtRest { get; }

    /// <summary>
    /// A bound on the first root. The residual is known only up to just past it. Zero marks a function of another kind.
    /// </summary>
    BatchArray Limit { get; }

    /// <summary>
    /// Fills the residuals of the active vectors. If roots are counted, a residual is positive only with no root below its load:
    /// past an even number of roots it is NaN.
    /// </summary>
    void Evaluate(ReadOnlySpan<int> active, BatchArray loads, BatchArray residuals, bool counted);
}
