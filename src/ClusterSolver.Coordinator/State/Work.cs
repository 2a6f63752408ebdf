using ClusterSolver.Coordinator.Storage;

namespace ClusterSolver.Coordinator.State;

/// <summary>Jobs that another coordinator took off the queue, and when this one learnt of it.</summary>
internal sealed record Claim(JobSpan Jobs, string Coordinator, long SeenAt);

/// <summary>The jobs and blocks of one request under one engine, which all its submissions share.</summary>
internal sealed class Work(string key, TimeProvider time)
{
    private TaskCompletionSource? changed;

    public string Key => key;

    /// <summary>Known once a submission names this work.</summary>
    public string Engine { get; set; } = "";

    /// <summary>Whether its engine is this coordinator's. The work of another engine is only ever read.</summary>
    public bool IsOwn { get; set; }

    public List<Submission> Submissions { get; } = [];

    public BlockIndex Blocks { get; set; } = new();

    /// <summary>Its latest archive, which lets other engines read it.</summary>
    public Archived? Archive { get; set; }

    /// <summary>False again once a block is found damaged, since the archive shares its blob log.</summary>
    public bool IsArchived { get; set; }

    public long Bytes => Blocks.Bytes + (Archive?.Bytes ?? 0);

    /// <summary>The coordinator that stored its latest blocks.</summary>
    public string LastStoredBy { get; set; } = "";

    /// <summary>When a coordinator of its engine last accepted, claimed or stored any of it.</summary>
    public long AdvancedAt { get; set; }

    /// <summary>The jobs below this have been taken off a shared ledger's queue.</summary>
    public long Claimed { get; set; }

    public List<Claim> ClaimsOfOthers { get; } = [];

    public int Readers { get; set; }

    /// <summary>The plan, which is in memory only while the work is active.</summary>
    public Task<PlannedWork>? Planning { get; set; }

    public PlannedWork? Planned => Planning is { IsCompletedSuccessfully: true } ? Planning.Result : null;

    public RateMeter JobRate { get; set; } = new(time);

    public long ChangedAt { get; set; }

    /// <summary>A reader counts, because even a finished work may turn out to have a damaged block.</summary>
    public bool IsInUse => Readers > 0 || Submissions.Exists(submission => submission.End is null);

    public bool HasFinished => Submissions.Exists(submission => submission.End?.Outcome == Outcome.Finished);

    /// <summary>
    /// Whether this coordinator should compute what it lacks. A finished work is mended while its engine is here.
    /// </summary>
    public bool IsActive => IsOwn && (IsInUse || (!IsArchived && HasFinished));

    public bool IsComplete => Planned is { } planned && Blocks.Jobs.Covers(new(0, planned.Plan.JobCount));

    public long PointsDone => Planned is { } planned ? Blocks.Jobs.Spans.Sum(planned.PointsIn) : 0;

    /// <summary>Completes at the next change.</summary>
    public Task Changed => (changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public void SignalChange()
    {
        changed?.SetResult();
        changed = null;
    }
}
