using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ClusterSolver.Coordinator.Web;

/// <summary>The services and routes of the web page.</summary>
internal static class Page
{
    public static void AddServices(IServiceCollection services) => services
        .AddSingleton<Bench>().AddSingleton<DownloadPasses>()
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.Converters.Add(
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        });

    public static void Map(WebApplication site)
    {
        site.UseMiddleware<Refusals>().UseMiddleware<PageGuard>();
        AssetFiles.Map(site);
        RouteGroupBuilder api = site.MapGroup("/api");
        api.MapPost("/passes", (PassRequest request, DownloadPasses passes) => new { Pass = passes.Issue(request.Path) });
        ModelRoutes.Map(api);
        SweepRoutes.Map(api);
        ResultRoutes.Map(api.MapGroup("/sweeps/{id}"));
        PublishedRoutes.Map(api.MapGroup("/tables"));
    }
}
