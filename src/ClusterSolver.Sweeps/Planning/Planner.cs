using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Envelopes;
using ClusterSolver.Sweeps.Inverse;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Rows;
using ClusterSolver.Sweeps.Sampling;
using ClusterSolver.Sweeps.Sensitivities;
using ClusterSolver.Sweeps.Summaries;

namespace ClusterSolver.Sweeps.Planning;

/// <summary>Checks a request and makes its plan. Clients, coordinators and workers all use it, so their limits agree.</summary>
public static class Planner
{
    /// <exception cref="InputException">The request is wrong.</exception>
    public static Plan Plan(SweepRequest request)
    {
        RequestSize.Require(request);
        var model = Model.Parse(
            ClusterSolver.Sweeps.Requests.Format1Text.Of(request.ModelText, request.Format), request.ModelName);
        return request switch
        {
            { Find: not null, Reduction: null or Envelope } => SearchGoal.Plan(request, model, Resolve),
            { Find: not null } => throw new InputException("A search cannot be combined with a summary or a study. "
                + "For the greatest value found, use option \"max-over\".")
            { Field = "find" },
            { Reduction: null } => new RowsPlan(Resolve(request)),
            { Reduction: Summary } => new SummaryPlan(Resolve(request)),
            { Reduction: Envelope envelope } => new EnvelopePlan(request, Resolve(request), envelope, PointSource.Outputs),
            { Sample: null, Reduction: Sensitivity { Method: SensitivityMethod.Local } study } =>
                new LocalPlan(request, model, study).Checked(),
            { Sample: null, Reduction: Sensitivity study } => new SampledPlan(request, model, study).Checked(),
            _ => throw new InputException(
                "A sensitivity study draws its own sample. Leave out option \"sample\".")
            { Field = "sample" },
        };

        ResolvedRequest Resolve(SweepRequest asked) =>
            asked.Sample is { } sample ? SampledPoints.Resolve(asked, model, sample).Checked()
            : asked.Axes.FirstOrDefault(axis => DistributionParser.IsNamed(axis.Text)) is { } drawn
                ? throw new InputException($"{drawn.Name}={drawn.Text} is a distribution. "
                    + "Draw from it in a sweep with option \"sample: sobol\", or study it with 'sensitivity'.")
                { Field = drawn.Name }
            : new ResolvedRequest(asked, model, asked.Axes).Checked();
    }
}
