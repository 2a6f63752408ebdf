using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Maintenance;

/// <summary>Records endings, and removes what is deleted, too old, or in the way when storage is full.</summary>
internal sealed class RetentionService(
    ILedger ledger, Registry registry, StorageMonitor storage, CoordinatorOptions options, ILogger log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250), OrphanGrace = TimeSpan.FromMinutes(1);

    // A deletion stays in the journal this long, for coordinators that are cut off to learn of it.
    private static readonly TimeSpan DeletionKept = TimeSpan.FromDays(1);

    private readonly Queue<(long Sequence, Deleted Fact)> processedDeletions = [];

    public Task[] Start(CancellationToken stopping) =>
        [RepeatAsync(RecordEndingsAsync, Interval, stopping), RepeatAsync(CleanUpAsync, 4 * Interval, stopping)];

    public Task RecordEndingsAsync(CancellationToken cancellation) => DrainAsync(registry.Unrecorded, async ended =>
    {
        await ledger.RecordAsync(ended, cancellation);
        log.SweepEnded(ended.Topic, ended.Outcome, ended.Message);
    });

    public async Task DeleteAsync(Submission submission, CancellationToken cancellation)
    {
        // On a full disk the blocks go first, to make room for the event.
        if (registry.Locked(() => storage.IsFull && submission.End is not null && submission.Work.Submissions.Count == 1))
        {
            await ClearBlocksAsync(submission.Work, cancellation);
        }

        await ledger.RecordAsync(
            new Deleted(submission.Id, options.Time.GetUtcNow(), submission.Submitted.BlobLog), cancellation);
        await ledger.ClearAsync(submission.Submitted.BlobLog, submission.Submitted.Parts, cancellation);
        if (registry.Locked(() => submission.Work.Submissions.Count == 0))
        {
            await DropBlocksAsync(submission.Work, cancellation);
        }

        log.SweepDeleted(submission.Id);
    }

    /// <summary>Always safe, even while the work is being asked for again: a missing block is computed anew.</summary>
    public async Task DropBlocksAsync(Work work, CancellationToken cancellation)
    {
        await ClearBlocksAsync(work, cancellation);
        await ledger.RecordAsync(new Deleted(work.Key, options.Time.GetUtcNow(), null), cancellation);
    }

    /// <summary>Unrecorded blocks that came after their sweep was deleted would never be freed.</summary>
    public Task DropUnrecordedBlocksAsync(Work work) =>
        registry.Locked(() => work.Submissions.Count == 0) ? ClearBlocksAsync(work, CancellationToken.None) : Task.CompletedTask;

    private Task ClearBlocksAsync(Work work, CancellationToken cancellation) =>
        ledger.ClearAsync(work.Key, registry.Locked(() => work.Blocks.BlobRefs()), cancellation);

    private async Task RepeatAsync(Func<CancellationToken, Task> action, TimeSpan every, CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(every, options.Time, stopping);
            try
            {
                await action(stopping);
            }
            catch (LedgerException error)
            {
                log.CleanUpFailed(error.Message);
                await Task.Delay(8 * Interval, options.Time, stopping);
            }
        }
    }

    private async Task CleanUpAsync(CancellationToken cancellation)
    {
        DateTimeOffset now = options.Time.GetUtcNow();
        foreach (Work work in registry.Locked(() => registry.Works.Values.Where(CanDropBlocks).ToList()))
        {
            await DropBlocksAsync(work, cancellation);
        }

        foreach (Submission old in registry.Locked(() => registry.Submissions.Values
            .Where(one => one.End is { } end && now - end.At > options.Retention && one.Work.Readers == 0).ToList()))
        {
            await DeleteAsync(old, cancellation);
        }

        await DrainAsync(registry.Deletions, async deletion =>
        {
            await (deletion.Fact.BlobLog is { } blobLog ? ledger.ClearAsync(blobLog, [], cancellation) : Task.CompletedTask);
            await ledger.ForgetAsync(deletion.Fact.Topic, deletion.Sequence, cancellation);
            processedDeletions.Enqueue(deletion);
        });
        while (processedDeletions.TryPeek(out var deletion) && now - deletion.Fact.At > DeletionKept)
        {
            await ledger.ForgetAsync(deletion.Fact.Topic, deletion.Sequence + 1, cancellation);
            processedDeletions.Dequeue();
        }
    }

    // The blocks of cancelled sweeps are kept in case they are asked for again, but only while there is room.
    private bool CanDropBlocks(Work work) => !work.IsInUse && (work.Submissions.Count == 0
        ? options.Time.GetElapsedTime(work.ChangedAt) > OrphanGrace || storage.IsFull
        : storage.IsFull && work.Blocks.Bytes > 0 && !work.HasFinished);

    /// <summary>An item leaves the queue only once it has been processed.</summary>
    private async Task DrainAsync<T>(Queue<T> queue, Func<T, Task> process)
    {
        while (registry.Locked(() => queue.Count > 0))
        {
            await process(registry.Locked(queue.Peek));
            registry.Locked(queue.Dequeue);
        }
    }
}
