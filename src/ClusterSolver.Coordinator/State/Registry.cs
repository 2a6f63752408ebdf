using System.Diagnostics;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.State;

/// <summary>What the journal adds up to. Hold <see cref="Gate"/> to touch it, anything in it, or the scheduler's state.</summary>
internal sealed class Registry(CoordinatorOptions options)
{
    private readonly HashSet<string> names = [];

    public event Action<Work>? Changed;

    public Lock Gate { get; } = new();

    /// <summary>Names this run of this coordinator in the journal.</summary>
    public string Self { get; } = Guid.NewGuid().ToString("N")[..12];

    public Dictionary<string, Submission> Submissions { get; } = [];

    public Dictionary<string, Work> Works { get; } = [];

    public HashSet<Work> Wanted { get; } = [];

    /// <summary>When each coordinator last claimed or stored anything.</summary>
    public Dictionary<string, long> HeardAt { get; } = [];

    /// <summary>Endings that this coordinator has acted on and has still to record.</summary>
    public Queue<Ended> Unrecorded { get; } = [];

    /// <summary>Deletions whose earlier facts may still be in the journal, with their places.</summary>
    public Queue<(long Place, Deleted Fact)> Deletions { get; } = [];

    public long StoredBytes { get; private set; }

    /// <summary>The result streams that are open.</summary>
    public int Readers { get; set; }

    public void Apply(long place, Fact fact)
    {
        lock (Gate)
        {
            Work? work = fact switch
            {
                Submitted submitted => Submit(place, submitted),
                Ended ended => Submissions.GetValueOrDefault(ended.Topic) is { } one && one.TryEnd(ended) ? one.Work : null,
                Deleted deleted => Delete(place, deleted),
                Claimed claimed => Claim(claimed),
                Stored stored => Store(stored),
                Damaged damaged => Discard(damaged),
                Archived archived => Archive(archived),
                Restarted restarted => Restart(restarted),
                _ => null,
            };
            if (work is not null)
            {
                Touch(work);
            }
        }
    }

    /// <summary>Ends every submission of a work that can still end so. The caller then touches the work.</summary>
    public void End(Work work, Outcome outcome, string message = "")
    {
        foreach (Submission submission in work.Submissions)
        {
            Ended ended = new(submission.Id, options.Time.GetUtcNow(), outcome, work.PointsDone, message, work.Engine);
            if (submission.TryEnd(ended))
            {
                Unrecorded.Enqueue(ended);
            }
        }
    }

    public void Fail(Work work, string message)
    {
        lock (Gate)
        {
            End(work, Outcome.Failed, message);
            Touch(work);
        }
    }

    /// <summary>Draws the consequences of a change to a work.</summary>
    public void Touch(Work work)
    {
        if (work.IsComplete && work.IsArchived)
        {
            End(work, Outcome.Finished);
        }

        if (!work.IsWanted)
        {
            Wanted.Remove(work);
            work.Planning = null;
        }
        else if (Wanted.Add(work))
        {
            work.JobRate = new();
        }

        if (work is { Submissions.Count: 0, Bytes: 0, Claimed: 0, Readers: 0 }
            && Works.GetValueOrDefault(work.Key) == work)
        {
            Works.Remove(work.Key);
        }

        work.TouchedAt = Stopwatch.GetTimestamp();
        work.Pulse();
        Changed?.Invoke(work);
    }

    private Work WorkOf(string key) => Works.TryGetValue(key, out Work? work) ? work : Works[key] = new(key);

    // The key depends on the engine's version, so the blocks of two engines are never mixed.
    private Work WorkOf(Submitted fact, string engine)
    {
        Work work = WorkOf(RequestBytes.Key(fact.Digest, engine));
        (work.Engine, work.IsOwn, work.AdvancedAt) = (engine, engine == options.EngineVersion, options.Time.GetTimestamp());
        return work;
    }

    private Work? Submit(long place, Submitted fact)
    {
        if (Submissions.ContainsKey(fact.Topic))
        {
            return null;
        }

        Submission submission = Submissions[fact.Topic] = new(place, fact, WorkOf(fact, fact.Engine));
        submission.Work.Submissions.Add(submission);
        StoredBytes += submission.RequestBytes;
        return submission.Work;
    }

    private Work? Restart(Restarted fact)
    {
        if (Submissions.GetValueOrDefault(fact.Topic) is not { End: null, Work: var old } submission || old.Engine == fact.Engine)
        {
            return null;
        }

        old.Submissions.Remove(submission);
        (submission.Work, submission.WasRestarted) = (WorkOf(submission.Fact, fact.Engine), true);
        submission.Work.Submissions.Add(submission);
        Touch(old);
        return submission.Work;
    }

    private Work? Delete(long place, Deleted fact)
    {
        Deletions.Enqueue((place, fact));
        if (Submissions.Remove(fact.Topic, out Submission? submission))
        {
            submission.IsDeleted = true;
            submission.Work.Submissions.Remove(submission);
            StoredBytes -= submission.RequestBytes;
            return submission.Work;
        }

        if (Works.TryGetValue(fact.Topic, out Work? work))
        {
            StoredBytes -= work.Bytes;
            (work.Blocks, work.Claimed, work.Archive, work.IsArchived) = (new(), 0, null, false);
            work.ClaimsOfOthers.Clear();
        }

        return work;
    }

    private Work Claim(Claimed fact)
    {
        Work work = WorkOf(fact.Topic);
        HeardAt[fact.Coordinator] = Stopwatch.GetTimestamp();
        if (fact.Coordinator != Self)
        {
            work.ClaimsOfOthers.Add(
                new(new(work.Claimed, work.Claimed + fact.Count), fact.Coordinator, HeardAt[fact.Coordinator]));
        }

        (work.Claimed, work.AdvancedAt) = (work.Claimed + fact.Count, options.Time.GetTimestamp());
        return work;
    }

    private Work Store(Stored fact)
    {
        Work work = WorkOf(fact.Topic);
        HeardAt[fact.Coordinator] = Stopwatch.GetTimestamp();
        names.Add(fact.Worker);
        names.TryGetValue(fact.Worker, out string? worker);
        long before = work.Blocks.Jobs.Count;
        work.Blocks.Add(new(new(fact.First, fact.First + fact.Count), fact.Parcel, worker!));
        work.ClaimsOfOthers.RemoveAll(claim => work.Blocks.Jobs.Covers(claim.Jobs));
        work.JobRate.Add(work.Blocks.Jobs.Count - before);
        (work.LastStoredBy, work.AdvancedAt) = (fact.Coordinator, options.Time.GetTimestamp());
        StoredBytes += fact.Parcel.Length;
        return work;
    }

    private Work Discard(Damaged fact)
    {
        Work work = WorkOf(fact.Topic);
        StoredBytes -= work.Blocks.Bytes;
        work.Blocks.Remove(fact.Parcel);
        StoredBytes += work.Blocks.Bytes;
        work.IsArchived = false;
        return work;
    }

    private Work? Archive(Archived fact)
    {
        if (!Works.TryGetValue(fact.Topic, out Work? work) || !work.Blocks.Jobs.Covers(new(0, fact.Jobs)))
        {
            return null;
        }

        StoredBytes += fact.Bytes - (work.Archive?.Bytes ?? 0);
        (work.Archive, work.IsArchived) = (fact, true);
        return work;
    }
}
