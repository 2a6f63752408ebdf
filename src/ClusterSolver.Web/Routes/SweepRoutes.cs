using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Data.Rows;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Web.Routes;

/// <summary>Starting, watching and stopping sweeps.</summary>
internal static class SweepRoutes
{
    private const int PageSize = 50;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/workers", (SweepStatusQuery statuses) => statuses.Workers());
        api.MapGet("/sweeps", ListAsync);
        api.MapPost("/sweeps", (SweepForm spec, string? key, SweepManager sweeps, CancellationToken cancellation) =>
            sweeps.SubmitAsync(sweeps.Plan(spec.ToRequest(spec.ReadModel())), key ?? "", cancellation));
        api.MapGet("/sweeps/{id}", (string id, SweepManager sweeps, CancellationToken cancellation) =>
            sweeps.GetAsync(id, cancellation));
        api.MapGet("/sweeps/{id}/details", DetailsAsync);
        api.MapPost("/sweeps/{id}/cancel", (string id, SweepManager sweeps, CancellationToken cancellation) =>
            sweeps.CancelAsync(id, cancellation));
        api.MapDelete("/sweeps/{id}", (string id, SweepManager sweeps, CancellationToken cancellation) =>
            sweeps.DeleteAsync(id, cancellation));
    }

    private static async Task<object> ListAsync(long? before, SweepManager sweeps, CancellationToken cancellation)
    {
        (IReadOnlyList<Wire.Sweep> page, long? more) = await sweeps.ListAsync(PageSize, before ?? long.MaxValue, cancellation);
        return new { Sweeps = page, more };
    }

    private static async Task<object> DetailsAsync(string id, SweepManager sweeps, CancellationToken cancellation)
    {
        IResultHeader result = await sweeps.HeaderAsync(id, cancellation);
        return new
        {
            Spec = SweepForm.Of(result.Request, result.ModelName),
            Editable = result.Request is { Points: null, Sample: null, Find: null, Reduction: null or Summary },
            Sliceable = await IsSliceableAsync(id, sweeps, cancellation),
            CoordinatorEngine = sweeps.EngineVersion,
            Warnings = WarningNotes.In(result.Notes),
            Outputs = result.Columns.Where(column => column.Role == ColumnRole.Output).Select(column => column.Name),
            Downloads = RowFormats.All.Where(format => format.Name != "text").Select(format =>
                Download.Checked(format.Name, () => format.Check(result)) with { Bytes = format.EstimateBytes(result) }),
        };
    }

    private static async Task<bool> IsSliceableAsync(string id, SweepManager sweeps, CancellationToken cancellation)
    {
        try
        {
            return Slice.Fits(await sweeps.PlanAsync(id, cancellation));
        }
        catch (InputException)
        {
            // This engine cannot plan it, but its rows can still be shown from its archive.
            return false;
        }
    }
}
