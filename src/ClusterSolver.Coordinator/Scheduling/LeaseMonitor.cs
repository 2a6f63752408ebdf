using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>On a timer, sends heartbeats, expires leases and assigns second copies of late batches.</summary>
internal sealed class LeaseMonitor(
    Registry registry, Scheduler scheduler, StorageMonitor storage, CoordinatorOptions options, ClusterMetrics metrics)
{
    /// <summary>A worker that sends heartbeats but no answer is dropped after this many times the lease.</summary>
    public const int LeasesWithoutAnswer = 40;

    private const int MostCopies = 2;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private TimeSpan sinceHeartbeat;

    public async Task RunAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(Interval, options.Time);
        do
        {
            lock (registry.Lock)
            {
                CheckWorkers();
                CheckWorks();
                scheduler.FillAll();
                CopyLateBatches();
                storage.Review();
            }
        }
        while (await timer.WaitForNextTickAsync(stopping));
    }

    private void CheckWorkers()
    {
        bool beat = (sinceHeartbeat += Interval) >= options.Heartbeat;
        sinceHeartbeat = beat ? default : sinceHeartbeat;
        foreach (WorkerConnection worker in scheduler.Workers)
        {
            worker.TimeWithoutMessage += Interval;
            worker.TimeWithoutAnswer = worker.Leases.Count == 0 ? default : worker.TimeWithoutAnswer + Interval;
            if (worker.TimeWithoutMessage > options.Lease || worker.TimeWithoutAnswer > LeasesWithoutAnswer * options.Lease)
            {
                string lack = worker.TimeWithoutMessage > options.Lease
                    ? $"heartbeat for {worker.TimeWithoutMessage.TotalSeconds:0.#}"
                    : $"answer for {worker.TimeWithoutAnswer.TotalSeconds:0}";
                worker.Close(StatusCode.DeadlineExceeded, $"The worker's lease ran out: it sent no {lack} s.");
            }
            else if (worker is { IsDraining: true, Leases.Count: 0 })
            {
                worker.Close(StatusCode.OK, "");
            }
            else if (beat && !worker.Outbox.TryPeek(out _))
            {
                worker.Send(new());
            }
        }
    }

    private void CheckWorks()
    {
        foreach (Work work in registry.ActiveWorks.Union(scheduler.Queues.Select(queue => queue.Work)).ToList())
        {
            scheduler.Update(work);
        }

        bool idle = scheduler.Workers.Any(HasIdleThread);
        foreach (JobQueue queue in scheduler.Queues)
        {
            queue.TakeOver(registry.LastActivity, idle);
        }
    }

    private static bool HasIdleThread(WorkerConnection worker) => worker.TakesJobs && worker.Leases.Count < worker.Threads;

    // Idle threads mean that a sweep is down to its last jobs, and then a copy costs nothing. Otherwise a batch is copied only
    // when it is far overdue, because readers wait for it.
    private void CopyLateBatches()
    {
        List<Lease> overdue =
        [
            .. scheduler.Queues.Where(queue => queue.Work.IsActive).SelectMany(queue => queue.Leases)
                .Where(lease => lease is { IsLate: false, IsAlone: false, IsAnswered: false, Copy: < MostCopies })
                .Where(lease => Lateness(lease) > 1 && !lease.Queue.Work.Blocks.Jobs.Covers(lease.Jobs))
                .OrderBy(lease => lease.Jobs.First),
        ];
        if (overdue.Count == 0 || storage.PauseReason is not null)
        {
            return;
        }

        List<WorkerConnection> prompt =
            [.. scheduler.Workers.Where(worker => worker.TakesJobs && worker.Leases.Values.All(lease => Lateness(lease) <= 1))];
        foreach (Lease late in overdue)
        {
            WorkerConnection? helper = prompt.MinBy(worker => (double)worker.Leases.Count / worker.Threads);
            if (helper is not null && (HasIdleThread(helper) || (Lateness(late) > 5 && helper.Leases.Count < 7 * helper.Threads)))
            {
                late.IsLate = true;
                scheduler.Assign(new(late.Queue, late.Jobs, helper) { Copy = late.Copy + 1 });
                metrics.JobsCopied.Add(late.Jobs.Count);
            }
        }
    }

    private static double Lateness(Lease lease) =>
        lease.Age / (0.3 + (1.5 * (lease.SecondsQueued + Math.Max(lease.Seconds, lease.Queue.SecondsFor(lease.Jobs.Count)))));
}
