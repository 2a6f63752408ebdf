using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Storage;

/// <summary>The position and length of a blob in a blob log.</summary>
internal readonly record struct BlobRef(long Position, int Length)
{
    public const int MostBytes = Block.MostBytes;
}

/// <summary>A coordinator's storage: one ordered journal of small events, and named append-only logs of blobs.</summary>
/// <remarks>Any call may throw <see cref="LedgerException"/>, and a write that threw may still have happened.</remarks>
internal interface ILedger : IAsyncDisposable
{
    /// <summary>The version of the stored form. A ledger of a later one is refused.</summary>
    const int Format = 2;

    /// <summary>Whether other coordinators may be using it too.</summary>
    bool IsShared { get; }

    bool IsReachable { get; }

    /// <summary>Completes, with the reason, if the journal turns out to have lost events that were already applied.</summary>
    Task<string> Rewound { get; }

    /// <summary>Applies every stored event with its sequence number before it returns, and then each new one.</summary>
    Task OpenAsync(Action<long, JournalEvent> apply, CancellationToken cancellation);

    /// <summary>Returns once the event is stored and applied.</summary>
    Task RecordAsync(JournalEvent entry, CancellationToken cancellation);

    /// <summary>Returns once all events that anyone recorded before the call have been applied.</summary>
    Task CatchUpAsync(CancellationToken cancellation);

    /// <summary>Removes the events on a topic that come before a sequence number.</summary>
    Task ForgetAsync(string topic, long before, CancellationToken cancellation);

    Task<BlobRef> PutAsync(string blobLog, ReadOnlyMemory<byte> bytes, CancellationToken cancellation);

    /// <summary>False if the blob is gone. The bytes are not checked.</summary>
    Task<bool> GetAsync(string blobLog, BlobRef blob, Memory<byte> into, CancellationToken cancellation);

    /// <summary>Removes a whole blob log, given those of its blobs that the caller knows of.</summary>
    Task ClearAsync(string blobLog, IReadOnlyList<BlobRef> known, CancellationToken cancellation);
}

/// <summary>The ledger cannot be used for now. The message names the cause and the fix.</summary>
internal sealed class LedgerException(string message, Exception? cause = null) : IOException(message, cause)
{
    public bool IsFull { get; init; }

    public static string TooNew(string where, int format) =>
        $"The ledger in {where} has format {format}, and this version of ClusterSolver reads up to format {ILedger.Format}. "
        + "Upgrade ClusterSolver, or start a new ledger elsewhere.";
}
