using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Gives each failure its standard status code, and ends open streams when the coordinator stops.</summary>
internal sealed class StatusInterceptor(IHostApplicationLifetime lifetime, ILogger log) : Interceptor
{
    // A status travels in a header, and clients refuse long ones.
    private const int MostCharacters = 2000;

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        TResponse? response = null;
        await GuardAsync(context, async () => response = await continuation(request, context));
        return response!;
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        GuardAsync(context, () => continuation(request, responseStream, context));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        GuardAsync(context, () => continuation(requestStream, responseStream, context));

    /// <summary>Fires when the caller leaves or the coordinator stops.</summary>
    public static CancellationToken CallCancellation(ServerCallContext context) =>
        (CancellationToken)context.UserState[nameof(CallCancellation)];

    private async Task GuardAsync(ServerCallContext context, Func<Task> call)
    {
        using var stopped = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken, lifetime.ApplicationStopping);
        context.UserState[nameof(CallCancellation)] = stopped.Token;
        try
        {
            await call();
        }
        catch (Exception error) when (error is not RpcException)
        {
            (StatusCode code, string why) = error switch
            {
                InputException => (StatusCode.InvalidArgument, error.Message),
                LedgerException { IsFull: true } => (StatusCode.ResourceExhausted, error.Message),
                LedgerException => (StatusCode.Unavailable, error.Message),
                _ when stopped.IsCancellationRequested => (StatusCode.Unavailable, "The coordinator is stopping. Call again."),
                OperationCanceledException or IOException => (StatusCode.Unavailable, "The connection ended."),
                _ => (StatusCode.Internal, $"The coordinator failed, and its log has the details: {error.Message}"),
            };
            if (code == StatusCode.Internal)
            {
                log.CallFailed(error, context.Method);
            }

            throw new RpcException(new(code, string.Concat(why.EnumerateRunes().Take(MostCharacters))));
        }
    }
}
