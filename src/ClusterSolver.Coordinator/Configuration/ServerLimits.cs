namespace ClusterSolver.Coordinator.Configuration;

/// <summary>
/// The limits of one coordinator. Past any of these the answer is RESOURCE_EXHAUSTED or INVALID_ARGUMENT, at once.
/// </summary>
internal static class ServerLimits
{
    public const int SweepsQueued = 1000;

    /// <summary>One request, which is room for a million listed points of 30 columns.</summary>
    public const int MessageBytes = 256_000_000;

    /// <summary>The requests of unfinished sweeps are held in memory.</summary>
    public const long QueuedRequestBytes = 1_000_000_000;

    /// <summary>For each client address.</summary>
    public const int RequestsPerSecond = 500, RequestBurst = 5000;

    public const int Readers = 500;

    /// <summary>A table is pivoted and written in memory, a few at a time.</summary>
    public const int TableValues = 2_000_000, TablesAtOnce = 2;

    public const int KeyLength = 200;

    public const int WorkerThreads = 4096;

    /// <summary>A batch of blocks, with room to spare.</summary>
    public const int WorkerMessageBytes = 1 << 20;
}
