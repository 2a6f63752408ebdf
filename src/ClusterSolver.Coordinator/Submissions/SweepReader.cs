using System.Runtime.CompilerServices;
using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>
/// Reads one sweep's results in order, at the caller's pace. This engine's are assembled by their plan, and another's come from
/// their archive. Version 0.1.0 wrote no archive, so its results are assembled by the rules of request format 1.
/// </summary>
internal sealed class SweepReader(
    Submission submission, Registry registry, RequestStore requests, ILedger ledger, SweepStatusQuery statuses,
    ClusterMetrics metrics,
    TimeProvider time, ILogger log) : IDisposable
{
    // After the last row a stream waits this long at most for the archive, so that its client then finds the sweep finished.
    private static readonly TimeSpan FinishWithin = TimeSpan.FromSeconds(10);

    private Work? opened;
    private PlannedWork? planned;
    private ArchiveIndex? archive;
    private IResultHeader? header;
    private long? reportedAt;

    public IResultHeader Header => header!;

    public Wire.Sweep Status => statuses.Describe(submission);

    public bool WasRestarted => submission.WasRestarted;

    private Work Work => opened ?? submission.Work;

    private BlockReader Blocks =>
        new(Work, submission.Id, registry, ledger, metrics, time, log) { ThrowIfStopped = ThrowIfStopped };

    /// <summary>Waits until the sweep's engine is settled: it has finished, or is this coordinator's to compute.</summary>
    public async Task OpenAsync(CancellationToken cancellation)
    {
        while (TryOpen() is { } changed)
        {
            await changed.WaitAsync(cancellation);
        }

        await LoadAsync(cancellation);
    }

    /// <summary>Reads the header, even of a sweep that was cancelled. Alone, it starts no work.</summary>
    public async Task LoadAsync(CancellationToken cancellation)
    {
        if (Work is { IsOwn: false, Archive: { } archived })
        {
            archive = await Checked(
                new ArchiveStore(ledger, Work.Key).GetAsync(
                    CompressedMessage.Parser.ParseFrom(archived.Index), ArchiveIndex.Parser, cancellation));
            header = new ResultHeader(
                RequestBytes.Read(await requests.ReadAsync(submission)), archive.Model,
                [.. archive.Columns.Select(WireResults.FromWire)], archive.Rows, archive.Notes, Work.Engine);
        }
        else
        {
            Plan plan = (await PlanAsync(cancellation)).Plan;
            header = ResultHeader.Of(plan, Work.Engine) with
            {
                Notes = [.. plan.Notes, .. Format1Requests.Warnings(plan.Request).Select(WarningNotes.Of)],
            };
        }
    }

    /// <summary>This engine's plan for the request.</summary>
    public async Task<PlannedWork> PlanAsync(CancellationToken cancellation) =>
        planned ??= await requests.PeekAsync(submission).WaitAsync(cancellation);

    /// <summary>The sweep's status, if it has not been given for a while.</summary>
    public Wire.Sweep? ProgressIfDue()
    {
        if (reportedAt is { } last && time.GetElapsedTime(last) < BlockReader.ProgressEvery)
        {
            return null;
        }

        reportedAt = time.GetTimestamp();
        return Status;
    }

    /// <summary>The rows from this one on. It waits for those that are still to be computed.</summary>
    public IAsyncEnumerable<RowBlock> ReadRowsAsync(long firstRow, CancellationToken cancellation) =>
        ReadRowsOrPausesAsync(firstRow, cancellation).OfType<RowBlock>();

    /// <summary>The same, with a null a few times a second while there are none.</summary>
    public IAsyncEnumerable<RowBlock?> ReadRowsOrPausesAsync(long firstRow, CancellationToken cancellation) =>
        firstRow < 0 || firstRow > Header.Rows
            ? throw new InputException($"There is no row {firstRow}: the result has {Header.Rows} rows, counted from 0.")
        : firstRow == Header.Rows ? AsyncEnumerable.Empty<RowBlock?>()
        : archive is null ? ToTheEndAsync(Blocks.ReadRowsAsync(planned!, firstRow, cancellation), cancellation)
        : ToTheEndAsync(
            new ArchiveReader(archive, new(ledger, Work.Key), Blocks, Work.Key).ReadAsync(firstRow, cancellation), cancellation);

    /// <summary>Checked blocks, good until the next are asked for. While it waits, it gives none a few times a second.</summary>
    public IAsyncEnumerable<(JobSpan Jobs, ReadOnlyMemory<byte> Blocks)> ReadJobsAsync(
        BlockLayout layout, long job, CancellationToken cancellation) =>
        ToTheEndAsync(Blocks.ReadAsync(layout, job, cancellation), cancellation);

    public void Dispose()
    {
        lock (registry.Lock)
        {
            if (opened is { } work)
            {
                (work.Readers, registry.Readers, opened) = (work.Readers - 1, registry.Readers - 1, null);
                registry.NotifyChanged(work);
            }
        }
    }

    /// <summary>Gives null once it is open, and else a task that completes when it is worth trying again.</summary>
    private Task? TryOpen()
    {
        lock (registry.Lock)
        {
            ThrowIfStopped();
            if (submission is { End: null, Work.IsOwn: false })
            {
                return Work.Changed;
            }

            if (registry.Readers >= ServerLimits.Readers)
            {
                throw new RpcException(new(
                    StatusCode.ResourceExhausted,
                    $"{ServerLimits.Readers} result streams are open, which is the most. Close some."));
            }

            (opened, submission.Work.Readers, registry.Readers) = (submission.Work, Work.Readers + 1, registry.Readers + 1);
            registry.NotifyChanged(opened);
            _ = opened.IsOwn ? requests.Plan(opened) : null;
            return null;
        }
    }

    private async IAsyncEnumerable<T?> ToTheEndAsync<T>(
        IAsyncEnumerable<T> items, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using IAsyncEnumerator<T> each = items.GetAsyncEnumerator(cancellation);
        while (await Checked(each.MoveNextAsync().AsTask()))
        {
            yield return each.Current;
        }

        for (long since = time.GetTimestamp(); Unfinished() is { } changed && time.GetElapsedTime(since) < FinishWithin;)
        {
            await changed.WaitAsync(BlockReader.ProgressEvery, time, cancellation).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
            yield return default;
        }
    }

    private Task? Unfinished()
    {
        lock (registry.Lock)
        {
            return submission.End is null ? Work.Changed : null;
        }
    }

    private async Task<T> Checked<T>(Task<T> reading)
    {
        try
        {
            return await reading;
        }
        catch (InvalidDataException damage)
        {
            string why =
                $"Sweep {submission.Id} cannot be read whole. {damage.Message}, and engine {Work.Engine}, which computed "
                + "it, is no longer here. Restore the ledger from a backup, "
                + "or submit the sweep anew to compute it with this engine.";
            log.ResultLost(why);
            throw new RpcException(new(StatusCode.DataLoss, why));
        }
    }

    private void ThrowIfStopped()
    {
        if (submission.IsDeleted)
        {
            throw new RpcException(new(StatusCode.NotFound, $"Sweep {submission.Id} was deleted."));
        }

        string? why = submission.End switch
        {
            { Outcome: Outcome.Failed } end => $"failed. {end.Message}",
            { Outcome: Outcome.Cancelled } => "was cancelled. Submit it again to carry on from where it stopped.",
            _ when submission.Work != Work =>
                $"started again with engine {submission.Work.Engine}. Read it again from the start.",
            _ => null,
        };
        if (why is not null)
        {
            throw new RpcException(new(StatusCode.FailedPrecondition, $"Sweep {submission.Id} {why}"));
        }
    }
}
