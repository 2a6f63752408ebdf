namespace ClusterSolver.Cluster.Tests.Faults;

public class CoordinatorFaultTests
{
    [Fact]
    public async Task AKilledCoordinatorCarriesOnWithoutRecomputing()
    {
        using LiveCluster cluster = new();
        Server worker = cluster.AddFrozenWorker();
        using SweepUnderFaults run = new(cluster.Url);
        run.Start();
        await run.AdvanceAsync(worker);
        SweepStatus before = await run.AdvanceAsync(worker);

        cluster.RestartCoordinator();
        SweepStatus after = await run.StatusAsync();
        Assert.InRange(after.PointsDone, before.PointsDone, after.Points - 1);
        worker.Signal("CONT");
        run.AssertIdenticalToLocalRun();
        Assert.Equal(after.Points - after.PointsDone, (await run.Api.ListWorkersAsync()).Single().PointsDone);
    }

    [Fact]
    public async Task AKilledClientFindsItsWorkAgainAndADamagedBlockIsRunAgain()
    {
        using LiveCluster cluster = new();
        Server worker = cluster.AddFrozenWorker();
        using SweepUnderFaults run = new(cluster.Url);
        run.Start();
        await run.AdvanceAsync(worker);
        run.Client.Kill();
        Assert.False(File.Exists(run.Output));

        run.Client.Restart();
        worker.Signal("CONT");
        run.AssertIdenticalToLocalRun();
        Assert.Equal(200_000, await Expect.MetricAsync(cluster.WebUrl, "points_stored_total"));

        Chaos.FlipBit(Rig.BlockFiles(cluster.DataFolder).Single().FullName, new Random(1));
        run.Client.Restart();
        run.AssertIdenticalToLocalRun();
        Assert.Equal(1, await Expect.MetricAsync(cluster.WebUrl, "blocks_damaged_total"));
    }

    [Fact]
    public async Task InterruptingAClientCancelsItsSweepAndLeavesNoFile()
    {
        Needs.Unix();
        using LiveCluster cluster = new();
        using SweepUnderFaults run = new(cluster.Url);
        run.Start();
        run.Client.WaitFor("Waiting for a worker");

        // Shells start background jobs with SIGINT ignored, and the command treats both signals alike.
        run.Client.Signal("TERM");
        Assert.Equal(130, run.Client.WaitForExit());
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(run.Output)!));
        Assert.Equal(SweepState.Cancelled, (await run.StatusAsync()).State);

        cluster.Coordinator.Signal("TERM");
        Assert.Equal(0, cluster.Coordinator.WaitForExit());
    }
}
