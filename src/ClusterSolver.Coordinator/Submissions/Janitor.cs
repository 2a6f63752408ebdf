using System.Diagnostics;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.Scheduling;
using ClusterSolver.Coordinator.State;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>Records endings, and removes what is deleted, too old, or in the way when storage is full.</summary>
internal sealed class Janitor(ILedger ledger, Registry registry, Storage storage, CoordinatorOptions options, ILogger log)
{
    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(250), OrphanGrace = TimeSpan.FromMinutes(1);

    // A deletion stays in the journal this long, for coordinators that are cut off to learn of it.
    private static readonly TimeSpan DeletionKept = TimeSpan.FromDays(1);

    private readonly Queue<(long Place, Deleted Fact)> swept = [];

    public Task[] Start(CancellationToken stopping) =>
        [RepeatAsync(RecordEndingsAsync, Round, stopping), RepeatAsync(TidyAsync, 4 * Round, stopping)];

    public Task RecordEndingsAsync(CancellationToken cancellation) => DrainAsync(registry.Unrecorded, async ended =>
    {
        await ledger.RecordAsync(ended, cancellation);
        log.SweepEnded(ended.Topic, ended.Outcome, ended.Message);
    });

    public async Task DeleteAsync(Submission submission, CancellationToken cancellation)
    {
        // On a full disk the blocks go first, to make room for the fact.
        if (Locked(() => storage.IsFull && submission.End is not null && submission.Work.Submissions.Count == 1))
        {
            await ClearBlocksAsync(submission.Work, cancellation);
        }

        await ledger.RecordAsync(new Deleted(submission.Id, options.Time.GetUtcNow(), submission.Fact.Shelf), cancellation);
        await ledger.ClearAsync(submission.Fact.Shelf, submission.Fact.Parts, cancellation);
        if (Locked(() => submission.Work.Submissions.Count == 0))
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

    /// <summary>Unrecorded blocks that came after their sweep was deleted would hold their room for ever.</summary>
    public Task DropStraysAsync(Work work) =>
        Locked(() => work.Submissions.Count == 0) ? ClearBlocksAsync(work, CancellationToken.None) : Task.CompletedTask;

    private Task ClearBlocksAsync(Work work, CancellationToken cancellation) =>
        ledger.ClearAsync(work.Key, Locked(() => work.Blocks.Parcels()), cancellation);

    private async Task RepeatAsync(Func<CancellationToken, Task> chore, TimeSpan every, CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(every, stopping);
            try
            {
                await chore(stopping);
            }
            catch (LedgerException error)
            {
                log.TidyingFailed(error.Message);
                await Task.Delay(8 * Round, stopping);
            }
        }
    }

    private async Task TidyAsync(CancellationToken cancellation)
    {
        DateTimeOffset now = options.Time.GetUtcNow();
        foreach (Work work in Locked(() => registry.Works.Values.Where(IsSpare).ToList()))
        {
            await DropBlocksAsync(work, cancellation);
        }

        foreach (Submission old in Locked(() => registry.Submissions.Values
            .Where(one => one.End is { } end && now - end.At > options.Retention && one.Work.Readers == 0).ToList()))
        {
            await DeleteAsync(old, cancellation);
        }

        await DrainAsync(registry.Deletions, async deletion =>
        {
            await (deletion.Fact.Shelf is { } shelf ? ledger.ClearAsync(shelf, [], cancellation) : Task.CompletedTask);
            await ledger.ForgetAsync(deletion.Fact.Topic, deletion.Place, cancellation);
            swept.Enqueue(deletion);
        });
        while (swept.TryPeek(out var deletion) && now - deletion.Fact.At > DeletionKept)
        {
            await ledger.ForgetAsync(deletion.Fact.Topic, deletion.Place + 1, cancellation);
            swept.Dequeue();
        }
    }

    // The blocks of cancelled sweeps are kept in case they are asked for again, but only while there is room.
    private bool IsSpare(Work work) => !work.IsInUse && (work.Submissions.Count == 0
        ? Stopwatch.GetElapsedTime(work.TouchedAt) > OrphanGrace || storage.IsFull
        : storage.IsFull && work.Blocks.Bytes > 0 && !work.HasFinished);

    /// <summary>An item leaves the queue only once it has been dealt with.</summary>
    private async Task DrainAsync<T>(Queue<T> queue, Func<T, Task> deal)
    {
        while (Locked(() => queue.Count > 0))
        {
            await deal(Locked(queue.Peek));
            Locked(queue.Dequeue);
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (registry.Gate)
        {
            return read();
        }
    }
}
