using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Sweeps.Results;
using Google.Protobuf;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Maintenance;

/// <summary>Archives each work as soon as it has all its blocks. Its sweeps are finished only then.</summary>
internal sealed class Archiver(
    ILedger ledger, Registry registry, StorageMonitor storage, RetentionService retention, ClusterMetrics metrics,
    TimeProvider time, ILogger log)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1), OthersGoFirst = TimeSpan.FromSeconds(3);

    private readonly Dictionary<Work, Task> running = [];

    /// <summary>Hold the registry's lock.</summary>
    public Task Idle => Task.WhenAll(running.Values);

    /// <summary>Starts on a work if that is due. Hold the registry's lock.</summary>
    public void StartIfDue(Work work, CancellationToken stopping)
    {
        if (IsDue(work) && work.IsComplete && !running.ContainsKey(work) && !stopping.IsCancellationRequested)
        {
            (PlannedWork planned, BlockIndex blocks) = (work.Planned!, work.Blocks);
            running[work] = Task.Run(() => RunAsync(work, planned, blocks, stopping), CancellationToken.None);
        }
    }

    private static bool IsDue(Work work) => work.IsActive && !work.IsArchived;

    private async Task RunAsync(Work work, PlannedWork planned, BlockIndex blocks, CancellationToken stopping)
    {
        try
        {
            if (ledger.IsShared && work.LastStoredBy != registry.CoordinatorId)
            {
                await Task.Delay(OthersGoFirst, time, stopping);
            }

            ArchiveStore store = new(ledger, work.Key) { Attempt = PersistAsync };
            BlockReader reader = new(work, work.Key, registry, ledger, metrics, time, log) { ThrowIfStopped = ThrowUnlessDue };
            IAsyncEnumerable<RowBlock> rows = reader.ReadRowsAsync(planned, 0, stopping).OfType<RowBlock>();
            CompressedMessage index = await ArchiveWriter.WriteAsync(planned.Plan, rows, store, stopping);
            await PersistAsync(async () =>
            {
                await ledger.RecordAsync(
                    new Archived(work.Key, planned.JobCount, store.BytesWritten, index.ToByteArray()), CancellationToken.None);
                return true;
            });
        }
        catch (OperationCanceledException)
        {
            await retention.DropUnrecordedBlocksAsync(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (LedgerException)
        {
            await Task.Delay(RetryAfter, time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception error)
        {
            log.ArchivingFailed(error, work.Key);
            registry.Fail(work, $"Its results could not be archived: {error.Message}");
        }

        lock (registry.Lock)
        {
            running.Remove(work);
            StartIfDue(work, stopping);
        }

        // Another coordinator may have done it, or the blob log may have been cleared.
        void ThrowUnlessDue()
        {
            lock (registry.Lock)
            {
                if (!IsDue(work) || work.Blocks != blocks)
                {
                    throw new OperationCanceledException();
                }
            }
        }

        async Task<T> PersistAsync<T>(Func<Task<T>> write)
        {
            while (true)
            {
                ThrowUnlessDue();
                try
                {
                    return await write();
                }
                catch (LedgerException refusal)
                {
                    lock (registry.Lock)
                    {
                        storage.RecordWrite(refusal);
                    }

                    await Task.Delay(RetryAfter, time, stopping);
                }
            }
        }
    }
}
