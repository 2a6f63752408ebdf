using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Cli.Solve;

/// <summary>
/// The one case to show. Nothing varies in its calculation, whose fixed values include a hand method's settings.
/// </summary>
internal sealed record SolveCase(Calculation Calculation, SolveFormat Format, Provenance Provenance)
{
    /// <summary>What the user should know of the request, warnings included.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <exception cref="InputException">The request is wrong, or has more than one point.</exception>
    public static SolveCase Of(SweepRequest request, Model model, SolveFormat format)
    {
        var design = new ResolvedRequest(request, model, request.Axes);
        if (design.Dimensions.Find(dimension => dimension.Count > 1) is { } axis)
        {
            throw new InputException(
                $"solve shows one case, and {axis.Label} has {axis.Count:N0} values. Give it one, or use 'clustersolver sweep'.");
        }

        Provenance provenance = new Provenance(request.ModelName, "", model.Text).With(
        [
            .. request.Axes.Select(Text),
            .. request.Outputs.Count > 0 ? ["--outputs", string.Join(',', request.Outputs)] : (string[])[],
            .. request.Added.SelectMany(added => (string[])["--add", Text(added)]),
            .. request.Method == Method.Exact ? (string[])[] : ["--method", request.Method.ToString().ToLowerInvariant()],
        ]);
        return new(new(model, [], new Grid(design.Dimensions).Fixed, design.Outputs, request.Method), format, provenance)
        {
            Notes = design.Checked().Notes,
        };

        static string Text(Assignment assignment) => $"{assignment.Name}={assignment.Text}";
    }
}

/// <summary>What to write, and the status that --strict looks at.</summary>
internal sealed record Printout(string Text, PointStatus Status)
{
    /// <summary>Why the status is not ok, for standard error.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The warnings that the text holds.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
