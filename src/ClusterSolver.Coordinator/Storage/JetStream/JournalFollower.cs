using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace ClusterSolver.Coordinator.Storage.JetStream;

/// <summary>Applies the journal's events in order, each once, through any loss of servers.</summary>
internal sealed class JournalFollower : IAsyncDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly NatsJSContext jetStream;
    private readonly Action<long, JournalEvent> apply;
    private readonly CancellationTokenSource stop = new();
    private readonly PriorityQueue<TaskCompletionSource, long> waiting = new();
    private readonly Task following;
    private long sequence;

    public JournalFollower(NatsJSContext jetStream, Action<long, JournalEvent> apply)
    {
        (this.jetStream, this.apply) = (jetStream, apply);
        following = Task.Run(FollowAsync);
    }

    /// <summary>The sequence number of the last event applied.</summary>
    public long Sequence => Volatile.Read(ref sequence);

    /// <summary>Whether the journal answered when last asked.</summary>
    public bool IsCurrent { get; private set; } = true;

    public async ValueTask<long> LastSequenceAsync(CancellationToken cancellation)
    {
        StreamInfo info = (await jetStream.GetStreamAsync(JetStreamLedger.JournalStream, null, cancellation)).Info;
        return info.Config.NumReplicas > 1 && string.IsNullOrEmpty(info.Cluster?.Leader)
            ? throw new NatsJSException("The journal has no leader.")
            : info.State.Messages == 0 ? 0 : (long)info.State.LastSeq;
    }

    public Task ReachAsync(long wanted, CancellationToken cancellation)
    {
        lock (waiting)
        {
            if (sequence >= wanted)
            {
                return Task.CompletedTask;
            }

            TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
            waiting.Enqueue(reached, wanted);
            return reached.Task.WaitAsync(cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await following;
        stop.Dispose();
    }

    // A consumer is lost with its server, often with no error, so it is replaced whenever it may have stalled.
    private async Task FollowAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
            Task[] both = [ConsumeAsync(attempt.Token), UntilStalledAsync(attempt.Token)];
            await Task.WhenAny(both);
            await attempt.CancelAsync();
            await Task.WhenAll([.. both, Task.Delay(100, stop.Token)]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ConsumeAsync(CancellationToken cancellation)
    {
        ConsumerConfig fromHere = new()
        {
            Name = Guid.NewGuid().ToString("N"),
            DeliverPolicy = ConsumerConfigDeliverPolicy.ByStartSequence,
            OptStartSeq = (ulong)Sequence + 1,
            AckPolicy = ConsumerConfigAckPolicy.None,
            InactiveThreshold = TimeSpan.FromSeconds(30),
            MemStorage = true,
            NumReplicas = 1,
        };
        INatsJSConsumer consumer =
            await jetStream.CreateOrUpdateConsumerAsync(JetStreamLedger.JournalStream, fromHere, cancellation);
        NatsJSConsumeOpts pace = new() { MaxMsgs = 1000, Expires = TimeSpan.FromSeconds(10) };
        ulong delivered = 0;
        await foreach (var message in consumer.ConsumeAsync<byte[]>(opts: pace, cancellationToken: cancellation))
        {
            if (message.Metadata?.Sequence is not { } sequence || sequence.Consumer != ++delivered)
            {
                return;
            }

            Take((long)sequence.Stream, message.Data);
        }
    }

    private void Take(long next, byte[]? json)
    {
        if (next > Sequence && JournalEvent.FromJson(json) is { } entry)
        {
            apply(next, entry);
        }

        lock (waiting)
        {
            Volatile.Write(ref sequence, Math.Max(sequence, next));
            while (waiting.TryPeek(out _, out long wanted) && wanted <= sequence)
            {
                waiting.Dequeue().SetResult();
            }
        }
    }

    private async Task UntilStalledAsync(CancellationToken cancellation)
    {
        long last = 0, before;
        do
        {
            before = Sequence;
            try
            {
                last = await LastSequenceAsync(cancellation);
                IsCurrent = true;
            }
            catch (NatsException)
            {
                IsCurrent = false;
            }

            await Task.Delay(PollInterval, cancellation);
        }
        while (Sequence > before || Sequence >= last);
    }
}
