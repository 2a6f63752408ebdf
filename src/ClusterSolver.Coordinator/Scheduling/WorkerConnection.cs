using System.Threading.Channels;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using Google.Protobuf;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>One connected worker, and the messages on their way to it.</summary>
internal sealed class WorkerConnection(string name, int threads, TimeProvider time)
{
    private readonly Channel<Wire.WorkResponse> outbox =
        Channel.CreateUnbounded<Wire.WorkResponse>(new() { SingleReader = true });
    private readonly TaskCompletionSource<Status> closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly HashSet<string> loaded = [];

    public string Name => name;

    public int Threads => threads;

    public DateTimeOffset JoinedAt { get; } = time.GetUtcNow();

    public Dictionary<long, Lease> Leases { get; } = [];

    public long LastLeaseId { get; private set; }

    public double SecondsHeld { get; private set; }

    public long PointsDone { get; set; }

    public RateMeter PointRate { get; } = new(time);

    public bool IsDraining { get; set; }

    /// <summary>Counted in timer ticks, not by the clock, so that a stalled coordinator expires no lease.</summary>
    public TimeSpan TimeWithoutMessage { get; set; }

    /// <summary>How long it has held jobs without answering any.</summary>
    public TimeSpan TimeWithoutAnswer { get; set; }

    public ChannelReader<Wire.WorkResponse> Outbox => outbox.Reader;

    /// <summary>How the coordinator ends the stream.</summary>
    public Task<Status> Closed => closed.Task;

    public bool TakesJobs => !IsDraining && !Closed.IsCompleted && !(Leases.Count == 1 && Leases.Values.First().IsAlone);

    /// <summary>Flow control: two batches for each thread, and up to six if they are short.</summary>
    public bool HasRoom =>
        Leases.Count < 2 * threads || (Leases.Count < 6 * threads && SecondsHeld < JobQueue.BatchSeconds * threads);

    public long NextLeaseId() => ++LastLeaseId;

    public void Send(Wire.WorkResponse message) => outbox.Writer.TryWrite(message);

    public void Close(StatusCode code, string why) => closed.TrySetResult(new(code, why));

    public void Hold(Lease lease)
    {
        Leases.Add(lease.Id, lease);
        SecondsHeld += lease.Seconds;
        PlannedWork work = lease.Queue.Planned;
        if (loaded.Add(work.Key))
        {
            for (int at = 0; at < work.Request.Length; at += BlobRef.MostBytes)
            {
                int length = Math.Min(BlobRef.MostBytes, work.Request.Length - at);
                ByteString part = UnsafeByteOperations.UnsafeWrap(work.Request.AsMemory(at, length));
                Send(new() { Load = new() { Work = work.Key, Part = part } });
            }
        }

        Send(new()
        {
            Batch = new()
            {
                Lease = lease.Id,
                Work = work.Key,
                FirstJob = lease.Jobs.First,
                JobCount = (int)lease.Jobs.Count,
                Probe = lease.Probe is { } points ? new() { FirstPoint = points.First, PointCount = points.Count } : null,
            },
        });
    }

    public bool Release(Lease lease)
    {
        bool held = Leases.Remove(lease.Id);
        SecondsHeld = Leases.Count == 0 ? 0 : SecondsHeld - (held ? lease.Seconds : 0);
        return held;
    }

    public void Unload(string key)
    {
        if (loaded.Remove(key))
        {
            Send(new() { Unload = new() { Work = key } });
        }
    }
}
