using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Batches the jobs of active sweeps, and shares the workers among them. Hold the registry's lock.</summary>
internal sealed class Scheduler(
    Registry registry, RequestStore requests, StorageMonitor storage, ILedger ledger, ClusterMetrics metrics, TimeProvider time,
    ILogger log)
{
    private readonly Dictionary<Work, JobQueue> queues = [];
    private readonly List<WorkerConnection> workers = [];

    // Gets no more jobs until it holds none, so that it can run a suspected poison job alone.
    private WorkerConnection? reservedWorker;

    public IReadOnlyList<WorkerConnection> Workers => workers;

    public IReadOnlyCollection<JobQueue> Queues => queues.Values;

    public int Threads { get; private set; }

    public void Join(WorkerConnection worker)
    {
        workers.Add(worker);
        Threads += worker.Threads;
        Fill(worker);
    }

    /// <summary>Takes back a worker's jobs. Those already answered are still stored.</summary>
    public void Leave(WorkerConnection worker)
    {
        workers.Remove(worker);
        Threads -= worker.Threads;
        worker.Close(StatusCode.OK, "");
        foreach (Lease lease in worker.Leases.Values.Where(lease => !lease.IsAnswered).ToList())
        {
            Requeue(lease, null);
        }

        FillAll();
    }

    /// <summary>Requeues the jobs of a failed lease, with the worker's error if it gave one.</summary>
    public void Requeue(Lease lease, string? error)
    {
        if (!Release(lease))
        {
            return;
        }

        metrics.JobsRequeued.Add(lease.Jobs.Count);
        Work work = lease.Queue.Work;
        if (!work.Blocks.Jobs.Covers(lease.Jobs) && lease.Queue.PoisonJobs.Lose(lease, error) is { } failure)
        {
            log.PoisonJobFound(work.Key, failure);
            registry.Fail(work, failure);
        }
    }

    public bool Release(Lease lease)
    {
        bool held = lease.Worker.Release(lease);
        lease.Queue.Leases.Remove(lease);
        storage.LeasedBytes -= held ? lease.Bytes : 0;
        return held;
    }

    public void Assign(Lease lease)
    {
        lease.Queue.Leases.Add(lease);
        lease.Queue.ThreadSecondsUsed += lease.Seconds;
        storage.LeasedBytes += lease.Bytes;
        lease.Worker.Hold(lease);
    }

    /// <summary>Creates the work's job queue when it becomes active, and removes it when it no longer is.</summary>
    public void Update(Work work)
    {
        bool wanted = registry.ActiveWorks.Contains(work);
        if (queues.TryGetValue(work, out JobQueue? queue))
        {
            // A work that finished keeps its late leases, so that their answers are compared.
            if (!wanted && (queue.Leases.Count == 0 || !work.Blocks.Jobs.Covers(new(0, queue.Planned.Plan.JobCount))))
            {
                Stop(queue);
            }
        }
        else if (wanted && requests.Plan(work).IsCompletedSuccessfully && !work.IsComplete)
        {
            double served = queues.Values.Where(other => other.HasReady).Min(other => (double?)other.ThreadSecondsUsed)
                ?? queues.Values.Max(other => (double?)other.ThreadSecondsUsed) ?? 0;
            queues[work] = new(work, work.Planned!, ledger.IsShared, time) { ThreadSecondsUsed = served };
            FillAll();
        }
    }

    public void FillAll()
    {
        foreach (JobQueue queue in queues.Values)
        {
            queue.Refresh();
        }

        // One batch each in turn, so that a small sweep is spread over the workers.
        List<WorkerConnection> withRoom = [.. workers.OrderBy(worker => (double)worker.Leases.Count / worker.Threads)];
        while (withRoom.Count > 0)
        {
            withRoom.RemoveAll(worker => !AssignOne(worker));
        }

        Claim();
    }

    public void Fill(WorkerConnection worker)
    {
        while (AssignOne(worker))
        {
        }

        if (worker is { IsDraining: true, Leases.Count: 0 })
        {
            worker.Close(StatusCode.OK, "");
        }

        Claim();
    }

    private bool AssignOne(WorkerConnection worker)
    {
        if (!worker.TakesJobs || !worker.HasRoom || !storage.TakesMore(Threads))
        {
            return false;
        }

        IEnumerable<JobQueue> wanted = queues.Values.Where(queue => registry.ActiveWorks.Contains(queue.Work));
        if (wanted.FirstOrDefault(queue => queue.HasSuspectReady) is { } suspected)
        {
            reservedWorker = reservedWorker is { TakesJobs: true } ? reservedWorker : worker;
            if (worker.Leases.Count == 0)
            {
                Assign(suspected.PoisonJobs.Next(suspected, worker));
                return false;
            }

            if (worker == reservedWorker)
            {
                return false;
            }
        }

        if (wanted.Where(queue => queue.HasReady).MinBy(queue => queue.ThreadSecondsUsed) is not { } next)
        {
            return false;
        }

        Assign(new(next, next.Take(Threads), worker));
        return true;
    }

    private void Stop(JobQueue queue)
    {
        queues.Remove(queue.Work);
        queue.Leases.ToList().ForEach(lease => Release(lease));
        workers.ForEach(worker => worker.Unload(queue.Work.Key));
        FillAll();
    }

    private void Claim()
    {
        foreach (JobQueue queue in queues.Values)
        {
            if (ledger.IsShared && storage.TakesMore(Threads) && queue.JobsToClaim(Threads) is > 0 and long count)
            {
                queue.IsClaiming = true;
                _ = Task.Run(() => ClaimAsync(queue, count));
            }
        }
    }

    private async Task ClaimAsync(JobQueue queue, long count)
    {
        LedgerException? refusal = null;
        try
        {
            await ledger.RecordAsync(new Claimed(queue.Work.Key, count, registry.CoordinatorId), default);
        }
        catch (LedgerException error)
        {
            refusal = error;
        }

        lock (registry.Lock)
        {
            queue.IsClaiming = false;
            if (refusal is not null)
            {
                storage.RecordWrite(refusal);
            }

            FillAll();
        }
    }
}
