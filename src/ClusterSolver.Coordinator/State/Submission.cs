using ClusterSolver.Coordinator.Storage;

namespace ClusterSolver.Coordinator.State;

/// <summary>A sweep as a client submitted it. Submissions of the same request share one work.</summary>
internal sealed class Submission(long sequence, Submitted entry, Work work)
{
    public string Id => entry.Topic;

    /// <summary>Its sequence number in the journal, which orders submissions alike on every coordinator.</summary>
    public long Sequence => sequence;

    public Submitted Submitted => entry;

    /// <summary>The jobs and blocks of its request under its engine.</summary>
    public Work Work { get; set; } = work;

    /// <summary>Whether an upgrade made it start again.</summary>
    public bool WasRestarted { get; set; }

    public long RequestBytes { get; } = entry.Parts.Sum(part => (long)part.Length);

    public Ended? End { get; private set; }

    public bool IsDeleted { get; set; }

    /// <summary>Only the first ending counts, except that a finished sweep can still fail.</summary>
    public bool TryEnd(Ended end)
    {
        bool stands = (end.Outcome == Outcome.Cancelled || end.Engine == Work.Engine)
            && (End is null || (End.Outcome, end.Outcome) is (Outcome.Finished, Outcome.Failed));
        End = stands ? end : End;
        return stands;
    }
}
