using ClusterSolver.Coordinator.State;
using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Finds poison jobs, which crash or hang workers, among the jobs that failed workers held.</summary>
/// <remarks>A job lost twice is run alone. Only one that is lost while alone is blamed, and then narrowed down.</remarks>
internal sealed class PoisonJobTracker(Plan plan)
{
    private const int MostSearches = 3;

    private readonly JobSet lostOnce = new(), lostTwice = new();
    private readonly Dictionary<long, int> searches = [];
    private PoisonPointSearch? search;

    /// <summary>While there are any, the work's other jobs wait, so that few workers are lost.</summary>
    public bool Any => lostTwice.Count > 0;

    public Lease Next(JobQueue queue, WorkerConnection worker)
    {
        long job = search?.Job ?? lostTwice.Spans[0].First;
        return new(queue, new(job, job + 1), worker) { IsAlone = true, Probe = search?.Next };
    }

    public void Clear(JobSpan stored)
    {
        lostOnce.Remove(stored);
        lostTwice.Remove(stored);
        search = search is not null && lostTwice.Covers(new(search.Job, search.Job + 1)) ? search : null;
    }

    public void PassProbe() => search = search?.Pass() == false ? search : null;

    /// <summary>Records a failed lease, and returns the reason if the work can never finish.</summary>
    /// <param name="lease">The jobs.</param>
    /// <param name="error">What the worker reported, or null if it died or hung.</param>
    public string? Lose(Lease lease, string? error)
    {
        if (!lease.IsAlone)
        {
            foreach (JobSpan before in error is null ? lostOnce.Spans : [lease.Jobs])
            {
                lostTwice.Add(before.Within(lease.Jobs));
            }

            lostOnce.Add(lease.Jobs);
            return null;
        }

        long job = lease.Jobs.First;
        string harm = error is null ? $"stopped each worker that ran it, last {lease.Worker.Name}"
            : $"failed on {lease.Worker.Name}: {error}";
        if (lease.Probe is { } probe)
        {
            return search?.Fail() == true ? Failure($"Point {probe.First} (counting from 0, in job {job})") : null;
        }

        JobRange points = plan.Job(job);
        search = new(job, points);
        return (searches[job] = searches.GetValueOrDefault(job) + 1) > MostSearches
            ? Failure($"Job {job} (points {points.First} to {points.Beyond - 1})")
            : null;

        string Failure(string subject) =>
            $"{subject} {harm.TrimEnd('.')}. Leave it out of the sweep, and please report it as a bug.";
    }
}
