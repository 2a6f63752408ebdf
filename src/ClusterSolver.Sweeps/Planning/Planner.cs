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

/// <summary>The one gate between a request and any work. Clients, coordinators and workers all go through it.</summary>
public static class Planner
{
    /// <exception cref="InputException">The request is wrong.</exception>
    public static Plan Plan(SweepRequest request)
    {
        RequestSize.Require(request);
        var model = Model.Parse(ClusterSolver.Sweeps.Requests.Format1Text.Of(request.ModelText, request.Format), request.ModelName);
        return request switch
        {
            { Find: not null, Reduction: null or Envelope } => SearchGoal.Plan(request, model, DesignOf),
            { Find: not null } => throw new InputException("--find cannot be combined with --summary or a sensitivity study. "
                + "For the greatest value found, use --max-over.")
            { Field = "find" },
            { Reduction: null } => new RowsPlan(DesignOf(request)),
            { Reduction: Summary } => new SummaryPlan(DesignOf(request)),
            { Reduction: Envelope envelope } => new EnvelopePlan(request, DesignOf(request), envelope, PointSource.Outputs),
            { Sample: null, Reduction: Sensitivity { Method: SensitivityMethod.Local } study } =>
                new LocalPlan(request, model, study).Checked(),
            { Sample: null, Reduction: Sensitivity study } => new SampledPlan(request, model, study).Checked(),
            _ => throw new InputException("A sensitivity study draws its own sample. Leave out --sample.") { Field = "sample" },
        };

        ResolvedRequest DesignOf(SweepRequest asked) =>
            asked.Sample is { } sample ? SampledPoints.Resolve(asked, model, sample).Checked()
            : asked.Axes.FirstOrDefault(axis => DistributionParser.IsNamed(axis.Text)) is { } drawn
                ? throw new InputException($"{drawn.Name}={drawn.Text} is a distribution. "
                    + "Draw from it with 'sweep --sample sobol', or study it with 'sensitivity'.")
                { Field = drawn.Name }
            : new ResolvedRequest(asked, model, asked.Axes).Checked();
    }
}
