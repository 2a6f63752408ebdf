using System.Text.Json;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using ClusterSolver.Web.Views;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Web.Routes;

/// <summary>Gives each failure an HTTP status and a message for the page to show.</summary>
internal sealed class ErrorMiddleware(RequestDelegate next, ILogger log)
{
    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            await next(http);
        }
        catch (Exception error)
        {
            (int status, string message) = Explain(error);
            if (status == StatusCodes.Status500InternalServerError && !http.RequestAborted.IsCancellationRequested)
            {
                log.CallFailed(error, http.GetEndpoint()?.DisplayName ?? "the page");
            }

            if (http.Response.HasStarted || http.RequestAborted.IsCancellationRequested)
            {
                // If the response ended normally, the browser would keep the partial file as whole.
                http.Abort();
                return;
            }

            http.Response.StatusCode = status;
            http.Response.Headers.ContentDisposition = default;
            http.Response.Headers.WWWAuthenticate = status == StatusCodes.Status401Unauthorized ? "Bearer" : null;
            await http.Response.WriteAsJsonAsync(new Problem(message));
        }
    }

    private static (int Status, string Message) Explain(Exception error) => error switch
    {
        InputException => (StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException { InnerException: JsonException json } =>
            (StatusCodes.Status400BadRequest, $"The request is not the JSON that was expected, at {json.Path}."),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        RpcException refusal => (refusal.StatusCode switch
        {
            StatusCode.Unauthenticated or StatusCode.PermissionDenied => StatusCodes.Status401Unauthorized,
            StatusCode.NotFound => StatusCodes.Status404NotFound,
            StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
            StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status409Conflict,
        }, refusal.Status.Detail),
        LedgerException => (StatusCodes.Status503ServiceUnavailable, error.Message),
        _ => (StatusCodes.Status500InternalServerError, "The coordinator failed. Its log has the details."),
    };
}
