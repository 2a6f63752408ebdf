using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Models;
using ClusterSolver.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Web.Routes;

/// <summary>The papers' tables and figures. They are small, so they need no worker.</summary>
internal static class PublishedRoutes
{
    private const int MostCells = 100_000;

    public static void Map(IEndpointRouteBuilder tables)
    {
        tables.MapGet("/", () => PublishedTable.All.Select(Entry));
        tables.MapGet("/{name}", ShowAsync);
        tables.MapGet("/{name}/{format}", (string name, string format, HttpContext http, PreviewExecutor previews) =>
            TableView.DownloadAsync(http, Find(name).Name, format, Plans(Find(name), http.Request.Query), previews));
    }

    private static object Entry(PublishedTable table)
    {
        string[] title = table.Title.Split(", ", 2);
        return new { table.Name, Paper = title[0], Title = char.ToUpperInvariant(title[^1][0]) + title[^1][1..], table.IsFigure };
    }

    private static async Task<object> ShowAsync(string name, DrawingWidth width, HttpContext http, PreviewExecutor previews)
    {
        PublishedTable published = Find(name);
        TablePlan[] plans = Plans(published, http.Request.Query);
        DesignTable[] parts = await previews.RunAsync(
            (run, limit) => Task.WhenAll(plans.Select(plan => plan.BuildAsync(run.Executor, null, limit))), http.RequestAborted);
        return new
        {
            Entry = Entry(published),
            Table = TableView.Of(plans, parts),
            Charts = parts.SelectMany(part => TableView.Charts(part, width.Pixels)).ToArray(),
        };
    }

    private static PublishedTable Find(string name) => PublishedTable.Find(name) ?? throw new BadHttpRequestException(
        $"There is no published table '{name}'. {Names.Offer(name, PublishedTable.All.Select(table => table.Name))}",
        StatusCodes.Status404NotFound);

    private static TablePlan[] Plans(PublishedTable table, IQueryCollection query)
    {
        (string refine, string compare) = (query["refine"].LastOrDefault() ?? "1", query["compare"].LastOrDefault() ?? "false");

        // Later parts are other models set beside the first, on grids of their own.
        TableRequest[] parts =
            [.. table.Parts().Select((part, place) => part.With("refine", place == 0 ? refine : "1").With("compare", compare))];
        TablePlan[] plans = parts[0].Refine <= 100 ? [.. parts.Select(part => new TablePlan(part))] : [];
        return plans.Length > 0 && plans.Sum(plan => plan.Cells) <= MostCells ? plans
            : throw new InputException(
                $"That is too fine for a page. Use: clustersolver table {table.Name} --refine {parts[0].Refine} -o FILE");
    }
}
