using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.State;

/// <summary>Jobs that another coordinator took off the queue, and when this one learnt of it.</summary>
internal sealed record Claim(JobSpan Jobs, string Coordinator, long SeenAt);

/// <summary>The jobs and blocks of one request, which all its submissions share.</summary>
internal sealed class Work(string key)
{
    private TaskCompletionSource? changed;

    public string Key => key;

    public List<Submission> Submissions { get; } = [];

    public BlockIndex Blocks { get; set; } = new();

    /// <summary>The jobs below this have been taken off a shared ledger's queue.</summary>
    public long Claimed { get; set; }

    public List<Claim> ClaimsOfOthers { get; } = [];

    public int Readers { get; set; }

    /// <summary>The plan, which is in memory only while the work is wanted.</summary>
    public Task<PlannedWork>? Planning { get; set; }

    public PlannedWork? Planned => Planning is { IsCompletedSuccessfully: true } ? Planning.Result : null;

    public RateMeter JobRate { get; set; } = new();

    public long TouchedAt { get; set; }

    /// <summary>A reader counts, because even a finished work may turn out to have a damaged block.</summary>
    public bool IsWanted => Readers > 0 || Submissions.Exists(submission => submission.End is null);

    public bool IsComplete => Planned is { } planned && Blocks.Jobs.Covers(new(0, planned.Plan.JobCount));

    public long PointsDone => Planned is { } planned ? Blocks.Jobs.Spans.Sum(planned.PointsIn) : 0;

    /// <summary>Completes at the next change.</summary>
    public Task Changed => (changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public void Pulse()
    {
        changed?.SetResult();
        changed = null;
    }
}

/// <summary>A work's plan, and its request as workers are sent it.</summary>
internal sealed record PlannedWork(string Key, Plan Plan, byte[] Request)
{
    public long PointsIn(JobSpan jobs) => Plan.Job(jobs.Beyond - 1).Beyond - Plan.Job(jobs.First).First;

    public int BlockSize(long job) => Plan.PayloadSize(Plan.Job(job)) + Block.ChecksumSize;

    /// <summary>The size of the blocks of at most one batch of jobs.</summary>
    public int SizeOf(JobSpan jobs)
    {
        int size = 0;
        for (long job = jobs.First; job < jobs.Beyond; job++)
        {
            size += BlockSize(job);
        }

        return size;
    }

    /// <summary>Whether these are exactly the blocks of these jobs, each with its checksum.</summary>
    public bool AreSound(JobSpan jobs, ReadOnlySpan<byte> blocks)
    {
        for (long job = jobs.First; job < jobs.Beyond; job++)
        {
            int size = BlockSize(job);
            if (size > blocks.Length || !Block.IsSound(blocks[..size], Key, job))
            {
                return false;
            }

            blocks = blocks[size..];
        }

        return blocks.IsEmpty;
    }
}
