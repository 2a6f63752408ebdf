using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Models;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Coordinator.Web;

/// <summary>Models, and what can be said of them without starting a sweep.</summary>
internal static class ModelRoutes
{
    private static readonly Lazy<object[]> Titles =
        new(() => [.. Catalogue.Names.Select(name => new { name, Catalogue.Find(name)!.Title })]);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/models", () => Titles.Value);
        api.MapPost("/model", (Spec spec) => Describe(spec.ReadModel()));
        api.MapPost("/preview", (Spec spec, DrawingWidth width, SweepDesk desk, CancellationToken cancellation) =>
            Preview.Of(spec, desk, width.Pixels, cancellation));
        api.MapPost("/point", (Spec spec, DrawingWidth width, Bench bench, CancellationToken cancellation) =>
            bench.RunAsync(
                (run, limit) => run.Threads.Run(() => PointReport.Of(spec, width.Pixels, limit), limit), cancellation));
    }

    private static object Describe(Model model) => new
    {
        model.Name,
        model.Title,
        model.Source,
        model.Assumptions,
        model.Warnings,
        model.Text,
        HasMember = model.Member is not null,
        Parameters = model.Parameters.Select(p => new { p.Name, p.About, p.Unit, p.Range, Default = p.DefaultText, p.Choices }),
        Outputs = model.Outputs.Select(output => new { output.Name, output.About, output.Unit }),
    };
}
