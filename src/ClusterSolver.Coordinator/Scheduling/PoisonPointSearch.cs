using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Finds the point of a poison job that stops workers, by running pieces of the job one at a time.</summary>
internal sealed class PoisonPointSearch(long job, JobRange points)
{
    // Many pieces, because a good one costs only a round trip and each bad one kills a worker.
    private const int Pieces = 256;

    private JobRange suspect = points;
    private long cleared;

    public long Job => job;

    public JobRange Next => new(suspect.First + cleared, Math.Min(suspect.Count - cleared, ((suspect.Count - 1) / Pieces) + 1));

    /// <summary>Records that the piece ran. Returns true if it was the last, so that the job is not poison.</summary>
    public bool Pass() => (cleared += Next.Count) == suspect.Count;

    /// <summary>Records that the piece failed. Returns true if it is one point that has now failed twice.</summary>
    public bool Fail()
    {
        bool proven = suspect.Count == 1;
        (suspect, cleared) = (Next, 0);
        return proven;
    }
}
