using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Coordinator.Storage.JetStream;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace ClusterSolver.Cluster.Tests.Storage;

public abstract class JetStreamContract(int replicas) : LedgerContract, IDisposable
{
    private readonly NatsCluster nats = new(replicas);

    [Fact]
    public async Task CoordinatorsSeeEachOthersFactsInOneOrder()
    {
        await using Opened one = await OpenAsync(), other = await OpenAsync();
        await Task.WhenAll(Enumerable.Range(0, 100)
            .Select(i => (i % 2 == 0 ? one : other).Ledger.RecordAsync(new Claimed("key", i, ""), default)));
        await Task.WhenAll(one.Ledger.CatchUpAsync(default), other.Ledger.CatchUpAsync(default));
        Assert.Equal(100, one.Seen.Count);
        Assert.Equal(one.Seen, other.Seen);
    }

    public void Dispose()
    {
        nats.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected override ILedger Create() => new JetStreamLedger(new(nats.Urls) { Replicas = replicas });

    private protected override async Task MarkAsFormatAsync(int format)
    {
        await using NatsConnection connection = new(new() { Url = nats.Urls });
        NatsJSContext jetStream = new(connection);
        INatsJSStream journal = await jetStream.GetStreamAsync(JetStreamLedger.JournalStream);
        await journal.UpdateAsync(journal.Info.Config with { Description = JetStreamLedger.FormatPrefix + format });
    }
}

public sealed class OneServerLedgerTests() : JetStreamContract(1);

public sealed class ThreeServerLedgerTests() : JetStreamContract(3);
