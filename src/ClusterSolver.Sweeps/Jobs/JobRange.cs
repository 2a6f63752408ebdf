namespace ClusterSolver.Sweeps.Jobs;

/// <summary>Consecutive point indices.</summary>
public readonly record struct JobRange(long First, long Count)
{
    public long Beyond => First + Count;
}
