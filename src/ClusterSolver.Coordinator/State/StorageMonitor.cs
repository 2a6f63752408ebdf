using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Storage;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.State;

/// <summary>Whether there is room for more blocks. Hold the registry's lock.</summary>
internal sealed class StorageMonitor(Registry registry, CoordinatorOptions options, ILogger log)
{
    // These bound the blocks on their way in, and so the coordinator's memory. Each thread can always hold small batches.
    private const long SharedBytes = 40L << 20, BytesForEachThread = 64L << 10;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private LedgerException? refusal;
    private long refusedAt;
    private string? logged;

    public long LeasedBytes { get; set; }

    /// <summary>Why work is paused, or null.</summary>
    public string? PauseReason => IsOverQuota
        ? $"The coordinator's storage quota of {ByteSizes.Text(options.QuotaBytes)} is used up. "
            + "Delete sweeps or restart it with a larger --quota, and work carries on by itself."
        : refusal?.Message;

    public bool IsFull => IsOverQuota || refusal is { IsFull: true };

    private bool IsOverQuota => registry.StoredBytes >= options.QuotaBytes;

    /// <summary>After a failed write, one batch is assigned each second to test the storage.</summary>
    public bool TakesMore(int threads) =>
        LeasedBytes < SharedBytes + (threads * BytesForEachThread) && registry.StoredBytes + LeasedBytes < options.QuotaBytes
        && (refusal is null || (LeasedBytes == 0 && options.Time.GetElapsedTime(refusedAt) > RetryAfter));

    /// <summary>Records the outcome of a write.</summary>
    public void RecordWrite(LedgerException? error) => (refusal, refusedAt) = (error, options.Time.GetTimestamp());

    /// <summary>Logs a pause or a resumption, and forgets an old write failure if nothing has been written since.</summary>
    public void Review()
    {
        refusal = LeasedBytes == 0 && options.Time.GetElapsedTime(refusedAt) > 5 * RetryAfter ? null : refusal;
        if (PauseReason is var pause && pause != logged)
        {
            logged = pause;
            if (pause is null)
            {
                log.Resumed();
            }
            else
            {
                log.Paused(pause);
            }
        }
    }
}
