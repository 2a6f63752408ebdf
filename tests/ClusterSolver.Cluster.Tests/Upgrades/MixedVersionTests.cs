using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>The released build and this one, running together.</summary>
public class MixedVersionTests
{
    /// <summary>Every kind of plan and of cost, since the released command line must foresee how each is cut into jobs.</summary>
    private static readonly string[] Commands =
    [
        "sweep column beta=1..10@100 alpha=0..1@101 k=0,inf",
        "sweep beam.yaml --points points.csv q=1..4@30",
        "sweep strut.yaml P=0..20@300 k=0..50@30 --summary",
        "sweep column beta=1..4:1 alpha=0..1@2001 k=inf --min-over alpha --outputs p_cr",
        "sweep braced braces=1..3:1 --find k=0..200 --where p_ratio>=7 --outputs p_cr",
        "sensitivity column beta=1..4 alpha=0.3..0.7 --outputs p_cr --samples 4096 --format csv",
        "table dalal-4 --format csv",
    ];

    [Fact]
    public void TheReleasedCommandLineUsesThisCoordinator()
    {
        using LiveCluster cluster = new(["--with-worker", "--threads", "1"]);
        foreach (string command in Commands)
        {
            Assert.Equal(Local(Tool.Assembly, command), On(cluster, Release.Tool, command).Succeeded());
        }

        Finished detached = On(cluster, Release.Tool, $"{Commands[1]} --detach");
        Assert.Contains($"computes with engine {Engine.Version}", detached.Error);
        string own = On(cluster, Tool.Assembly, $"{Commands[1]} --detach").Succeeded().Trim(),
        rows = Local(Tool.Assembly, Commands[1]);
        Assert.Equal(rows, On(cluster, Release.Tool, $"fetch {own}").Succeeded());
        Assert.Equal(rows, On(cluster, Tool.Assembly, $"fetch {detached.Output.Trim()}").Succeeded());
        Assert.Contains(own, On(cluster, Release.Tool, "list").Succeeded());
        On(cluster, Release.Tool, $"delete {own}").Succeeded();

        Finished worker = On(cluster, Release.Tool, "worker");
        Assert.Equal(1, worker.Exit);
        Assert.Contains($"The worker has engine {Release.Version}", worker.Error);
    }

    [Fact]
    public void ThisCommandLineUsesTheReleasedCoordinator()
    {
        using LiveCluster cluster = new(["--with-worker", "--threads", "1"], tool: Release.Tool);
        foreach (string command in Commands)
        {
            Finished run = On(cluster, Tool.Assembly, command);
            Assert.Equal(Local(Release.Tool, command), run.Succeeded());
            Assert.Contains($"computes with engine {Release.Version}", run.Error);
        }

        string id = On(cluster, Tool.Assembly, $"{Commands[1]} --detach").Succeeded().Trim();
        Assert.Equal(Local(Release.Tool, Commands[1]), On(cluster, Tool.Assembly, $"fetch {id}").Succeeded());
        Assert.Matches($"engine +{Release.Version}", On(cluster, Tool.Assembly, $"status {id}").Succeeded());
        Assert.Contains(
            $"ClusterSolver {Release.Version}", On(cluster, Tool.Assembly, "table dalal-4 --format markdown").Succeeded());
    }

    [Fact]
    public void ARequestThatTheVersionsReadDifferentlyIsNeverMislabelled()
    {
        const string Feet = "sweep beam.yaml L=10,12,14ft --outputs P_cr";
        using LiveCluster cluster = new(["--with-worker", "--threads", "1"], tool: Release.Tool);
        Assert.Contains("would misread", On(cluster, Tool.Assembly, Feet).Error);

        cluster.Upgrade();
        Finished old = On(cluster, Release.Tool, Feet);
        Release.AssertAlike(Local(Release.Tool, Feet), old.Succeeded());
        Assert.Contains("warning: ", old.Error);
        string id = On(cluster, Tool.Assembly, $"{Feet} --detach").Succeeded().Trim();
        Assert.Contains("would misread", On(cluster, Release.Tool, $"fetch {id}").Error);
    }

    /// <summary>The steps of docs/operations.md, with work in every state.</summary>
    [Fact]
    public async Task TwoCoordinatorsAreUpgradedInTurn()
    {
        Needs.Unix();
        using NatsCluster nats = new();
        string[] options = ["--nats", nats.Urls, "--lease", "3s"];
        using LiveCluster first = new(options, tool: Release.Tool), second = new(options, tool: Release.Tool);
        string both = $"{first.Url},{second.Url}";
        using ClusterClient any = new(both), upgraded = new(first.Url), waiting = new(second.Url);
        Server oldWorker = second.AddWorker();
        RemoteSweep before = await any.SubmitAsync(Squares.Sweep(5000), "a key");
        await before.UntilAsync(SweepState.Finished);
        second.Coordinator.WaitFor($"Sweep {before.Id} ended");

        // One coordinator of each version. The new worker is turned away by the old one, and goes on to the other.
        first.Upgrade();
        first.AddWorker("--server", $"{second.Url},{first.Url}");
        RemoteSweep byOld = await waiting.SubmitAsync(Squares.Sweep(6000)),
        byNew = await upgraded.SubmitAsync(Squares.Sweep(7000));
        await Squares.CheckAsync(upgraded.Attach(byOld.Id), 6000);
        await Squares.CheckAsync(byNew, 7000);
        await Expect.RefusedAsync(StatusCode.NotFound, "no sweep", () => waiting.Attach(byNew.Id).GetStatusAsync());
        Assert.Equal(before.Id, (await upgraded.SubmitAsync(Squares.Sweep(5000), "a key")).Id);

        // A sweep that loses the last worker of its engine starts again, and the old coordinator says where it went.
        oldWorker.Kill();
        RemoteSweep stranded = await waiting.SubmitAsync(Squares.Sweep(8000));
        await Squares.CheckAsync(upgraded.Attach(stranded.Id), 8000);
        Assert.Contains("ask an upgraded coordinator", (await stranded.UntilAsync(SweepState.Failed)).Message);

        second.Upgrade();
        Assert.Equal(
            [(stranded.Id, Engine.Version), (byNew.Id, Engine.Version), (byOld.Id, Release.Version),
                (before.Id, Release.Version)],
            await waiting.ListSweepsAsync().Where(one => one.State == SweepState.Finished)
                .Select(one => (one.Id, one.EngineVersion)).ToListAsync());
        foreach ((RemoteSweep sweep, long points) in new[] { (before, 5000), (byOld, 6000), (byNew, 7000), (stranded, 8000L) })
        {
            await Squares.CheckAsync(waiting.Attach(sweep.Id), points);
        }
    }

    private static string Local(string tool, string command) => Release.Run(tool, command).Run.Succeeded();

    private static Finished On(LiveCluster cluster, string tool, string command) =>
        Release.Run(tool, $"{command} --server {cluster.Url}").Run;
}
