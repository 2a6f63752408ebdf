using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.State;

/// <summary>The state that the journal's events build. <see cref="Lock"/> guards it and the scheduler's state.</summary>
internal sealed class Registry(CoordinatorOptions options)
{
    private readonly HashSet<string> names = [];

    public event Action<Work>? Changed;

    public Lock Lock { get; } = new();

    /// <summary>Names this run of this coordinator in the journal.</summary>
    public string CoordinatorId { get; } = Guid.NewGuid().ToString("N")[..12];

    public Dictionary<string, Submission> Submissions { get; } = [];

    public Dictionary<string, Work> Works { get; } = [];

    public HashSet<Work> ActiveWorks { get; } = [];

    /// <summary>When each coordinator last claimed or stored anything.</summary>
    public Dictionary<string, long> LastActivity { get; } = [];

    /// <summary>Endings that this coordinator has acted on and has still to record.</summary>
    public Queue<Ended> Unrecorded { get; } = [];

    /// <summary>Deletions whose earlier events may still be in the journal, with their sequence numbers.</summary>
    public Queue<(long Sequence, Deleted Fact)> Deletions { get; } = [];

    public long StoredBytes { get; private set; }

    /// <summary>The result streams that are open.</summary>
    public int Readers { get; set; }

    public T Locked<T>(Func<T> read)
    {
        lock (Lock)
        {
            return read();
        }
    }

    public void Apply(long sequence, JournalEvent entry)
    {
        lock (Lock)
        {
            Work? work = entry switch
            {
                Submitted submitted => Submit(sequence, submitted),
                Ended ended => Submissions.GetValueOrDefault(ended.Topic) is { } one && one.TryEnd(ended) ? one.Work : null,
                Deleted deleted => Delete(sequence, deleted),
                Claimed claimed => Claim(claimed),
                Stored stored => Store(stored),
                Damaged damaged => Discard(damaged),
                Archived archived => Archive(archived),
                Restarted restarted => Restart(restarted),
                _ => null,
            };
            if (work is not null)
            {
                NotifyChanged(work);
            }
        }
    }

    /// <summary>Ends the submissions of a work. Call <see cref="NotifyChanged"/> afterwards.</summary>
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
        lock (Lock)
        {
            End(work, Outcome.Failed, message);
            NotifyChanged(work);
        }
    }

    /// <summary>Finishes, activates or removes a work after a change, and wakes those who wait on it.</summary>
    public void NotifyChanged(Work work)
    {
        if (work.IsComplete && work.IsArchived)
        {
            End(work, Outcome.Finished);
        }

        if (!work.IsActive)
        {
            ActiveWorks.Remove(work);
            work.Planning = null;
        }
        else if (ActiveWorks.Add(work))
        {
            work.JobRate = new(options.Time);
        }

        if (work is { Submissions.Count: 0, Bytes: 0, Claimed: 0, Readers: 0 }
            && Works.GetValueOrDefault(work.Key) == work)
        {
            Works.Remove(work.Key);
        }

        work.ChangedAt = options.Time.GetTimestamp();
        work.SignalChange();
        Changed?.Invoke(work);
    }

    private Work WorkOf(string key) => Works.TryGetValue(key, out Work? work) ? work : Works[key] = new(key, options.Time);

    // The key depends on the engine's version, so the blocks of two engines are never mixed.
    private Work WorkOf(Submitted entry, string engine)
    {
        Work work = WorkOf(RequestBytes.Key(entry.Digest, engine));
        (work.Engine, work.IsOwn, work.AdvancedAt) = (engine, engine == options.EngineVersion, options.Time.GetTimestamp());
        return work;
    }

    private Work? Submit(long sequence, Submitted entry)
    {
        if (Submissions.ContainsKey(entry.Topic))
        {
            return null;
        }

        Submission submission = Submissions[entry.Topic] = new(sequence, entry, WorkOf(entry, entry.Engine));
        submission.Work.Submissions.Add(submission);
        StoredBytes += submission.RequestBytes;
        return submission.Work;
    }

    private Work? Restart(Restarted entry)
    {
        if (Submissions.GetValueOrDefault(entry.Topic) is not { End: null, Work: var old } submission
            || old.Engine == entry.Engine)
        {
            return null;
        }

        old.Submissions.Remove(submission);
        (submission.Work, submission.WasRestarted) = (WorkOf(submission.Submitted, entry.Engine), true);
        submission.Work.Submissions.Add(submission);
        NotifyChanged(old);
        return submission.Work;
    }

    private Work? Delete(long sequence, Deleted entry)
    {
        Deletions.Enqueue((sequence, entry));
        if (Submissions.Remove(entry.Topic, out Submission? submission))
        {
            submission.IsDeleted = true;
            submission.Work.Submissions.Remove(submission);
            StoredBytes -= submission.RequestBytes;
            return submission.Work;
        }

        if (Works.TryGetValue(entry.Topic, out Work? work))
        {
            StoredBytes -= work.Bytes;
            (work.Blocks, work.Claimed, work.Archive, work.IsArchived) = (new(), 0, null, false);
            work.ClaimsOfOthers.Clear();
        }

        return work;
    }

    private Work Claim(Claimed entry)
    {
        Work work = WorkOf(entry.Topic);
        LastActivity[entry.Coordinator] = options.Time.GetTimestamp();
        if (entry.Coordinator != CoordinatorId)
        {
            work.ClaimsOfOthers.Add(
                new(new(work.Claimed, work.Claimed + entry.Count), entry.Coordinator, LastActivity[entry.Coordinator]));
        }

        (work.Claimed, work.AdvancedAt) = (work.Claimed + entry.Count, options.Time.GetTimestamp());
        return work;
    }

    private Work Store(Stored entry)
    {
        Work work = WorkOf(entry.Topic);
        LastActivity[entry.Coordinator] = options.Time.GetTimestamp();
        names.Add(entry.Worker);
        names.TryGetValue(entry.Worker, out string? worker);
        long before = work.Blocks.Jobs.Count;
        work.Blocks.Add(new(new(entry.First, entry.First + entry.Count), entry.Blob, worker!));
        work.ClaimsOfOthers.RemoveAll(claim => work.Blocks.Jobs.Covers(claim.Jobs));
        work.JobRate.Add(work.Blocks.Jobs.Count - before);
        (work.LastStoredBy, work.AdvancedAt) = (entry.Coordinator, options.Time.GetTimestamp());
        StoredBytes += entry.Blob.Length;
        return work;
    }

    private Work Discard(Damaged entry)
    {
        Work work = WorkOf(entry.Topic);
        StoredBytes -= work.Blocks.Bytes;
        work.Blocks.Remove(entry.Blob);
        StoredBytes += work.Blocks.Bytes;
        work.IsArchived = false;
        return work;
    }

    private Work? Archive(Archived entry)
    {
        if (!Works.TryGetValue(entry.Topic, out Work? work) || !work.Blocks.Jobs.Covers(new(0, entry.Jobs)))
        {
            return null;
        }

        StoredBytes += entry.Bytes - (work.Archive?.Bytes ?? 0);
        (work.Archive, work.IsArchived) = (entry, true);
        return work;
    }
}
