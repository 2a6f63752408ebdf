using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>The jobs of one work that this coordinator has still to assign. It is rebuilt after a restart.</summary>
internal sealed class JobQueue(Work work, PlannedWork planned, bool shared, TimeProvider time)
{
    /// <summary>Long enough to make a message and a commit negligible, and short enough for sweeps to alternate.</summary>
    public const double BatchSeconds = 0.1;

    private const int MostBatchJobs = 8192;

    private readonly JobSet ready = new();
    private double? jobSeconds;
    private long largestBatch;

    public TimeProvider Time => time;

    public Work Work => work;

    public PlannedWork Planned => planned;

    public HashSet<Lease> Leases { get; } = [];

    public PoisonJobTracker PoisonJobs { get; } = new(planned.Plan);

    /// <summary>The thread-seconds that it has had. The work with the least goes next.</summary>
    public double ThreadSecondsUsed { get; set; }

    public bool IsClaiming { get; set; }

    public bool HasReady => ready.Count > 0 && !PoisonJobs.Any;

    public bool HasSuspectReady => PoisonJobs.Any && !Leases.Any(lease => lease.IsAlone);

    private long Unclaimed => shared ? Math.Max(0, planned.Plan.JobCount - work.Claimed) : 0;

    public double SecondsFor(long jobs) => (jobSeconds ?? BatchSeconds) * jobs;

    /// <summary>A geometric mean, so that a first batch slowed by compilation is soon forgotten.</summary>
    public void RecordDuration(long jobs, double seconds)
    {
        double each = (double.IsFinite(seconds) ? Math.Clamp(seconds, 1e-6, 3600) : BatchSeconds) / jobs;
        jobSeconds = Math.Sqrt((jobSeconds ?? each) * each);
        largestBatch = Math.Max(largestBatch, jobs);
    }

    /// <summary>Recomputes the ready jobs: those claimed and not stored, leased or claimed by another coordinator.</summary>
    public void Refresh()
    {
        ready.Clear();
        ready.Add(new(0, planned.Plan.JobCount - Unclaimed));
        foreach (JobSpan stored in work.Blocks.Jobs.Spans)
        {
            ready.Remove(stored);
            PoisonJobs.Clear(stored);
        }

        // In order, so that the set is only ever cut near its end.
        foreach (JobSpan taken in Leases.Select(lease => lease.Jobs)
            .Concat(work.ClaimsOfOthers.Select(claim => claim.Jobs)).OrderBy(jobs => jobs.First))
        {
            ready.Remove(taken);
        }
    }

    /// <summary>
    /// The earliest ready jobs, as many as make a batch. Batches shrink near the end, so that threads end together.
    /// </summary>
    public JobSpan Take(int threads)
    {
        double share = Math.Max((ready.Count + Unclaimed) / (2.0 * threads), JobsIn(BatchSeconds / 10));
        JobSpan first = ready.Spans[0];
        long most = Math.Min(first.Count, (long)Math.Min(BatchJobs(threads), share));
        int count = 1;
        for (int bytes = planned.BlockSize(first.First); count < most; count++)
        {
            if ((bytes += planned.BlockSize(first.First + count)) > BlobRef.MostBytes)
            {
                break;
            }
        }

        JobSpan batch = first with { Beyond = first.First + count };
        ready.Remove(batch);
        return batch;
    }

    /// <summary>How many more jobs to take off a shared queue now, so that these threads do not run dry.</summary>
    public long JobsToClaim(int threads) =>
        !IsClaiming && ready.Count < threads * BatchJobs(threads) ? Math.Min(Unclaimed, 2 * threads * BatchJobs(threads)) : 0;

    /// <summary>Takes over the claims of silent coordinators, and if workers are idle, any old claim.</summary>
    public void TakeOver(Dictionary<string, long> heardAt, bool idle)
    {
        double slack = 4 * SecondsFor(1);
        work.ClaimsOfOthers.RemoveAll(claim => time.GetElapsedTime(heardAt[claim.Coordinator]).TotalSeconds > 3 + slack
            || (idle && Unclaimed == 0 && time.GetElapsedTime(claim.SeenAt).TotalSeconds > 1 + slack));
    }

    // In a large cluster batches are longer, so that the coordinator sees about a thousand a second.
    private long BatchJobs(int threads) => JobsIn(Math.Clamp(threads / 1000.0, BatchSeconds, 4));

    // Batches grow by steps, in case the first jobs were cheaper than the rest.
    private long JobsIn(double seconds) =>
        (long)Math.Clamp(seconds / SecondsFor(1), 1, Math.Clamp(8 * largestBatch, 1, MostBatchJobs));
}
