using System.Diagnostics;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.State;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Whether there is room for more blocks. The caller holds the gate.</summary>
internal sealed class Storage(Registry registry, CoordinatorOptions options, ILogger log)
{
    // These bound the blocks on their way in, and so the coordinator's memory. Each thread can always hold small batches.
    private const long SharedBytes = 40L << 20, BytesForEachThread = 64L << 10;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private LedgerException? refusal;
    private long refusedAt;
    private string? logged;

    public long LeasedBytes { get; set; }

    /// <summary>Why work is paused, or null.</summary>
    public string? Pause => IsOverQuota
        ? $"The coordinator's storage quota of {Sizes.Text(options.QuotaBytes)} is used up. "
            + "Delete sweeps or restart it with a larger --quota, and work carries on by itself."
        : refusal?.Message;

    public bool IsFull => IsOverQuota || refusal is { IsFull: true };

    private bool IsOverQuota => registry.StoredBytes >= options.QuotaBytes;

    /// <summary>After a refusal, one batch now and then finds out whether it is over.</summary>
    public bool TakesMore(int threads) =>
        LeasedBytes < SharedBytes + (threads * BytesForEachThread) && registry.StoredBytes + LeasedBytes < options.QuotaBytes
        && (refusal is null || (LeasedBytes == 0 && Stopwatch.GetElapsedTime(refusedAt) > RetryAfter));

    /// <summary>Notes how the last write went.</summary>
    public void Wrote(LedgerException? error) => (refusal, refusedAt) = (error, Stopwatch.GetTimestamp());

    /// <summary>Logs a change, and forgets a refusal that nothing has put to the test since.</summary>
    public void Review()
    {
        refusal = LeasedBytes == 0 && Stopwatch.GetElapsedTime(refusedAt) > 5 * RetryAfter ? null : refusal;
        if (Pause is var pause && pause != logged)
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
