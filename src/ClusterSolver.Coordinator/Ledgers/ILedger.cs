using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.Ledgers;

/// <summary>Where some bytes lie on a shelf.</summary>
internal readonly record struct Parcel(long Position, int Length)
{
    public const int MostBytes = Block.MostBytes;
}

/// <summary>All that a coordinator keeps: one ordered journal of small facts, and named shelves of bytes.</summary>
/// <remarks>Any call may throw <see cref="LedgerException"/>, and a write that threw may still have happened.</remarks>
internal interface ILedger : IAsyncDisposable
{
    /// <summary>The version of the stored form. A ledger of a later one is refused.</summary>
    const int Format = 2;

    /// <summary>Whether other coordinators may be using it too.</summary>
    bool IsShared { get; }

    bool IsReachable { get; }

    /// <summary>Completes, with the reason, if the journal turns out to have lost facts that were handed over.</summary>
    Task<string> Rewound { get; }

    /// <summary>Hands over every fact with its place in the journal: those so far before it returns, then each new one.</summary>
    Task OpenAsync(Action<long, Fact> apply, CancellationToken cancellation);

    /// <summary>Returns once the fact is kept and has been handed over.</summary>
    Task RecordAsync(Fact fact, CancellationToken cancellation);

    /// <summary>Returns once all facts that anyone recorded before the call have been handed over.</summary>
    Task CatchUpAsync(CancellationToken cancellation);

    /// <summary>Removes the facts on a topic that come before a place.</summary>
    Task ForgetAsync(string topic, long before, CancellationToken cancellation);

    Task<Parcel> PutAsync(string shelf, ReadOnlyMemory<byte> bytes, CancellationToken cancellation);

    /// <summary>False if the parcel is gone. The bytes are not checked.</summary>
    Task<bool> GetAsync(string shelf, Parcel parcel, Memory<byte> into, CancellationToken cancellation);

    /// <summary>Removes a whole shelf, given those of its parcels that the caller knows of.</summary>
    Task ClearAsync(string shelf, IReadOnlyList<Parcel> known, CancellationToken cancellation);
}

/// <summary>The ledger cannot be used for now. The message names the cause and the fix.</summary>
internal sealed class LedgerException(string message, Exception? cause = null) : IOException(message, cause)
{
    public bool IsFull { get; init; }

    public static string TooNew(string where, int format) =>
        $"The ledger in {where} has format {format}, and this version of ClusterSolver reads up to format {ILedger.Format}. "
        + "Upgrade ClusterSolver, or start a new ledger elsewhere.";
}
