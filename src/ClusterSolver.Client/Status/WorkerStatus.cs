namespace ClusterSolver.Client;

/// <summary>A connected worker at one moment.</summary>
public sealed class WorkerStatus
{
    private readonly Wire.WorkerStatus worker;

    internal WorkerStatus(Wire.WorkerStatus worker) => this.worker = worker;

    /// <summary>What it calls itself.</summary>
    public string Name => worker.Name;

    /// <summary>Its computing threads.</summary>
    public int Threads => worker.Threads;

    /// <summary>The points that it has computed since it joined.</summary>
    public long PointsDone => worker.PointsDone;

    /// <summary>Its recent rate.</summary>
    public double PointsPerSecond => worker.PointsPerSecond;

    /// <summary>Whether it is finishing its jobs in order to leave.</summary>
    public bool IsDraining => worker.Draining;
}
