using ClusterSolver.Coordinator.Configuration;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>The --listen listener. Health and reflection need no token.</summary>
internal static class RpcServer
{
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<SweepRpc>().AddSingleton<WorkerRpc>().AddSingleton<TableSender>()
            .AddSingleton<StatusInterceptor>();
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks(health =>
        {
            health.Services.Map(Wire.SweepService.Descriptor.FullName, _ => true);
            health.Services.Map(Wire.WorkerService.Descriptor.FullName, _ => true);
        });
        builder.Services.AddGrpc(grpc => grpc.Interceptors.Add<StatusInterceptor>())
            .AddServiceOptions<SweepRpc>(grpc => grpc.MaxReceiveMessageSize = ServerLimits.MessageBytes)
            .AddServiceOptions<WorkerRpc>(grpc => grpc.MaxReceiveMessageSize = ServerLimits.WorkerMessageBytes);
        WebApplication site = builder.Build();
        site.UseMiddleware<AuthorizationMiddleware>();
        site.MapGrpcService<SweepRpc>();
        site.MapGrpcService<WorkerRpc>();
        site.MapGrpcHealthChecksService();
        site.MapGrpcReflectionService();
        return site;
    }
}
