using System.Globalization;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Authorizes a call before its message is read, so that an unauthorized request costs no memory.</summary>
internal sealed class AuthorizationMiddleware(RequestDelegate next, RequestAuthorizer authorizer)
{
    public Task InvokeAsync(HttpContext http)
    {
        try
        {
            // By the endpoint and not the path, whose letter case the router ignores.
            Type? service = http.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.ServiceType;
            string? token = RequestAuthorizer.Bearer(http.Request.Headers.Authorization);
            if (service == typeof(WorkerRpc))
            {
                authorizer.AuthorizeWorker(token);
            }
            else if (service == typeof(SweepRpc))
            {
                authorizer.AuthorizeClient(token, http.Connection.RemoteIpAddress);
            }
        }
        catch (RpcException refusal)
        {
            http.Response.ContentType = "application/grpc";
            http.Response.Headers["grpc-status"] = ((int)refusal.StatusCode).ToString(CultureInfo.InvariantCulture);
            http.Response.Headers["grpc-message"] = refusal.Status.Detail;
            foreach (Metadata.Entry trailer in refusal.Trailers)
            {
                http.Response.Headers[trailer.Key] = trailer.Value;
            }

            return Task.CompletedTask;
        }

        return next(http);
    }
}
