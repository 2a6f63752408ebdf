using System.Threading.Channels;
using ClusterSolver.Coordinator.Scheduling;
using Google.Protobuf;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>A worker's stream without a socket.</summary>
internal static class LocalCall
{
    public static AsyncDuplexStreamingCall<Wire.WorkRequest, Wire.WorkResponse> Start(
        WorkerSessions sessions, CancellationToken workerLeaves, CancellationToken coordinatorStops)
    {
        // The worker reuses its buffer once a write returns.
        Pipe<Wire.WorkRequest> up = new(message => Wire.WorkRequest.Parser.ParseFrom(message.ToByteArray()));
        Pipe<Wire.WorkResponse> down = new(message => message);
        _ = Task.Run(ServeAsync, CancellationToken.None);
        return new(
            up, down, Task.FromResult(Metadata.Empty), () => Status.DefaultSuccess, () => Metadata.Empty, () => up.End(null));

        async Task ServeAsync()
        {
            using var stopped = CancellationTokenSource.CreateLinkedTokenSource(workerLeaves, coordinatorStops);
            Task session = sessions.ServeAsync(up, down, stopped.Token);
            await session.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            down.End(session.Exception?.InnerException);
        }
    }

    private sealed class Pipe<T>(Func<T, T> copy) : IClientStreamWriter<T>, IAsyncStreamReader<T>
    {
        private readonly Channel<T> messages = Channel.CreateUnbounded<T>();

        public WriteOptions? WriteOptions { get; set; }

        public T Current { get; private set; } = default!;

        public void End(Exception? error) => messages.Writer.TryComplete(error);

        public Task WriteAsync(T message) => WriteAsync(message, default);

        public Task WriteAsync(T message, CancellationToken cancellationToken)
        {
            messages.Writer.TryWrite(copy(message));
            return Task.CompletedTask;
        }

        public Task CompleteAsync()
        {
            End(null);
            return Task.CompletedTask;
        }

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            bool more = await messages.Reader.WaitToReadAsync(cancellationToken);
            Current = more ? await messages.Reader.ReadAsync(cancellationToken) : default!;
            return more;
        }
    }
}
