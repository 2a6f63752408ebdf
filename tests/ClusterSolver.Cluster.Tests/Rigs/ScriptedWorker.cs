using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Rigs;

/// <summary>A worker's stream, driven message by message. It sends no heartbeats.</summary>
internal sealed class ScriptedWorker(CallInvoker calls) : IDisposable
{
    private readonly AsyncDuplexStreamingCall<Wire.WorkRequest, Wire.WorkResponse> call =
        new Wire.WorkerService.WorkerServiceClient(calls).Work(deadline: DateTime.UtcNow + Child.Patience);

    public async Task JoinAsync(string? engine = null, int protocol = 1, int threads = 1)
    {
        Task hello = SendAsync(new()
        {
            Hello = new() { EngineVersion = engine ?? Engine.Version, ProtocolVersion = protocol, Threads = threads },
        });
        await NextAsync(message => message.Welcome);
        await hello;
    }

    public Task SendAsync(Wire.WorkRequest message) => call.RequestStream.WriteAsync(message);

    public Task<Wire.Batch> NextBatchAsync() => NextAsync(message => message.Batch);

    /// <summary>Throws the status with which the coordinator ends the stream.</summary>
    public Task UntilEndedAsync() => NextAsync<object>(_ => null);

    public void Dispose() => call.Dispose();

    private async Task<T> NextAsync<T>(Func<Wire.WorkResponse, T?> pick)
    {
        while (await call.ResponseStream.MoveNext())
        {
            if (pick(call.ResponseStream.Current) is { } wanted)
            {
                return wanted;
            }
        }

        throw new EndOfStreamException();
    }
}
