using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Web.Routes;
using ClusterSolver.Web.Security;
using ClusterSolver.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ClusterSolver.Web;

/// <summary>The services and routes of the web page.</summary>
public sealed class WebPage : IWebPage
{
    public void AddServices(IServiceCollection services) => services
        .AddSingleton<PreviewExecutor>().AddSingleton<DownloadTokens>()
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.Converters.Add(
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        });

    public void MapRoutes(WebApplication site)
    {
        site.UseMiddleware<ErrorMiddleware>().UseMiddleware<PageGuard>();
        AssetFiles.Map(site);
        RouteGroupBuilder api = site.MapGroup("/api");
        api.MapPost("/passes", (PassRequest request, DownloadTokens passes) => new { Pass = passes.Issue(request.Path) });
        ModelRoutes.Map(api);
        SweepRoutes.Map(api);
        ResultRoutes.Map(api.MapGroup("/sweeps/{id}"));
        PublishedRoutes.Map(api.MapGroup("/tables"));
    }
}
