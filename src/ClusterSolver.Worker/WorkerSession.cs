using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Worker;

/// <summary>One connection to a coordinator: jobs come down, and answers and heartbeats go up.</summary>
internal sealed class WorkerSession(WorkerOptions options, JobThreads threads, ILogger log) : IDisposable
{
    private const int ProtocolVersion = 1;

    private readonly Dictionary<string, LoadedWork> works = [];
    private readonly SemaphoreSlim writing = new(1);
    private AsyncDuplexStreamingCall<Wire.WorkRequest, Wire.WorkResponse>? call;

    public bool WasWelcomed { get; private set; }

    /// <summary>Returns once it has drained, and otherwise throws RpcException.</summary>
    public async Task RunAsync(Route route, CancellationToken drain, CancellationToken abandon)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(abandon);
        call = route.Open(over.Token);
        try
        {
            Wire.Hello hello = new()
            {
                ProtocolVersion = ProtocolVersion,
                EngineVersion = options.EngineVersion,
                Name = options.Name,
                Threads = options.Threads,
            };
            _ = SendAsync(new() { Hello = hello });
            if (await call.ResponseStream.MoveNext(drain) && call.ResponseStream.Current.Welcome is { } welcome)
            {
                WasWelcomed = true;
                log.Joined(route.Name, options.Name, options.Threads);
                _ = BeatAsync(TimeSpan.FromSeconds(Math.Clamp(welcome.HeartbeatSeconds, 0.05, 60)), over.Token);
                await using CancellationTokenRegistration leaving = drain.Register(Drain);
                while (await call.ResponseStream.MoveNext(over.Token))
                {
                    Take(call.ResponseStream.Current);
                }
            }

            if (!drain.IsCancellationRequested)
            {
                throw new RpcException(new(StatusCode.Unavailable, "The coordinator closed the stream."));
            }
        }
        finally
        {
            await over.CancelAsync();
        }
    }

    public void Dispose()
    {
        call?.Dispose();
        foreach (LoadedWork work in works.Values)
        {
            work.Dispose();
        }
    }

    private void Drain()
    {
        log.Draining();
        _ = SendAsync(new() { Drain = new() });
    }

    private void Take(Wire.WorkResponse message)
    {
        if (message.Load is { } load)
        {
            (works.GetValueOrDefault(load.Work) ?? (works[load.Work] = new(load.Work, options.Planner, log))).Add(load.Part);
        }
        else if (message.Unload is { } unload && works.Remove(unload.Work, out LoadedWork? dropped))
        {
            dropped.Dispose();
        }
        else if (message.Batch is { } batch && works.TryGetValue(batch.Work, out LoadedWork? work))
        {
            threads.Post(() => _ = work.AnswerAsync(batch, answer => SendAsync(new() { Answer = answer })));
        }
    }

    private async Task BeatAsync(TimeSpan every, CancellationToken over)
    {
        while (!over.IsCancellationRequested)
        {
            await SendAsync(new());
            await Task.Delay(every, over).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // A failed write is not reported here: the read fails too, and carries the coordinator's reason.
    private async Task SendAsync(Wire.WorkRequest message)
    {
        await writing.WaitAsync();
        try
        {
            await call!.RequestStream.WriteAsync(message);
        }
        catch (Exception error)
            when (error is RpcException or InvalidOperationException or OperationCanceledException or IOException)
        {
        }
        finally
        {
            writing.Release();
        }
    }
}
