using System.Net;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Rpc;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace ClusterSolver.Web.Security;

/// <summary>Keeps other sites, and callers without the client token, away from the page's data.</summary>
internal sealed class PageGuard(
    RequestDelegate next, CoordinatorOptions options, RequestAuthorizer authorizer, DownloadTokens passes)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>A model file of the greatest size, with every character escaped.</summary>
    private const int MostBodyBytes = 8 << 20;

    private readonly bool isLocal = options.Web?.IsLoopback ?? true;

    public Task InvokeAsync(HttpContext http)
    {
        (HttpRequest request, IHeaderDictionary headers) = (http.Request, http.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        (headers["Referrer-Policy"], headers["Cross-Origin-Resource-Policy"]) = ("same-origin", "same-origin");
        if (!IsAllowedHost(request.Host.Host))
        {
            throw new BadHttpRequestException(
                $"This coordinator does not answer to the name '{DisplayText.OneLine(request.Host.Host, 100)}'. "
                + "If that name is yours, give it to the coordinator with --web-host or CLUSTERSOLVER_WEB_HOSTS.");
        }

        bool isData = request.Path.StartsWithSegments("/api");
        if (IsCrossOrigin(request.Headers.Origin, request.Host)
            || (isData && request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]))
        {
            throw new BadHttpRequestException(
                "Another site may not use this coordinator. Open its own page.", StatusCodes.Status403Forbidden);
        }

        if (isData)
        {
            bool hasPass = HttpMethods.IsGet(request.Method) && passes.IsValid(request.Query["pass"], request.Path.Value!);
            string? token = hasPass ? options.ClientToken : RequestAuthorizer.Bearer(request.Headers.Authorization);
            authorizer.AuthorizeClient(token, http.Connection.RemoteIpAddress);
            http.Features.Get<IHttpMaxRequestBodySizeFeature>()!.MaxRequestBodySize = MostBodyBytes;
        }

        return next(http);
    }

    /// <summary>Whether a request was sent by a page of another host or port. A proxy may have changed the scheme.</summary>
    private static bool IsCrossOrigin(string? origin, HostString host) => origin is not null
        && !(Uri.TryCreate(origin, UriKind.Absolute, out Uri? from)
            && Uri.TryCreate($"{from.Scheme}://{host}", UriKind.Absolute, out Uri? own) && from == own);

    /// <summary>
    /// Guards against DNS rebinding: another site's name can resolve to this machine, but an IP address cannot be rebound.
    /// </summary>
    private bool IsAllowedHost(string host) =>
        (IPAddress.TryParse(host, out IPAddress? address) && (!isLocal || IPAddress.IsLoopback(address)))
        || options.WebHosts.Concat(["localhost", options.Web?.IdnHost, isLocal ? null : Dns.GetHostName()])
            .Contains(host, StringComparer.OrdinalIgnoreCase);
}
