using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Reporting.Solve;

/// <summary>A request for one case, with the notes and warnings about it. Nothing varies in its calculation.</summary>
internal sealed record SolveCase(Calculation Calculation, IReadOnlyList<string> Notes)
{
    /// <exception cref="InputException">The request is wrong, or has more than one point.</exception>
    public static SolveCase Of(SweepRequest request, Model model)
    {
        var resolved = new ResolvedRequest(request, model, request.Axes);
        return resolved.Dimensions.Find(dimension => dimension.Count > 1) is { } axis
            ? throw new InputException(
                $"solve shows one case, and {axis.Label} has {axis.Count:N0} values. Give it one, or use 'clustersolver sweep'.")
            : new(new(model, [], new Grid(resolved.Dimensions).Fixed, resolved.Outputs, request.Method),
                resolved.Checked().Notes);
    }
}
