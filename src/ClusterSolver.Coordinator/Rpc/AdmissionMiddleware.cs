using System.Globalization;
using ClusterSolver.Coordinator.Hosting;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Turns callers away before their message is read, so that a stranger's request costs no memory.</summary>
internal sealed class AdmissionMiddleware(RequestDelegate next, Doorman doorman)
{
    public Task InvokeAsync(HttpContext http)
    {
        try
        {
            // By the endpoint and not the path, whose letter case the router ignores.
            Type? service = http.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.ServiceType;
            string? token = Doorman.Bearer(http.Request.Headers.Authorization);
            if (service == typeof(WorkerRpc))
            {
                doorman.AdmitWorker(token);
            }
            else if (service == typeof(SweepRpc))
            {
                doorman.AdmitClient(token, http.Connection.RemoteIpAddress);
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
