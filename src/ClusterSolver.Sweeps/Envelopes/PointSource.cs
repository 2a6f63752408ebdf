using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Envelopes;

/// <summary>What is computed at each point of a grid: the model's outputs, or the result of a search.</summary>
/// <param name="Columns">The heading of each of the evaluator's outputs.</param>
/// <param name="Cost">The cost of a point, where a stepped column costs 1.</param>
/// <param name="CreateEvaluator">Makes an evaluator whose inputs are the grid's.</param>
internal sealed record PointSource(IReadOnlyList<ResultColumn> Columns, double Cost, Func<Evaluator> CreateEvaluator)
{
    public static PointSource Outputs(ResolvedRequest resolved, Grid grid)
    {
        Calculation calculation = resolved.Calculate(grid);
        double cost = calculation.CostAt(grid.GreatestInputs);
        return new([.. resolved.Outputs.Select(ResultColumn.Of)], cost, () => calculation.CreateEvaluator());
    }
}
