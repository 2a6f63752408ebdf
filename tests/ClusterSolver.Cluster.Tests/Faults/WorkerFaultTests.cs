namespace ClusterSolver.Cluster.Tests.Faults;

public class WorkerFaultTests
{
    [Fact]
    public async Task AMillionPointsAreIdenticalWhenOneOfTwoWorkersIsKilled()
    {
        using LiveCluster cluster = new(["--lease", "10m"]);
        Server doomed = cluster.AddFrozenWorker(), survivor = cluster.AddFrozenWorker();
        using SweepUnderFaults run = new(
            cluster.Url, "sweep", "column", "beta=1..10@40", "alpha=0..1@41", "k=0..500@26", "R=0..50@26");
        run.Start();
        await run.AdvanceAsync(doomed);

        doomed.Kill();
        survivor.Signal("CONT");
        run.AssertIdenticalToLocalRun();
        Assert.True(await Expect.MetricAsync(cluster.WebUrl, "jobs_requeued_total") > 0);
    }

    [Fact]
    public async Task AFrozenWorkerIsDroppedAndRejoinsAndSigtermDrainsAnother()
    {
        using LiveCluster cluster = new(["--lease", "2s"]);
        using SweepUnderFaults run = new(cluster.Url);
        run.Start();
        run.Client.WaitFor("Waiting for a worker");
        Server frozen = cluster.AddFrozenWorker("--name", "frozen");
        await run.AdvanceAsync(frozen);
        cluster.Coordinator.WaitFor("Worker frozen left. The worker's lease ran out");

        Server leaving = cluster.AddFrozenWorker("--name", "leaving");
        await run.AdvanceAsync(leaving);
        leaving.Signal("TERM");
        leaving.Signal("CONT");
        Assert.Equal(0, leaving.WaitForExit());
        cluster.Coordinator.WaitFor(@"info.*Worker leaving left\. \n");
        Assert.Null((await run.StatusAsync()).EndedAt);

        frozen.Signal("CONT");
        run.AssertIdenticalToLocalRun();
    }
}
