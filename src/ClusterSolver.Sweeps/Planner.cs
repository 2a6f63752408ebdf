using ClusterSolver.Models;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Summaries;

namespace ClusterSolver.Sweeps;

/// <summary>The one gate between a request and any work. Clients, coordinators and workers all go through it.</summary>
public static class Planner
{
    /// <exception cref="InputException">The request is wrong.</exception>
    public static Plan Plan(SweepRequest request)
    {
        var model = Model.Parse(request.ModelText, request.ModelName);
        return request switch
        {
            { Sample: null, Find: null, Reduction: null } => new RowsPlan(new(request, model, request.Axes)),
            { Sample: null, Find: null, Reduction: Summary } => new SummaryPlan(new(request, model, request.Axes)),
            _ => throw new InputException("These options cannot be combined."),
        };
    }
}
