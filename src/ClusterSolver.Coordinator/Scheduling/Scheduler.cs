using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.State;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Cuts wanted works into batches on demand, and shares the workers among them. The caller holds the gate.</summary>
internal sealed class Scheduler(
    Registry registry, RequestStore requests, Storage storage, ILedger ledger, ClusterMetrics metrics, ILogger log)
{
    private readonly Dictionary<Work, Backlog> backlogs = [];
    private readonly List<WorkerLink> workers = [];

    // Kept from other jobs until it is empty, so that it can run a suspect alone.
    private WorkerLink? setAside;

    public IReadOnlyList<WorkerLink> Workers => workers;

    public IReadOnlyCollection<Backlog> Backlogs => backlogs.Values;

    public int Threads { get; private set; }

    public void Join(WorkerLink worker)
    {
        workers.Add(worker);
        Threads += worker.Threads;
        Fill(worker);
    }

    /// <summary>Takes back a worker's jobs. Those already answered are still stored.</summary>
    public void Leave(WorkerLink worker)
    {
        workers.Remove(worker);
        Threads -= worker.Threads;
        worker.Close(StatusCode.OK, "");
        foreach (Lease lease in worker.Leases.Values.Where(lease => !lease.IsAnswered).ToList())
        {
            Lose(lease, null);
        }

        FillAll();
    }

    /// <summary>Takes back a lease that came to nothing, with the worker's error if it gave one.</summary>
    public void Lose(Lease lease, string? error)
    {
        if (!Release(lease))
        {
            return;
        }

        metrics.JobsRequeued.Add(lease.Jobs.Count);
        Work work = lease.Backlog.Work;
        if (!work.Blocks.Jobs.Covers(lease.Jobs) && lease.Backlog.Suspects.Lose(lease, error) is { } verdict)
        {
            log.HarmfulJob(work.Key, verdict);
            registry.Fail(work, verdict);
        }
    }

    public bool Release(Lease lease)
    {
        bool held = lease.Worker.Release(lease);
        lease.Backlog.Leases.Remove(lease);
        storage.LeasedBytes -= held ? lease.Bytes : 0;
        return held;
    }

    public void Give(Lease lease)
    {
        lease.Backlog.Leases.Add(lease);
        lease.Backlog.Served += lease.Seconds;
        storage.LeasedBytes += lease.Bytes;
        lease.Worker.Hold(lease);
    }

    /// <summary>Starts or stops the work if that is due.</summary>
    public void Reconsider(Work work)
    {
        bool wanted = registry.Wanted.Contains(work);
        if (backlogs.TryGetValue(work, out Backlog? backlog))
        {
            // A work that finished keeps its late leases, so that their answers are compared.
            if (!wanted && (backlog.Leases.Count == 0 || !work.Blocks.Jobs.Covers(new(0, backlog.Planned.Plan.JobCount))))
            {
                Stop(backlog);
            }
        }
        else if (wanted && requests.Plan(work).IsCompletedSuccessfully && !work.IsComplete)
        {
            double served = backlogs.Values.Where(other => other.HasReady).Min(other => (double?)other.Served)
                ?? backlogs.Values.Max(other => (double?)other.Served) ?? 0;
            backlogs[work] = new(work, work.Planned!, ledger.IsShared) { Served = served };
            FillAll();
        }
    }

    public void FillAll()
    {
        foreach (Backlog backlog in backlogs.Values)
        {
            backlog.Refresh();
        }

        // One batch each in turn, so that a small sweep is spread over the workers.
        List<WorkerLink> hungry = [.. workers.OrderBy(worker => (double)worker.Leases.Count / worker.Threads)];
        while (hungry.Count > 0)
        {
            hungry.RemoveAll(worker => !GiveOne(worker));
        }

        Claim();
    }

    public void Fill(WorkerLink worker)
    {
        while (GiveOne(worker))
        {
        }

        if (worker is { IsDraining: true, Leases.Count: 0 })
        {
            worker.Close(StatusCode.OK, "");
        }

        Claim();
    }

    private bool GiveOne(WorkerLink worker)
    {
        if (!worker.TakesJobs || !worker.HasRoom || !storage.TakesMore(Threads))
        {
            return false;
        }

        IEnumerable<Backlog> wanted = backlogs.Values.Where(backlog => registry.Wanted.Contains(backlog.Work));
        if (wanted.FirstOrDefault(backlog => backlog.HasSuspectReady) is { } suspected)
        {
            setAside = setAside is { TakesJobs: true } ? setAside : worker;
            if (worker.Leases.Count == 0)
            {
                Give(suspected.Suspects.Next(suspected, worker));
                return false;
            }

            if (worker == setAside)
            {
                return false;
            }
        }

        if (wanted.Where(backlog => backlog.HasReady).MinBy(backlog => backlog.Served) is not { } next)
        {
            return false;
        }

        Give(new(next, next.Take(Threads), worker));
        return true;
    }

    private void Stop(Backlog backlog)
    {
        backlogs.Remove(backlog.Work);
        backlog.Leases.ToList().ForEach(lease => Release(lease));
        workers.ForEach(worker => worker.Unload(backlog.Work.Key));
        FillAll();
    }

    private void Claim()
    {
        foreach (Backlog backlog in backlogs.Values)
        {
            if (ledger.IsShared && storage.TakesMore(Threads) && backlog.JobsToClaim(Threads) is > 0 and long count)
            {
                backlog.IsClaiming = true;
                _ = Task.Run(() => ClaimAsync(backlog, count));
            }
        }
    }

    private async Task ClaimAsync(Backlog backlog, long count)
    {
        LedgerException? refusal = null;
        try
        {
            await ledger.RecordAsync(new Claimed(backlog.Work.Key, count, registry.Self), default);
        }
        catch (LedgerException error)
        {
            refusal = error;
        }

        lock (registry.Gate)
        {
            backlog.IsClaiming = false;
            if (refusal is not null)
            {
                storage.Wrote(refusal);
            }

            FillAll();
        }
    }
}
