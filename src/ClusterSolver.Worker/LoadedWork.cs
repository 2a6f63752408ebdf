using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using Google.Protobuf;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Worker;

/// <summary>A request that the coordinator has sent. Disposing of it stops its batches.</summary>
internal sealed class LoadedWork : IDisposable
{
    private readonly string key;
    private readonly ILogger log;
    private readonly Lazy<Plan> plan;
    private readonly ConcurrentQueue<IJobRunner> idle = [];
    private readonly CancellationTokenSource unloading = new();
    private readonly CancellationToken unloaded;
    private readonly List<ByteString> parts = [];

    public LoadedWork(string key, Func<SweepRequest, Plan> planner, ILogger log)
    {
        (this.key, this.log, unloaded) = (key, log, unloading.Token);
        plan = new(() => planner(RequestBytes.Read(TakeParts())));
    }

    /// <summary>All parts come before the first batch.</summary>
    public void Add(ByteString part) => parts.Add(part);

    /// <summary>Computes on the calling thread, and returns as soon as the answer is on its way.</summary>
    public async Task AnswerAsync(Wire.Batch batch, Func<Wire.Answer, Task> send)
    {
        Wire.Answer answer = new() { Lease = batch.Lease };
        byte[]? rented = null;
        try
        {
            unloaded.ThrowIfCancellationRequested();
            IJobRunner runner = idle.TryDequeue(out IJobRunner? free) ? free : plan.Value.CreateRunner();
            JobRange[] ranges = batch.Probe is { } probe ? [new(probe.FirstPoint, probe.PointCount)]
                : [.. Enumerable.Range(0, batch.JobCount).Select(i => plan.Value.Job(batch.FirstJob + i))];
            int size = ranges.Sum(BlockSize);
            rented = ArrayPool<byte>.Shared.Rent(size);
            long started = Stopwatch.GetTimestamp();
            Run(runner, ranges, batch.FirstJob, rented);
            answer.Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            answer.Blocks = UnsafeByteOperations.UnsafeWrap(rented.AsMemory(0, batch.Probe is null ? size : 0));
            idle.Enqueue(runner);
        }
        catch (OperationCanceledException) when (unloaded.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error)
        {
            // The worker survives any error, and the coordinator searches for the point that caused it.
            log.JobFailed(error, batch.FirstJob, key);
            answer.Error = $"{error.GetType().Name}: {string.Concat(error.Message.EnumerateRunes().Take(1000))}";
        }

        await send(answer);
        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }
    }

    public void Dispose()
    {
        unloading.Cancel();
        unloading.Dispose();
    }

    private int BlockSize(JobRange range) => plan.Value.PayloadSize(range) + Block.ChecksumSize;

    private void Run(IJobRunner runner, JobRange[] ranges, long job, Span<byte> blocks)
    {
        foreach (JobRange range in ranges)
        {
            unloaded.ThrowIfCancellationRequested();
            Span<byte> block = blocks[..BlockSize(range)];
            runner.Run(range, block[..^Block.ChecksumSize], unloaded);
            Block.WriteChecksum(block, key, job++);
            blocks = blocks[block.Length..];
        }
    }

    private byte[] TakeParts()
    {
        byte[] request = new byte[parts.Sum(part => part.Length)];
        int at = 0;
        foreach (ByteString part in parts)
        {
            part.CopyTo(request, at);
            at += part.Length;
        }

        parts.Clear();
        return request;
    }
}
