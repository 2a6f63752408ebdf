using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Analysis;
using ClusterSolver.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Web.Routes;

/// <summary>Describes, previews and solves models without starting a sweep.</summary>
internal static class ModelRoutes
{
    private static readonly Lazy<object[]> Titles =
        new(() => [.. Catalogue.Names.Select(name => new { name, Catalogue.Find(name)!.Title })]);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/models", () => Titles.Value);
        api.MapPost("/model", (SweepForm spec) => Describe(spec.ReadModel()));
        api.MapPost("/preview", (SweepForm spec, DrawingWidth width, SweepManager sweeps, CancellationToken cancellation) =>
            Preview.Of(spec, sweeps, width.Pixels, cancellation));
        api.MapPost("/point", (SweepForm spec, DrawingWidth width, PreviewExecutor previews, CancellationToken cancellation) =>
            previews.RunAsync(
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
        HasMember = model.Structure is MemberStructure,
        Parameters = model.Parameters.Select(p => new { p.Name, p.About, p.Unit, p.Range, Default = p.DefaultText, p.Choices }),
        Outputs = model.Outputs.Select(output => new { output.Name, output.About, output.Unit }),
    };
}
