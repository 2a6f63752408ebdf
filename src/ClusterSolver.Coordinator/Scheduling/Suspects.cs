using ClusterSolver.Coordinator.State;
using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Tells a work's jobs that stop workers from those that only happened to be there.</summary>
/// <remarks>A job lost twice is run alone. Only one that is lost while alone is blamed, and then narrowed down.</remarks>
internal sealed class Suspects(Plan plan)
{
    private const int MostInquiries = 3;

    private readonly JobSet lostOnce = new(), lostTwice = new();
    private readonly Dictionary<long, int> inquiries = [];
    private Inquiry? inquiry;

    /// <summary>While there are any, the work's other jobs wait, so that few workers are lost.</summary>
    public bool Any => lostTwice.Count > 0;

    public Lease Next(Backlog backlog, WorkerLink worker)
    {
        long job = inquiry?.Job ?? lostTwice.Spans[0].First;
        return new(backlog, new(job, job + 1), worker) { IsAlone = true, Probe = inquiry?.Next };
    }

    public void Clear(JobSpan stored)
    {
        lostOnce.Remove(stored);
        lostTwice.Remove(stored);
        inquiry = inquiry is not null && lostTwice.Covers(new(inquiry.Job, inquiry.Job + 1)) ? inquiry : null;
    }

    public void PassProbe() => inquiry = inquiry?.Pass() == false ? inquiry : null;

    /// <summary>Notes a lease that came to nothing, and gives the verdict if the work cannot be finished.</summary>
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
            return inquiry?.Fail() == true ? Verdict($"Point {probe.First} (counting from 0, in job {job})") : null;
        }

        JobRange points = plan.Job(job);
        inquiry = new(job, points);
        return (inquiries[job] = inquiries.GetValueOrDefault(job) + 1) > MostInquiries
            ? Verdict($"Job {job} (points {points.First} to {points.Beyond - 1})")
            : null;

        string Verdict(string culprit) =>
            $"{culprit} {harm.TrimEnd('.')}. Leave it out of the sweep, and please report it as a bug.";
    }
}
