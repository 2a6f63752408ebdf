using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.State;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Does the scheduler's rounds: heartbeats, leases that run out, and second copies of late batches.</summary>
internal sealed class Watchman(
    Registry registry, Scheduler scheduler, Storage storage, CoordinatorOptions options, ClusterMetrics metrics)
{
    /// <summary>A worker that sends heartbeats but no answer is given so many leases' time.</summary>
    public const int LeasesWithoutAnswer = 40;

    private const int MostCopies = 2;

    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(100);

    private TimeSpan sinceHeartbeat;

    public async Task RunAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(Round);
        do
        {
            lock (registry.Gate)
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
        bool beat = (sinceHeartbeat += Round) >= options.Heartbeat;
        sinceHeartbeat = beat ? default : sinceHeartbeat;
        foreach (WorkerLink worker in scheduler.Workers)
        {
            worker.Silence += Round;
            worker.Fruitless = worker.Leases.Count == 0 ? default : worker.Fruitless + Round;
            if (worker.Silence > options.Lease || worker.Fruitless > LeasesWithoutAnswer * options.Lease)
            {
                string lack = worker.Silence > options.Lease ? $"heartbeat for {worker.Silence.TotalSeconds:0.#}"
                    : $"answer for {worker.Fruitless.TotalSeconds:0}";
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
        foreach (Work work in registry.Wanted.Union(scheduler.Backlogs.Select(backlog => backlog.Work)).ToList())
        {
            scheduler.Reconsider(work);
        }

        bool idle = scheduler.Workers.Any(HasIdleThread);
        foreach (Backlog backlog in scheduler.Backlogs)
        {
            backlog.TakeOver(registry.HeardAt, idle);
        }
    }

    private static bool HasIdleThread(WorkerLink worker) => worker.TakesJobs && worker.Leases.Count < worker.Threads;

    // Idle threads mean that a sweep is down to its last jobs, and then a copy costs nothing. Otherwise a batch is copied only
    // when it is far overdue, because readers wait for it.
    private void CopyLateBatches()
    {
        List<Lease> overdue =
        [
            .. scheduler.Backlogs.Where(backlog => backlog.Work.IsWanted).SelectMany(backlog => backlog.Leases)
                .Where(lease => lease is { IsLate: false, IsAlone: false, IsAnswered: false, Copy: < MostCopies })
                .Where(lease => Lateness(lease) > 1 && !lease.Backlog.Work.Blocks.Jobs.Covers(lease.Jobs))
                .OrderBy(lease => lease.Jobs.First),
        ];
        if (overdue.Count == 0 || storage.Pause is not null)
        {
            return;
        }

        List<WorkerLink> prompt =
            [.. scheduler.Workers.Where(worker => worker.TakesJobs && worker.Leases.Values.All(lease => Lateness(lease) <= 1))];
        foreach (Lease late in overdue)
        {
            WorkerLink? helper = prompt.MinBy(worker => (double)worker.Leases.Count / worker.Threads);
            if (helper is not null && (HasIdleThread(helper) || (Lateness(late) > 5 && helper.Leases.Count < 7 * helper.Threads)))
            {
                late.IsLate = true;
                scheduler.Give(new(late.Backlog, late.Jobs, helper) { Copy = late.Copy + 1 });
                metrics.JobsCopied.Add(late.Jobs.Count);
            }
        }
    }

    private static double Lateness(Lease lease) =>
        lease.Age / (0.3 + (1.5 * (lease.SecondsQueued + Math.Max(lease.Seconds, lease.Backlog.SecondsFor(lease.Jobs.Count)))));
}
