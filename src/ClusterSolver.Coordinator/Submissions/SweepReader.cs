using System.Buffers;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>Reads one sweep's results from the ledger in order, at the caller's pace, holding one parcel at a time.</summary>
internal sealed class SweepReader(
    Submission submission, Registry registry, ILedger ledger, SweepBoard board, ClusterMetrics metrics, ILogger log) : IDisposable
{
    public static readonly TimeSpan ProgressEvery = TimeSpan.FromMilliseconds(250);

    private readonly Work work = submission.Work;
    private PlannedWork? planned;
    private bool counted;
    private long reportedAt;

    public Plan Plan => planned!.Plan;

    public byte[] Request => planned!.Request;

    public Wire.Sweep Status => board.Describe(submission);

    public async Task OpenAsync(RequestStore requests, CancellationToken cancellation)
    {
        Task<PlannedWork> planning;
        lock (registry.Gate)
        {
            ThrowIfStopped();
            if (registry.Wanted.Sum(other => other.Readers) >= ServerLimits.Readers)
            {
                throw new RpcException(new(
                    StatusCode.ResourceExhausted,
                    $"{ServerLimits.Readers} result streams are open, which is the most. Close some."));
            }

            (work.Readers, counted) = (work.Readers + 1, true);
            registry.Touch(work);
            planning = requests.Plan(work);
        }

        planned = await planning.WaitAsync(cancellation);
    }

    /// <summary>The sweep's status, if it has not been given for a while.</summary>
    public Wire.Sweep? ProgressIfDue()
    {
        if (Stopwatch.GetElapsedTime(reportedAt) < ProgressEvery)
        {
            return null;
        }

        reportedAt = Stopwatch.GetTimestamp();
        return Status;
    }

    /// <summary>The rows from this one on. It waits for those that are still to be computed.</summary>
    public IAsyncEnumerable<RowBlock> ReadRowsAsync(long firstRow, CancellationToken cancellation) =>
        ReadRowsOrPausesAsync(firstRow, cancellation).Where(rows => rows is not null)!;

    /// <summary>The same, with a null a few times a second while there are none.</summary>
    public async IAsyncEnumerable<RowBlock?> ReadRowsOrPausesAsync(
        long firstRow, [EnumeratorCancellation] CancellationToken cancellation)
    {
        if (firstRow < 0 || firstRow > Plan.Rows)
        {
            throw new InputException($"There is no row {firstRow}: the result has {Plan.Rows} rows, counted from 0.");
        }

        if (firstRow == Plan.Rows)
        {
            yield break;
        }

        Assembler assembler = Plan.CreateAssembler(firstRow);
        await foreach ((JobSpan jobs, ReadOnlyMemory<byte> blocks) in ReadJobsAsync(assembler.NextJob, cancellation))
        {
            int at = 0;
            for (long job = jobs.First; job < jobs.Beyond; job++)
            {
                int size = planned!.BlockSize(job);
                foreach (RowBlock rows in assembler.Add(Block.Payload(blocks.Slice(at, size)).Span))
                {
                    yield return rows;
                }

                at += size;
            }

            yield return null;
        }
    }

    /// <summary>Checked blocks, good until the next are asked for. While it waits, it gives none a few times a second.</summary>
    public async IAsyncEnumerable<(JobSpan Jobs, ReadOnlyMemory<byte> Blocks)> ReadJobsAsync(
        long job, [EnumeratorCancellation] CancellationToken cancellation)
    {
        while (job < Plan.JobCount)
        {
            cancellation.ThrowIfCancellationRequested();
            (List<Entry> found, Task changed) = Look(job);
            if (found is not [var entry, ..])
            {
                yield return default;
                await changed.WaitAsync(ProgressEvery, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                continue;
            }

            // Not returned if the reader leaves early, when a write may still be using it.
            byte[] rented = ArrayPool<byte>.Shared.Rent(entry.Parcel.Length);
            Memory<byte> blocks = rented.AsMemory(0, entry.Parcel.Length);
            if (await ledger.GetAsync(work.Key, entry.Parcel, blocks, cancellation) && planned!.AreSound(entry.Jobs, blocks.Span))
            {
                yield return (entry.Jobs with { First = job }, blocks[planned.SizeOf(entry.Jobs with { Beyond = job })..]);
                job = entry.Jobs.Beyond;
            }
            else if (Look(job).Found.Contains(entry))
            {
                metrics.BlocksDamaged.Add(1);
                log.BlocksDamaged(submission.Id, entry.Jobs.First, entry.Jobs.Beyond - 1);
                await ledger.RecordAsync(new Damaged(work.Key, entry.Parcel), cancellation);
            }

            ArrayPool<byte>.Shared.Return(rented);
        }

        // The last answer may have been the one that disagreed.
        Look(job);
    }

    public void Dispose()
    {
        lock (registry.Gate)
        {
            if (counted)
            {
                (work.Readers, counted) = (work.Readers - 1, false);
                registry.Touch(work);
            }
        }
    }

    private (List<Entry> Found, Task Changed) Look(long job)
    {
        lock (registry.Gate)
        {
            ThrowIfStopped();
            return (work.Blocks.Overlapping(new(job, job + 1)), work.Changed);
        }
    }

    private void ThrowIfStopped()
    {
        if (submission.IsDeleted)
        {
            throw new RpcException(new(StatusCode.NotFound, $"Sweep {submission.Id} was deleted."));
        }

        if (submission.End is { Outcome: not Outcome.Finished } end)
        {
            throw new RpcException(new(StatusCode.FailedPrecondition, end.Outcome == Outcome.Failed
                ? $"Sweep {submission.Id} failed. {end.Message}"
                : $"Sweep {submission.Id} was cancelled. Submit it again to carry on from where it stopped."));
        }
    }
}
