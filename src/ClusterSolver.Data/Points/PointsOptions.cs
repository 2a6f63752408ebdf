using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Data.Points;

/// <summary>What the user has said about how to read a points file.</summary>
internal sealed record PointsOptions
{
    /// <summary>The sheet's name, or null for the first that names parameters.</summary>
    public string? Sheet { get; init; }

    /// <summary>Headings, each with the parameter that it sets and perhaps a unit, or with nothing to leave it out.</summary>
    public IReadOnlyList<Assignment> Columns { get; init; } = [];
}
