namespace ClusterSolver.Cluster.Tests.Faults;

public class CoordinatorFaultTests
{
    [Fact]
    public async Task AKilledCoordinatorCarriesOnWithoutRecomputing()
    {
        using LiveCluster cluster = new();
        Server worker = cluster.AddFrozenWorker();
        using Ordeal ordeal = new(cluster.Url);
        ordeal.Start();
        await ordeal.AdvanceAsync(worker);
        SweepStatus before = await ordeal.AdvanceAsync(worker);

        cluster.RestartCoordinator();
        SweepStatus after = await ordeal.StatusAsync();
        Assert.InRange(after.PointsDone, before.PointsDone, after.Points - 1);
        worker.Signal("CONT");
        ordeal.AssertIdenticalToLocalRun();
        Assert.Equal(after.Points - after.PointsDone, (await ordeal.Api.ListWorkersAsync()).Single().PointsDone);
    }

    [Fact]
    public async Task AKilledClientFindsItsWorkAgainAndADamagedBlockIsRunAgain()
    {
        using LiveCluster cluster = new();
        Server worker = cluster.AddFrozenWorker();
        using Ordeal ordeal = new(cluster.Url);
        ordeal.Start();
        await ordeal.AdvanceAsync(worker);
        ordeal.Client.Kill();
        Assert.False(File.Exists(ordeal.Output));

        ordeal.Client.Restart();
        worker.Signal("CONT");
        ordeal.AssertIdenticalToLocalRun();
        Assert.Equal(200_000, await Expect.MetricAsync(cluster.WebUrl, "points_stored_total"));

        Chaos.FlipBit(Rig.BlockFiles(cluster.DataFolder).Single().FullName, new Random(1));
        ordeal.Client.Restart();
        ordeal.AssertIdenticalToLocalRun();
        Assert.Equal(1, await Expect.MetricAsync(cluster.WebUrl, "blocks_damaged_total"));
    }

    [Fact]
    public async Task InterruptingAClientCancelsItsSweepAndLeavesNoFile()
    {
        Needs.Unix();
        using LiveCluster cluster = new();
        using Ordeal ordeal = new(cluster.Url);
        ordeal.Start();
        ordeal.Client.WaitFor("Waiting for a worker");

        // Shells start background jobs with SIGINT ignored, and the command treats both signals alike.
        ordeal.Client.Signal("TERM");
        Assert.Equal(130, ordeal.Client.WaitForExit());
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(ordeal.Output)!));
        Assert.Equal(SweepState.Cancelled, (await ordeal.StatusAsync()).State);

        cluster.Coordinator.Signal("TERM");
        Assert.Equal(0, cluster.Coordinator.WaitForExit());
    }
}
