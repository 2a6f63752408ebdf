using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Submissions;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Checks workers' answers, stores them, and compares those that were computed twice.</summary>
internal sealed class Intake(
    Registry registry, Scheduler scheduler, Storage storage, ILedger ledger, Janitor janitor, ClusterMetrics metrics, ILogger log)
{
    /// <summary>
    /// Returns once the answer is checked. Storing goes on behind, and the credit window bounds how much of it.
    /// </summary>
    /// <exception cref="RpcException">The answer is not to be believed, and nor is the worker.</exception>
    public void Accept(WorkerLink worker, Wire.Answer answer)
    {
        if (Find(worker, answer) is not { } lease)
        {
            return;
        }

        if (!lease.Backlog.Planned.AreSound(lease.Jobs, answer.Blocks.Span))
        {
            throw Rejected(answer.Blocks.Length == lease.Bytes ? $"from job {lease.Jobs.First} on fail their checksum"
                : $"from job {lease.Jobs.First} on have {answer.Blocks.Length} bytes, not {lease.Bytes}");
        }

        long points = lease.Backlog.Planned.PointsIn(lease.Jobs);
        lock (registry.Gate)
        {
            if (!worker.Leases.ContainsKey(lease.Id))
            {
                return;
            }

            lease.IsAnswered = true;
            lease.Backlog.Learn(lease.Jobs.Count, answer.Seconds);
            worker.PointsDone += points;
            worker.PointRate.Add(points);
        }

        _ = StoreAsync(lease, answer.Blocks.Memory, points);
    }

    /// <summary>The lease whose blocks these should be, or null if there are none to store.</summary>
    private Lease? Find(WorkerLink worker, Wire.Answer answer)
    {
        lock (registry.Gate)
        {
            worker.Fruitless = default;
            if (!worker.Leases.TryGetValue(answer.Lease, out Lease? lease) || lease.IsAnswered)
            {
                // An answer may cross with the cancellation of its sweep.
                return answer.Lease > 0 && answer.Lease <= worker.LastLeaseId ? null
                    : throw Rejected("answer no job that it was given");
            }

            if (answer.Error.Length > 0)
            {
                scheduler.Lose(lease, Texts.OneLine(answer.Error, 300));
            }
            else if (lease.Probe is not null)
            {
                scheduler.Release(lease);
                lease.Backlog.Suspects.PassProbe();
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
        Work work = lease.Backlog.Work;
        LedgerException? refusal = null;
        try
        {
            Parcel parcel = await ledger.PutAsync(work.Key, blocks, default);
            await ledger.RecordAsync(
                new Stored(work.Key, lease.Jobs.First, (int)lease.Jobs.Count, parcel, registry.Self, lease.Worker.Name), default);
            metrics.Stored(lease.Jobs.Count, points, blocks.Length);
            await CompareAsync(lease, parcel, blocks);
        }
        catch (LedgerException error)
        {
            refusal = error;
            await janitor.DropStraysAsync(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            lock (registry.Gate)
            {
                storage.Wrote(refusal);
                scheduler.Release(lease);
                lease.Backlog.Suspects.Clear(refusal is null ? lease.Jobs : default);
                scheduler.Reconsider(work);
                scheduler.Fill(lease.Worker);
            }
        }
    }

    private async Task CompareAsync(Lease lease, Parcel own, ReadOnlyMemory<byte> blocks)
    {
        (Work work, PlannedWork planned) = (lease.Backlog.Work, lease.Backlog.Planned);
        List<Entry> twins;
        lock (registry.Gate)
        {
            twins = work.Blocks.Overlapping(lease.Jobs);
        }

        foreach (Entry twin in twins.Where(twin => twin.Parcel != own))
        {
            byte[] theirs = new byte[twin.Parcel.Length];
            JobSpan both = twin.Jobs.Within(lease.Jobs);
            if (await ledger.GetAsync(work.Key, twin.Parcel, theirs, default) && planned.AreSound(twin.Jobs, theirs)
                && !Part(theirs, twin.Jobs).Span.SequenceEqual(Part(blocks, lease.Jobs).Span))
            {
                // There is no telling which is right, or what else the faulty one has computed.
                string alarm = $"Workers {twin.Worker} and {lease.Worker.Name} gave different answers for jobs {both.First} to "
                    + $"{both.Beyond - 1}, so none of this sweep's results can be trusted. "
                    + "Check both machines, then submit it again.";
                metrics.Disagreements.Add(1);
                log.AnswersDiffer(work.Key, alarm);
                registry.Fail(work, alarm);
                await janitor.DropBlocksAsync(work, default);
                return;
            }

            ReadOnlyMemory<byte> Part(ReadOnlyMemory<byte> all, JobSpan jobs) =>
                all.Slice(planned.SizeOf(jobs with { Beyond = both.First }), planned.SizeOf(both));
        }
    }
}
