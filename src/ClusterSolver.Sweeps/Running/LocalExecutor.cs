using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Running;

/// <summary>Runs the same jobs as a worker would, on this machine's threads. No port opens.</summary>
public sealed class LocalExecutor(ComputeThreads threads) : ISweepExecutor
{
    public ValueTask<string> GetEngineAsync(CancellationToken cancellation) => new(Engine.Version);

    public async IAsyncEnumerable<RowBlock> RunAsync(
        Plan plan, IProgress<SweepProgress>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken stopped = stop.Token;
        ConcurrentQueue<IJobRunner> idle = [];
        Assembler assembler = plan.CreateAssembler();
        try
        {
            await foreach (ArraySegment<byte> payload in threads.Map(Jobs(plan).ToAsyncEnumerable(), Run, stopped))
            {
                progress?.Report(new(plan.Job(assembler.NextJob).Beyond, plan.Points));
                IReadOnlyList<RowBlock> rows = assembler.Add(payload);
                ArrayPool<byte>.Shared.Return(payload.Array!);
                foreach (RowBlock block in rows)
                {
                    yield return block;
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
        }

        ArraySegment<byte> Run(JobRange range)
        {
            IJobRunner runner = idle.TryDequeue(out IJobRunner? free) ? free : plan.CreateRunner();
            int size = plan.PayloadSize(range);
            var payload = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(size), 0, size);
            runner.Run(range, payload, stopped);
            idle.Enqueue(runner);
            return payload;
        }
    }

    private static IEnumerable<JobRange> Jobs(Plan plan)
    {
        for (long job = 0; job < plan.JobCount; job++)
        {
            yield return plan.Job(job);
        }
    }
}
