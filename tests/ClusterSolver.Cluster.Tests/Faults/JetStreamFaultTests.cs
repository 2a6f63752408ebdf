using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Coordinator.Storage.JetStream;
using Grpc.Core;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace ClusterSolver.Cluster.Tests.Faults;

public class JetStreamFaultTests
{
    [Fact]
    public async Task ASweepOutlivesTheStreamLeadersAndThenItsCoordinator()
    {
        using NatsCluster nats = new(3);
        string[] shared = ["--nats", nats.Urls, "--replicas", "3"];
        using LiveCluster first = new(shared), second = new(shared);
        string both = $"{first.Url},{second.Url}";
        Server[] workers = [first.AddFrozenWorker("--server", both), second.AddFrozenWorker()];
        using SweepUnderFaults run = new(both);
        run.Start();
        await run.AdvanceAsync(workers);

        Server leader = nats.LeaderOf(JetStreamLedger.BlobStream);
        leader.Kill();
        await run.AdvanceAsync(workers);
        NatsCluster.Restart(leader);
        leader.WaitFor("(?s)(Route connection created).*Route connection created");
        nats.LeaderOf(JetStreamLedger.JournalStream).Kill();
        await run.AdvanceAsync(workers);

        first.Coordinator.Kill();
        Array.ForEach(workers, worker => worker.Signal("CONT"));
        run.AssertIdenticalToLocalRun();
        workers[0].WaitFor($"Joined {second.Url}");
    }

    [Fact]
    public async Task ACoordinatorStopsIfTheJournalIsRewoundUnderIt()
    {
        using NatsCluster nats = new();
        await using Rig rig = await Rig.StartAsync(options => options with { Nats = new(nats.Urls) });
        await rig.Client.SubmitAsync(Squares.Sweep(10));
        await using NatsConnection connection = new(new() { Url = nats.Urls });
        NatsJSContext jetStream = new(connection);
        INatsJSStream journal = await jetStream.GetStreamAsync(JetStreamLedger.JournalStream);
        await jetStream.DeleteStreamAsync(JetStreamLedger.JournalStream);
        await jetStream.CreateStreamAsync(journal.Info.Config);

        Wire.SubmitSweepRequest next = new() { Spec = Squares.Sweep(20).Spec };
        await Expect.RefusedAsync(
            StatusCode.Unavailable, "has lost the journal", async () => await rig.Stub.SubmitSweepAsync(next));
        await Assert.ThrowsAnyAsync<IOException>(() => rig.Host.Breakdown);
    }

    [Fact]
    public async Task ASweepOutlivesItsOnlyNatsServerAndReadinessFollows()
    {
        using NatsCluster nats = new();
        await using Rig rig = await Rig.StartAsync(options => options with { Nats = new(nats.Urls) });
        ILedger ledger = rig.Host.Get<ILedger>();
        using SemaphoreSlim allowed = new(5);
        _ = rig.AddWorker((job, _) => allowed.Wait(job.Stopped));
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(10_000));
        await sweep.UntilAsync(status => status.PointsDone > 0);

        nats.Servers[0].Kill();
        await Wait.UntilAsync(() => !ledger.IsReachable, "the loss to show");
        allowed.Release(1000);
        NatsCluster.Restart(nats.Servers[0]);
        await Squares.CheckAsync(sweep, 10_000);
        await Wait.UntilAsync(() => ledger.IsReachable, "the return to show");
    }

    [Fact]
    public async Task TwoCoordinatorsDivideASweepAndEachServesAllOfIt()
    {
        using NatsCluster nats = new();
        await using Rig first = await Rig.StartAsync(options => options with { Nats = new(nats.Urls) });
        await using Rig second = await Rig.StartAsync(options => options with { Nats = new(nats.Urls) });
        int[] jobs = [0, 0];
        using CountdownEvent bothBusy = new(2);
        foreach ((int i, Rig rig) in new[] { first, second }.Index())
        {
            _ = rig.AddWorker((job, payload) =>
            {
                // Neither goes on until both have a job, so that one cannot finish the sweep alone.
                _ = jobs[i]++ == 0 && bothBusy.Signal();
                bothBusy.Wait(job.Stopped);
            });
            await rig.WaitForWorkersAsync(1);
        }

        RemoteSweep sweep = await first.Client.SubmitAsync(Squares.Sweep(60_000), "one key");
        Assert.Equal(sweep.Id, (await second.Client.SubmitAsync(Squares.Sweep(60_000), "one key")).Id);
        await Squares.CheckAsync(second.Client.Attach(sweep.Id), 60_000);
        await Squares.CheckAsync(sweep, 60_000);
        Assert.DoesNotContain(0, jobs);

        // Without the queue both would run all 600. A few may be copied when they are late.
        Assert.InRange(jobs.Sum(), 600, 900);

        await second.Client.Attach(sweep.Id).DeleteAsync();
        Assert.Empty(await first.Client.ListSweepsAsync().ToListAsync());
    }
}
