using ClusterSolver.Coordinator.Ledgers;

namespace ClusterSolver.Coordinator.State;

/// <summary>One client's asking for a work.</summary>
internal sealed class Submission(long place, Submitted fact, Work work)
{
    public string Id => fact.Topic;

    /// <summary>Its place in the journal, which orders submissions alike on every coordinator.</summary>
    public long Place => place;

    public Submitted Fact => fact;

    /// <summary>The jobs and blocks of its request under its engine.</summary>
    public Work Work { get; set; } = work;

    /// <summary>Whether an upgrade made it start again.</summary>
    public bool WasRestarted { get; set; }

    public long RequestBytes { get; } = fact.Parts.Sum(part => (long)part.Length);

    public Ended? End { get; private set; }

    public bool IsDeleted { get; set; }

    /// <summary>The first ending stands, except that a finished sweep can still be found faulty.</summary>
    public bool TryEnd(Ended end)
    {
        bool stands = (end.Outcome == Outcome.Cancelled || end.Engine == Work.Engine)
            && (End is null || (End.Outcome, end.Outcome) is (Outcome.Finished, Outcome.Failed));
        End = stands ? end : End;
        return stands;
    }
}
