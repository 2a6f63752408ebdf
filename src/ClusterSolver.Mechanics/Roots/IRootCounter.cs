using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>All that the root search asks of a structure: a root count and a residual at a trial load.</summary>
internal interface IRootCounter
{
    /// <summary>The number of buckling loads below the trial load. A double root counts twice.</summary>
    BatchArray Roots { get; }

    /// <summary>
    /// The characteristic function: positive with no load, free of poles, and changing sign at each root. NaN means that the
    /// count failed.
    /// </summary>
    BatchArray Residual { get; }

    /// <summary>The power of two that has been divided out of the residual, if the counter <see cref="Rescales"/>.</summary>
    BatchArray Exponent { get; }

    bool Rescales { get; }

    /// <summary>Fills the three arrays, which are always the same objects, for the trial's active vectors.</summary>
    void Evaluate(Trial trial);
}
