using ClusterSolver.Coordinator.State;
using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>A batch of jobs that is assigned to a worker.</summary>
internal sealed class Lease(JobQueue queue, JobSpan jobs, WorkerConnection worker)
{
    private readonly long givenAt = queue.Time.GetTimestamp();

    public long Id { get; } = worker.NextLeaseId();

    public JobQueue Queue => queue;

    public JobSpan Jobs => jobs;

    public WorkerConnection Worker => worker;

    public int Bytes { get; } = queue.Planned.SizeOf(jobs);

    /// <summary>The seconds that it should take one thread.</summary>
    public double Seconds { get; } = queue.SecondsFor(jobs.Count);

    /// <summary>The seconds of other batches that are ahead of it.</summary>
    public double SecondsQueued { get; } = worker.SecondsHeld / worker.Threads;

    public double Age => queue.Time.GetElapsedTime(givenAt).TotalSeconds;

    /// <summary>Its worker holds nothing else, so if the worker dies, this is why.</summary>
    public bool IsAlone { get; init; }

    /// <summary>The points to try, where only a part of a job is run.</summary>
    public JobRange? Probe { get; init; }

    /// <summary>How many workers were given these jobs before, and were late.</summary>
    public int Copy { get; init; }

    public bool IsLate { get; set; }

    /// <summary>Its blocks have come and are being stored.</summary>
    public bool IsAnswered { get; set; }
}
