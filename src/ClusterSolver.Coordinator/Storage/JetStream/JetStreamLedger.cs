using System.Globalization;
using System.Net.Sockets;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Models;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using Polly;

namespace ClusterSolver.Coordinator.Storage.JetStream;

/// <summary>A ledger that coordinators share: one stream for the journal, and one for the blob logs.</summary>
/// <remarks>It only appends, reads by sequence and deletes, which hold at any number of replicas on NATS 2.9 and later.</remarks>
internal sealed class JetStreamLedger : ILedger
{
    public const string JournalStream = "CLUSTERSOLVER_JOURNAL", BlobStream = "CLUSTERSOLVER_SHELVES";
    public const string FormatPrefix = "ClusterSolver ledger, format ";
    private const string JournalSubjects = "clustersolver.journal.", BlobSubjects = "clustersolver.shelf.";
    private const int StreamNotFound = 10059, MessageNotFound = 10037, SequenceNotFound = 10043, NotDeleted = 10057;

    // Long enough for several elections, each of which stalls a stream for 5 to 7 s.
    private static readonly TimeSpan RetryLimit = TimeSpan.FromSeconds(30);

    private readonly NatsSettings settings;
    private readonly NatsConnection connection;
    private readonly NatsJSContext jetStream;
    private readonly ResiliencePipeline retries;
    private readonly TaskCompletionSource<string> rewound = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private JournalFollower? follower;
    private INatsJSStream? journal, blobLogs;

    public JetStreamLedger(NatsSettings settings)
    {
        this.settings = settings;
        connection = new(settings.ToOptions());
        jetStream = new(connection);
        retries = new ResiliencePipelineBuilder().AddTimeout(RetryLimit).AddRetry(new()
        {
            ShouldHandle = attempt => new(attempt.Outcome.Exception is NatsException error && !IsFull(error) && !IsFinal(error)),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(50),
            MaxDelay = TimeSpan.FromMilliseconds(500),
            UseJitter = true,
        }).Build();
    }

    public bool IsShared => true;

    public bool IsReachable => connection.ConnectionState == NatsConnectionState.Open && follower is { IsCurrent: true };

    public Task<string> Rewound => rewound.Task;

    public async Task OpenAsync(Action<long, JournalEvent> apply, CancellationToken cancellation)
    {
        await ConnectAsync(cancellation);
        journal = await EnsureAsync(JournalStream, JournalSubjects, cancellation);
        blobLogs = await EnsureAsync(BlobStream, BlobSubjects, cancellation);
        follower = new(jetStream, apply);
        await follower.ReachAsync(await TryAsync(follower.LastSequenceAsync, cancellation), cancellation);
    }

    public async Task RecordAsync(JournalEvent entry, CancellationToken cancellation)
    {
        long seen = follower!.Sequence,
        sequence = await PublishAsync(JournalSubjects + entry.Topic, entry.ToJson(), cancellation);
        if (sequence <= seen)
        {
            rewound.TrySetResult(
                $"NATS at {settings} has lost the journal's latest facts, as after a power cut. Restart every coordinator.");
            throw new LedgerException(await Rewound);
        }

        await ReachAsync(sequence, cancellation);
    }

    public async Task CatchUpAsync(CancellationToken cancellation) =>
        await ReachAsync(await TryAsync(follower!.LastSequenceAsync, cancellation), cancellation);

    // The last event always stays, for followers to catch up to.
    public Task ForgetAsync(string topic, long before, CancellationToken cancellation) =>
        DeleteEachAsync(journal!, JournalSubjects + topic, Math.Min(before, follower!.Sequence), cancellation);

    public async Task<BlobRef> PutAsync(string blobLog, ReadOnlyMemory<byte> bytes, CancellationToken cancellation) =>
        new(await PublishAsync(BlobSubjects + blobLog, bytes, cancellation), bytes.Length);

    public Task<bool> GetAsync(string blobLog, BlobRef blob, Memory<byte> into, CancellationToken cancellation) => TryAsync(
        async token =>
        {
            var wanted = new StreamMsgGetRequest { Seq = (ulong)blob.Position };
            using NatsMemoryOwner<byte> direct = (
                await blobLogs!.GetDirectAsync<NatsMemoryOwner<byte>>(wanted, null, token)).Data;
            if (direct.Length == into.Length)
            {
                return direct.Memory.TryCopyTo(into);
            }

            // Any replica answers a direct read, and may lag. Only the leader knows that a blob is gone.
            return await AskLeaderAsync(blobLogs, wanted, token) is { } kept && kept.Data.Length == into.Length
                && kept.Data.TryCopyTo(into);
        },
        cancellation);

    public async Task ClearAsync(string blobLog, IReadOnlyList<BlobRef> known, CancellationToken cancellation)
    {
        foreach (BlobRef[] some in known.OrderBy(blob => blob.Position).Chunk(16))
        {
            await Task.WhenAll(some.Select(blob => DeleteAsync(blobLogs!, blob.Position, cancellation)));
        }

        await DeleteEachAsync(blobLogs!, BlobSubjects + blobLog, long.MaxValue, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await (follower?.DisposeAsync() ?? default);
        await connection.DisposeAsync();
    }

    // Over the account's limit, the server's, or the stream's.
    private static bool IsFull(Exception error) =>
        error is NatsJSApiException { Error.ErrCode: 10002 or 10023 or 10047 or 10077 };

    // Replicas without a cluster, or no JetStream for this account.
    private static bool IsFinal(Exception error) => error is NatsJSApiException { Error.ErrCode: 10074 or 10039 or 10076 };

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        // Servers that are started together with the coordinator get ten seconds to come up.
        ResiliencePipeline starting = new ResiliencePipelineBuilder().AddRetry(new()
        {
            ShouldHandle = attempt => new(attempt.Outcome.Exception?.GetBaseException()
                is SocketException { SocketErrorCode: SocketError.ConnectionRefused }),
            MaxRetryAttempts = 40,
            Delay = TimeSpan.FromMilliseconds(250),
        }).Build();
        try
        {
            await starting.ExecuteAsync(_ => connection.ConnectAsync(), cancellation);
        }
        catch (NatsException error)
        {
            throw new LedgerException(
                $"Cannot connect to NATS at {settings}: {error.GetBaseException().Message.TrimEnd('.')}. "
                + "Check --nats, its credentials and --nats-ca-file.");
        }

        if (connection.ServerInfo is { JetStreamAvailable: false } or { MaxPayload: < 1 << 20 })
        {
            throw new InputException($"NATS at {settings} needs JetStream (nats-server -js) and a max_payload of at least 1MB.");
        }
    }

    private async Task<INatsJSStream> EnsureAsync(string name, string subjects, CancellationToken cancellation)
    {
        INatsJSStream stream = await TryAsync(
            async token =>
            {
                try
                {
                    return await jetStream.GetStreamAsync(name, null, token);
                }
                catch (NatsJSApiException error) when (error.Error.ErrCode == StreamNotFound)
                {
                    StreamConfig wanted = new(name, [subjects + "*"])
                    {
                        Description = FormatPrefix + ILedger.Format,
                        NumReplicas = settings.Replicas,
                        AllowDirect = true,
                    };
                    return await jetStream.CreateStreamAsync(wanted, token);
                }
            },
            cancellation);

        StreamConfig found = stream.Info.Config;
        return !int.TryParse(found.Description?.Replace(FormatPrefix, ""), CultureInfo.InvariantCulture, out int format)
            ? throw new InputException($"The stream {name} in NATS at {settings} is not a ClusterSolver ledger.")
            : format > ILedger.Format ? throw new InputException(LedgerException.TooNew($"NATS at {settings}", format))
            : found.NumReplicas < settings.Replicas ? throw new InputException(
                $"The stream {name} has {found.NumReplicas} of the {settings.Replicas} replicas asked for. "
                + $"Give --replicas {found.NumReplicas}, or raise them with "
                + $"'nats stream edit {name} --replicas {settings.Replicas}'.")
            : stream;
    }

    private Task<long> PublishAsync(string subject, ReadOnlyMemory<byte> bytes, CancellationToken cancellation)
    {
        // With one id for all attempts, a retry after a lost acknowledgement is not stored twice.
        var once = new NatsJSPubOpts { MsgId = Guid.NewGuid().ToString("N") };
        return TryAsync(
            async token =>
            {
                PubAckResponse ack = await jetStream.PublishAsync(subject, bytes, opts: once, cancellationToken: token);
                return ack.Error is not null ? throw new NatsJSApiException(ack.Error)
                    : ack.Seq == 0 ? throw new NatsJSException("The message is not stored yet.") : (long)ack.Seq;
            },
            cancellation);
    }

    private static async ValueTask<StoredMessage?> AskLeaderAsync(
        INatsJSStream stream, StreamMsgGetRequest wanted, CancellationToken token)
    {
        try
        {
            return (await stream.GetAsync(wanted, token)).Message;
        }
        catch (NatsJSApiException error) when (error.Error.ErrCode == MessageNotFound)
        {
            return null;
        }
    }

    // On older servers a purge by subject frees none of the storage limit, and moves consumers past events not yet seen.
    private async Task DeleteEachAsync(INatsJSStream stream, string subject, long before, CancellationToken cancellation)
    {
        // All are found before any is deleted: 2.9 loses sight of a subject's messages when they go out of order.
        List<long> found = [];
        long sequence = 0;
        while (await TryAsync(NextAsync, cancellation) is { } next && (sequence = (long)next.Seq) < before)
        {
            found.Add(sequence);
        }

        foreach (long message in found)
        {
            await DeleteAsync(stream, message, cancellation);
        }

        ValueTask<StoredMessage?> NextAsync(CancellationToken token) =>
            AskLeaderAsync(stream, new() { Seq = (ulong)sequence + 1, NextBySubj = subject }, token);
    }

    private Task<bool> DeleteAsync(INatsJSStream stream, long sequence, CancellationToken cancellation) => TryAsync(
        async token =>
        {
            try
            {
                StreamMsgDeleteRequest request = new() { Seq = (ulong)sequence, NoErase = true };
                return (await jetStream.DeleteMessageAsync(stream.Info.Config.Name!, request, token)).Success;
            }
            catch (NatsJSApiException error) when (error.Error.ErrCode is MessageNotFound or SequenceNotFound or NotDeleted)
            {
                return false;
            }
        },
        cancellation);

    private Task<bool> ReachAsync(long sequence, CancellationToken cancellation) => TryAsync(
        async token =>
        {
            await follower!.ReachAsync(sequence, token);
            return true;
        },
        cancellation);

    private async Task<T> TryAsync<T>(Func<CancellationToken, ValueTask<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await retries.ExecuteAsync(call, cancellation);
        }
        catch (NatsException error) when (IsFull(error))
        {
            throw new LedgerException(
                $"JetStream's storage is full ({error.Message}). Give it more or delete sweeps, and work carries on by itself.")
            { IsFull = true };
        }
        catch (NatsException error)
        {
            throw new LedgerException($"NATS at {settings} refused: {error.Message}.", error);
        }
        catch (Polly.Timeout.TimeoutRejectedException)
        {
            throw new LedgerException(
                $"JetStream at {settings} has not answered for {RetryLimit.TotalSeconds} s. "
                + $"It needs most of its servers up, and at least as many as --replicas to begin with.");
        }
    }
}
