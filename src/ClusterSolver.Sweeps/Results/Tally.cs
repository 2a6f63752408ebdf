using ClusterSolver.Mechanics;

namespace ClusterSolver.Sweeps.Results;

/// <summary>The points of one status that is not ok.</summary>
/// <param name="Status">What became of them.</param>
/// <param name="Count">How many there are.</param>
/// <param name="FirstPoint">The first of them, such as "beta=1 alpha=0.5".</param>
/// <param name="Reason">Why the first has this status.</param>
public sealed record Trouble(PointStatus Status, long Count, string FirstPoint, string Reason);

/// <summary>The points that are not ok, by status.</summary>
public sealed record Tally(IReadOnlyList<Trouble> Troubles)
{
    public static Tally Clean { get; } = new([]);

    /// <summary>These points and some later ones.</summary>
    public Tally Then(Tally later) => later.Troubles.Count == 0 ? this : new(
    [
        .. Troubles.Concat(later.Troubles).GroupBy(t => t.Status).OrderBy(kind => kind.Key)
            .Select(kind => kind.First() with { Count = kind.Sum(t => t.Count) }),
    ]);
}
