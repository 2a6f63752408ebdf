using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Reporting.Cases;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Rows;

namespace ClusterSolver.Web;

/// <summary>One case in full, in the words and drawings of the solve command's report.</summary>
internal static class PointReport
{
    private sealed record Part(string Title, string[] Drawings, string Note = "", TableBlock? Table = null);

    public static object Of(SweepForm spec, int width, CancellationToken cancellation)
    {
        Model model = spec.ReadModel();
        SweepForm values = new() { Model = spec.Model, ModelText = spec.ModelText, Axes = spec.Axes };
        GridPlan plan = Planner.Plan(values.ToRequest(model)) is GridPlan { Points: 1 } one ? one
            : throw new InputException("One case takes one value for each parameter. Start a sweep for more.");
        Solution solution =
            Solution.Of(plan.Calculation, cancellation: cancellation) with { Warnings = WarningNotes.In(plan.Notes) };
        var tables = new ReportTables(solution);
        string? status = solution.Fault == Fault.None ? null : $"Status {tables.Status}";
        string?[] warnings = [status, tables.ModesMissing, tables.ResponseMissing, .. tables.Warnings];
        return new
        {
            model.Name,
            model.Title,
            Warnings = warnings.OfType<string>(),
            Command = spec.Command("solve", plan),
            Inputs = tables.Parameters.Select(input => new { input.Name, input.Value, input.About }),
            Outputs = tables.Outputs.Select(output => new { output.Name, output.Value, output.About }),
            Parts = Parts(solution, tables, width).Where(part => part.Drawings.Length > 0).ToArray(),
        };
    }

    private static IEnumerable<Part> Parts(Solution solution, ReportTables tables, int width)
    {
        string[] modes = [.. Drawings.Modes(solution, width)];
        if (solution.Member is not { Member: { } sketch } member)
        {
            yield return new("Mode shapes", modes, ReportTables.FrameNote);
            yield break;
        }

        yield return new("Member", [MemberDrawing.Svg(sketch, width)], "x = 0 is on the left.");
        if (member.Modes is [var first, ..])
        {
            yield return new(
                "Mode shapes", modes, ReportTables.SegmentsNote, Titled("Segments in mode 1", tables.Segments(first)));
        }

        if (member.Response is { } response)
        {
            string[] diagrams = [.. Drawings.Response(solution, width)];
            yield return new("Response", diagrams, ReportTables.SignsNote, Titled("Reactions", tables.Reactions(response)));
        }
    }

    private static TableBlock Titled(string title, ReportTable table) => new(title, "", table.Headings, 1, table.Rows);
}
