using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Sweeps.Rows;

/// <summary>A plan that evaluates each point of one grid once.</summary>
internal abstract class GridPlan : Plan
{
    protected GridPlan(ResolvedRequest resolved)
        : base(resolved.Request)
    {
        Grid = new(resolved.Dimensions);
        Calculation = resolved.Calculate(Grid);
        Cost = Calculation.CostAt(Grid.GreatestInputs);
        Notes = Grid.Count > 1 ? [.. resolved.Notes, Grid.Shape] : resolved.Notes;
    }

    public Grid Grid { get; }

    public Calculation Calculation { get; }

    public override string ModelName => Calculation.Model.Name;

    public override long Points => Grid.Count;

    public override IReadOnlyList<string> Notes { get; }

    protected double Cost { get; }

    /// <summary>
    /// The points in a job of about this much work, where a stepped column is 1. A small sweep is still cut up.
    /// </summary>
    protected long JobSizeFor(double work, long most = long.MaxValue)
    {
        const int FewestJobs = 32, LeastWork = 4096;
        double wanted = Math.Clamp(Points / FewestJobs, LeastWork / Cost, work / Cost);
        long size = Math.Min(Math.Max((long)wanted, 8), most);
        return Math.Clamp(
            Request.JobPoints ?? long.MaxValue, 1, size - (size % (size >= BatchArray.Length ? BatchArray.Length : 8)));
    }
}
