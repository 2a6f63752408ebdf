using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ClusterSolver.Web.Routes;

/// <summary>The page's own files, which are in the assembly. They hold no data, so they need no token.</summary>
internal static class AssetFiles
{
    public static void Map(IEndpointRouteBuilder site)
    {
        site.MapMethods("/", [HttpMethods.Get, HttpMethods.Head], () => Serve("index.html"));
        site.MapGet("/assets/{name}", Serve);
    }

    private static IResult Serve(string name)
    {
        string type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
        return typeof(AssetFiles).Assembly.GetManifestResourceStream($"web/{name}") is { } content
            ? Results.Stream(content, $"{type}; charset=utf-8")
            : Results.NotFound();
    }
}
