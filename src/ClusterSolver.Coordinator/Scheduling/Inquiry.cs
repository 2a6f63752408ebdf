using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Narrows a job that stops workers down to one point, by running its pieces one at a time.</summary>
internal sealed class Inquiry(long job, JobRange points)
{
    // A piece costs a round trip and a narrowing costs a worker, so the pieces are many.
    private const int Pieces = 256;

    private JobRange suspect = points;
    private long cleared;

    public long Job => job;

    public JobRange Next => new(suspect.First + cleared, Math.Min(suspect.Count - cleared, ((suspect.Count - 1) / Pieces) + 1));

    /// <summary>The piece did no harm. True if none is left, so that the job is cleared.</summary>
    public bool Pass() => (cleared += Next.Count) == suspect.Count;

    /// <summary>The piece did harm. True if it is one point that has now done so twice.</summary>
    public bool Fail()
    {
        bool proven = suspect.Count == 1;
        (suspect, cleared) = (Next, 0);
        return proven;
    }
}
