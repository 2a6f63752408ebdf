using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Maintenance;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Checks workers' answers, stores them, and compares those that were computed twice.</summary>
internal sealed class AnswerReceiver(
    Registry registry, Scheduler scheduler, StorageMonitor storage, ILedger ledger, RetentionService retention,
    ClusterMetrics metrics, ILogger log)
{
    /// <summary>
    /// Returns once the answer is checked. It is stored in the background, within the worker's flow control.
    /// </summary>
    /// <exception cref="RpcException">The answer is invalid, so the worker must be disconnected.</exception>
    public void Accept(WorkerConnection worker, Wire.Answer answer)
    {
        if (Find(worker, answer) is not { } lease)
        {
            return;
        }

        if (!lease.Queue.Planned.AreValid(lease.Jobs, answer.Blocks.Span))
        {
            throw Rejected(answer.Blocks.Length == lease.Bytes ? $"from job {lease.Jobs.First} on fail their checksum"
                : $"from job {lease.Jobs.First} on have {answer.Blocks.Length} bytes, not {lease.Bytes}");
        }

        long points = lease.Queue.Planned.PointsIn(lease.Jobs);
        lock (registry.Lock)
        {
            if (!worker.Leases.ContainsKey(lease.Id))
            {
                return;
            }

            lease.IsAnswered = true;
            lease.Queue.RecordDuration(lease.Jobs.Count, answer.Seconds);
            worker.PointsDone += points;
            worker.PointRate.Add(points);
        }

        _ = StoreAsync(lease, answer.Blocks.Memory, points);
    }

    /// <summary>The lease whose blocks these should be, or null if there are none to store.</summary>
    private Lease? Find(WorkerConnection worker, Wire.Answer answer)
    {
        lock (registry.Lock)
        {
            worker.TimeWithoutAnswer = default;
            if (!worker.Leases.TryGetValue(answer.Lease, out Lease? lease) || lease.IsAnswered)
            {
                // An answer may arrive just after its sweep was cancelled.
                return answer.Lease > 0 && answer.Lease <= worker.LastLeaseId ? null
                    : throw Rejected("answer no job that it was given");
            }

            if (answer.Error.Length > 0)
            {
                scheduler.Requeue(lease, DisplayText.OneLine(answer.Error, 300));
            }
            else if (lease.Probe is not null)
            {
                scheduler.Release(lease);
                lease.Queue.PoisonJobs.PassProbe();
            }
            else
            {
                return lease;
            }

            scheduler.FillAll();
            return null;
        }
    }

    private RpcException Rejected(string fault)
    {
        metrics.BlocksRejected.Add(1);
        return new(new(StatusCode.DataLoss, $"The worker's blocks {fault}."));
    }

    private async Task StoreAsync(Lease lease, ReadOnlyMemory<byte> blocks, long points)
    {
        Work work = lease.Queue.Work;
        LedgerException? refusal = null;
        try
        {
            BlobRef blob = await ledger.PutAsync(work.Key, blocks, default);
            await ledger.RecordAsync(
                new Stored(work.Key, lease.Jobs.First, (int)lease.Jobs.Count, blob, registry.CoordinatorId, lease.Worker.Name),
                default);
            metrics.Stored(lease.Jobs.Count, points, blocks.Length);
            await CompareAsync(lease, blob, blocks);
        }
        catch (LedgerException error)
        {
            refusal = error;
            await retention.DropUnrecordedBlocksAsync(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            lock (registry.Lock)
            {
                storage.RecordWrite(refusal);
                scheduler.Release(lease);
                lease.Queue.PoisonJobs.Clear(refusal is null ? lease.Jobs : default);
                scheduler.Update(work);
                scheduler.Fill(lease.Worker);
            }
        }
    }

    private async Task CompareAsync(Lease lease, BlobRef own, ReadOnlyMemory<byte> blocks)
    {
        (Work work, PlannedWork planned) = (lease.Queue.Work, lease.Queue.Planned);
        List<StoredBatch> duplicates;
        lock (registry.Lock)
        {
            duplicates = work.Blocks.Overlapping(lease.Jobs);
        }

        foreach (StoredBatch duplicate in duplicates.Where(duplicate => duplicate.Blob != own))
        {
            byte[] theirs = new byte[duplicate.Blob.Length];
            JobSpan both = duplicate.Jobs.Within(lease.Jobs);
            if (await ledger.GetAsync(work.Key, duplicate.Blob, theirs, default) && planned.AreValid(duplicate.Jobs, theirs)
                && !Part(theirs, duplicate.Jobs).Span.SequenceEqual(Part(blocks, lease.Jobs).Span))
            {
                // There is no telling which is right, or what else the faulty one has computed.
                string alarm =
                    $"Workers {duplicate.Worker} and {lease.Worker.Name} gave different answers for jobs {both.First} to "
                    + $"{both.Beyond - 1}, so none of this sweep's results can be trusted. "
                    + "Check both machines, then submit it again.";
                metrics.Disagreements.Add(1);
                log.AnswersDiffer(work.Key, alarm);
                registry.Fail(work, alarm);
                await retention.DropBlocksAsync(work, default);
                return;
            }

            ReadOnlyMemory<byte> Part(ReadOnlyMemory<byte> all, JobSpan jobs) =>
                all.Slice(planned.SizeOf(jobs with { Beyond = both.First }), planned.SizeOf(both));
        }
    }
}
