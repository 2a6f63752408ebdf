using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.Scheduling;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Sweeps.Results;
using Google.Protobuf;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>Archives each work as soon as it has all its blocks. Its sweeps are finished only then.</summary>
internal sealed class Archiver(
    ILedger ledger, Registry registry, Storage storage, Janitor janitor, ClusterMetrics metrics, ILogger log)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1), OthersGoFirst = TimeSpan.FromSeconds(3);

    private readonly Dictionary<Work, Task> running = [];

    /// <summary>Hold the gate.</summary>
    public Task Idle => Task.WhenAll(running.Values);

    /// <summary>Starts on a work if that is due. Hold the gate.</summary>
    public void Reconsider(Work work, CancellationToken stopping)
    {
        if (IsDue(work) && work.IsComplete && !running.ContainsKey(work) && !stopping.IsCancellationRequested)
        {
            (PlannedWork planned, BlockIndex blocks) = (work.Planned!, work.Blocks);
            running[work] = Task.Run(() => RunAsync(work, planned, blocks, stopping), CancellationToken.None);
        }
    }

    private static bool IsDue(Work work) => work.IsWanted && !work.IsArchived;

    private async Task RunAsync(Work work, PlannedWork planned, BlockIndex blocks, CancellationToken stopping)
    {
        try
        {
            if (ledger.IsShared && work.LastStoredBy != registry.Self)
            {
                await Task.Delay(OthersGoFirst, stopping);
            }

            ArchiveStore store = new(ledger, work.Key) { Attempt = PersistAsync };
            BlockReader reader = new(work, work.Key, registry, ledger, metrics, log) { ThrowIfStopped = ThrowUnlessDue };
            IAsyncEnumerable<RowBlock> rows = reader.ReadRowsAsync(planned, 0, stopping).OfType<RowBlock>();
            Blob index = await ArchiveWriter.WriteAsync(planned.Plan, rows, store, stopping);
            await PersistAsync(async () =>
            {
                await ledger.RecordAsync(
                    new Archived(work.Key, planned.JobCount, store.BytesWritten, index.ToByteArray()), CancellationToken.None);
                return true;
            });
        }
        catch (OperationCanceledException)
        {
            await janitor.DropStraysAsync(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (LedgerException)
        {
            await Task.Delay(RetryAfter, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception error)
        {
            log.ArchivingFailed(error, work.Key);
            registry.Fail(work, $"Its results could not be archived: {error.Message}");
        }

        lock (registry.Gate)
        {
            running.Remove(work);
            Reconsider(work, stopping);
        }

        // Another coordinator may have done it, or the shelf may have been cleared.
        void ThrowUnlessDue()
        {
            lock (registry.Gate)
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
                    lock (registry.Gate)
                    {
                        storage.Wrote(refusal);
                    }

                    await Task.Delay(RetryAfter, stopping);
                }
            }
        }
    }
}
