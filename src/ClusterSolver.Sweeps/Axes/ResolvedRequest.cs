using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>A request with its names resolved: the model, the outputs and the dimensions, slowest first.</summary>
internal sealed class ResolvedRequest
{
    /// <summary>Reads the listed points and these axes, which need not be all of the request's.</summary>
    /// <exception cref="InputException">The request is wrong.</exception>
    public ResolvedRequest(SweepRequest request, Model model, IEnumerable<Assignment> axes)
    {
        (Request, Model) = (request, model);
        Notes = [.. model.Warnings.Select(warning => $"warning: {warning}")];
        Outputs = OutputList.Of(
            model, request.Outputs, [.. request.Added.Select(added => (added.Name, Format1Text.Of(added.Text, request.Format)))],
            request.Method);
        Dimensions = request.Points is null ? [] : [ListedPoints.Of(request, model, Outputs, Notes)];
        Dimensions.AddRange(
            axes.Select(axis => Axis.Parse(model, model.FindParameter(axis.Name, request.Method), axis.Text, request.Format)));
        Notes.AddRange(Dimensions.OfType<Axis>().SelectMany(axis => axis.Notes));
    }

    public SweepRequest Request { get; }

    public Model Model { get; }

    public IReadOnlyList<Output> Outputs { get; }

    public List<Dimension> Dimensions { get; }

    /// <summary>What to tell the user. Those that begin with "warning: " are warnings.</summary>
    public List<string> Notes { get; }

    /// <summary>The calculation whose inputs are a grid's, then any more.</summary>
    public Calculation Calculate(Grid grid, params IEnumerable<Parameter> more)
    {
        var calculation = new Calculation(Model, [.. grid.Inputs, .. more], grid.Fixed, Outputs, Request.Method);
        if (calculation.Hand is not null)
        {
            // A hand method refuses a member while its solver is made, and that must come before any work.
            calculation.CreateEvaluator();
        }

        return calculation;
    }
}
