using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Data.Rows;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;
using ClusterSolver.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Web.Routes;

/// <summary>One sweep's results, to look at and to download.</summary>
internal static class ResultRoutes
{
    private const int MostRows = 200;

    public static void Map(IEndpointRouteBuilder sweep)
    {
        sweep.MapGet("/rows", RowsAsync);
        sweep.MapGet("/rows/{format}", DownloadRowsAsync);
        sweep.MapGet("/slice", SliceAsync);
        sweep.MapGet("/table/{format}", DownloadTableAsync);
    }

    /// <summary>The requested rows that are already stored, without waiting for the rest.</summary>
    private static async Task<object> RowsAsync(
        string id, long first, int count, SweepManager sweeps, CancellationToken cancellation)
    {
        if (await sweeps.GetAsync(id, cancellation) is { EndedAt: "" } open && open.EngineVersion != sweeps.EngineVersion)
        {
            return new { Headings = Array.Empty<string>(), Parameters = Array.Empty<string>(), Rows = Array.Empty<string[]>() };
        }

        using SweepReader reader = await sweeps.OpenAsync(id, cancellation);
        IReadOnlyList<ResultColumn> columns = reader.Header.Columns;
        List<string[]> rows = [];
        count = Math.Clamp(count, 1, MostRows);

        // A reduction has no rows until all its blocks are read, which is not worth starting before they exist.
        bool ready = reader.Header.Request.Reduction is null || reader.Status.State == Wire.SweepState.Finished;
        IAsyncEnumerable<RowBlock?> blocks =
            ready ? reader.ReadRowsOrPausesAsync(first, cancellation) : AsyncEnumerable.Empty<RowBlock?>();
        await foreach (RowBlock? block in blocks)
        {
            rows.AddRange(Enumerable.Range(0, Math.Min(block?.Count ?? 0, count - rows.Count))
                .Select(row => columns.Select((column, place) => block!.Cell(row, place, column)).ToArray()));
            if (rows.Count == count
                || (block is null && reader.Status is { EndedAt: "" } sweep && sweep.PointsDone < first + count))
            {
                break;
            }
        }

        bool arePoints = reader.Header.Request is { Reduction: null, Find: null };
        return new
        {
            Headings = columns.Select(column => column.Heading),
            Parameters = columns.Select(column => arePoints && column.Role == ColumnRole.Parameter ? column.Name : null),
            rows,
        };
    }

    private static async Task<IResult> DownloadRowsAsync(
        string id, string format, HttpContext http, SweepManager sweeps, CancellationToken cancellation)
    {
        RowFormat chosen = RowFormats.Choose(format, null, terminal: false);
        SweepReader reader = await sweeps.OpenAsync(id, cancellation);
        http.Response.RegisterForDispose(reader);
        chosen.Check(reader.Header);
        return Download.Of(http, $"{reader.Header.ModelName}-{id}", chosen.Extension, chosen.MediaType,
            output => chosen.WriteAsync(
                reader.Header, reader.ReadRowsAsync(0, cancellation), output, new ComputeThreads(1), cancellation));
    }

    private static async Task<object> SliceAsync(
        string id, DrawingWidth width, HttpContext http, SweepManager sweeps, PreviewExecutor previews,
        CancellationToken cancellation)
    {
        Plan plan = await sweeps.PlanAsync(id, cancellation);
        Wire.Sweep sweep = await sweeps.GetAsync(id, cancellation);
        using SweepReader? earlier = await sweeps.OpenIfOfAnotherEngineAsync(id, cancellation);
        long done = earlier is not null || sweep.EngineVersion == sweeps.EngineVersion ? sweep.PointsDone : 0;
        var slice = new Slice(plan, http.Request.Query, earlier);
        return await previews.RunAsync((run, limit) => slice.ShowAsync(done, width.Pixels, run.Executor, limit), cancellation);
    }

    private static async Task<IResult> DownloadTableAsync(
        string id, string format, HttpContext http, SweepManager sweeps, PreviewExecutor previews, CancellationToken cancellation)
    {
        Plan plan = await sweeps.PlanAsync(id, cancellation);
        using SweepReader? earlier = await sweeps.OpenIfOfAnotherEngineAsync(id, cancellation);
        var slice = new Slice(plan, http.Request.Query, earlier);
        return (await sweeps.GetAsync(id, cancellation)).State == Wire.SweepState.Finished
            ? await TableView.DownloadAsync(
                http, $"{plan.ModelName}-{slice.Output}", format, [slice.PlanTable(whole: true)], previews, slice.Stored)
            : throw new InputException("A table can be downloaded once its sweep has finished.");
    }
}
