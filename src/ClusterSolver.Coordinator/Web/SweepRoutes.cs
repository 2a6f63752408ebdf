using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Tables.Rows;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Coordinator.Web;

/// <summary>Starting, watching and stopping sweeps.</summary>
internal static class SweepRoutes
{
    private const int PageSize = 50;
    private const string WarningMark = "warning: ";

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/workers", (SweepBoard board) => board.Workers());
        api.MapGet("/sweeps", ListAsync);
        api.MapPost("/sweeps", (Spec spec, string? key, SweepDesk desk, CancellationToken cancellation) =>
            desk.SubmitAsync(desk.Plan(spec.ToRequest(spec.ReadModel())), key ?? "", cancellation));
        api.MapGet("/sweeps/{id}", (string id, SweepDesk desk, CancellationToken cancellation) =>
            desk.GetAsync(id, cancellation));
        api.MapGet("/sweeps/{id}/details", DetailsAsync);
        api.MapPost("/sweeps/{id}/cancel", (string id, SweepDesk desk, CancellationToken cancellation) =>
            desk.CancelAsync(id, cancellation));
        api.MapDelete("/sweeps/{id}", (string id, SweepDesk desk, CancellationToken cancellation) =>
            desk.DeleteAsync(id, cancellation));
    }

    private static async Task<object> ListAsync(long? before, SweepDesk desk, CancellationToken cancellation)
    {
        (IReadOnlyList<Wire.Sweep> sweeps, long? more) = await desk.ListAsync(PageSize, before ?? long.MaxValue, cancellation);
        return new { sweeps, more };
    }

    private static async Task<object> DetailsAsync(string id, SweepDesk desk, CancellationToken cancellation)
    {
        IResultHeader result = await desk.HeaderAsync(id, cancellation);
        return new
        {
            Spec = Spec.Of(result.Request, result.ModelName),
            Editable = result.Request is { Points: null, Sample: null, Find: null, Reduction: null or Summary },
            Sliceable = await IsSliceableAsync(id, desk, cancellation),
            CoordinatorEngine = desk.EngineVersion,
            Warnings = result.Notes.Where(note => note.StartsWith(WarningMark, StringComparison.Ordinal))
                .Select(note => note[WarningMark.Length..]),
            Outputs = result.Columns.Where(column => column.Role == ColumnRole.Output).Select(column => column.Name),
            Downloads = RowFormats.All.Where(format => format.Name != "text").Select(format =>
                Download.Checked(format.Name, () => format.Check(result)) with { Bytes = format.EstimateBytes(result) }),
        };
    }

    private static async Task<bool> IsSliceableAsync(string id, SweepDesk desk, CancellationToken cancellation)
    {
        try
        {
            return Slice.Fits(await desk.PlanAsync(id, cancellation));
        }
        catch (InputException)
        {
            // This engine cannot plan it, but its rows can still be shown from its archive.
            return false;
        }
    }
}
