namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>What a piece of a study holds before its sums. Its layout is that of the payload.</summary>
/// <param name="Hits">The samples that meet the study's condition.</param>
/// <param name="Failures">The points at which an output has no finite value.</param>
/// <param name="Point">The first of them.</param>
/// <param name="Output">The first output that has none there.</param>
/// <param name="Fault">The fault there.</param>
/// <param name="Value">That output's value.</param>
internal readonly record struct ReplicateOutcome(long Hits, long Failures, long Point, long Output, long Fault, double Value)
{
    /// <summary>The doubles that it takes in a payload.</summary>
    public const int Length = 6;

    public ReplicateOutcome With(ReplicateOutcome other) =>
        (other.Failures > 0 && (Failures == 0 || other.Point < Point) ? other : this) with
        {
            Hits = Hits + other.Hits,
            Failures = Failures + other.Failures,
        };
}
