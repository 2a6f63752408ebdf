using System.IO.Compression;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>Writes the records of tests/Releases with the released build. It runs only when asked for.</summary>
public class ReleaseRecorder
{
    [Fact(Explicit = true)]
    [Trait("Runs", "OnRequest")]
    public async Task RecordCommandsAndCalls()
    {
        Release.Write("commands.json", Release.Lines("commands.txt").ToDictionary(line => line, line =>
            Release.Run(Release.Tool, line) is var (run, files) ? new RecordedCommand(run.Exit, run.Output, files) : null));
        using LiveCluster cluster = new(["--with-worker"], tool: Release.Tool);
        using Readings readings = new(cluster);
        Dictionary<string, string> answers = [];
        foreach (string line in Release.Lines("calls.txt"))
        {
            answers[line] = await readings.CallAsync(line);
        }

        Release.Write("calls.json", answers);
        Release.Write("program.json", new Dictionary<string, string>
        {
            ["library"] = Child.Run(Tool.Dotnet, [Release.Program]).Succeeded(),
            ["client"] = Child.Run(Tool.Dotnet, [Release.Program, cluster.Url]).Succeeded(),
        });
    }

    [Theory(Explicit = true)]
    [Trait("Runs", "OnRequest")]
    [InlineData("sqlite")]
    [InlineData("jetstream")]
    public async Task RecordALedger(string kind)
    {
        using NatsCluster? nats = kind == "jetstream" ? new() : null;
        using LiveCluster cluster = new(nats is null ? [] : ["--nats", nats.Urls], tool: Release.Tool);
        using ClusterClient client = new(cluster.Url);
        using Readings readings = new(cluster);
        Server worker = cluster.AddWorker();
        List<RecordedSweep> sweeps = [];
        foreach (string line in Release.Lines("sweeps.txt"))
        {
            SweepStatus done = await Submit(line).UntilAsync(SweepState.Finished);
            sweeps.Add(new(line, done.Id, "finished", done.Rows, await readings.HashesAsync(Release.Tool, done.Id, done.Rows)));
        }

        // One is left with some of its blocks.
        const string Long = "sweep tapered beta=1..10@100000 power=1..4@20 --outputs p_cr --summary",
            Short = "sweep column k=1,2";
        RemoteSweep unfinished = Submit(Long);
        await unfinished.UntilAsync(status => status.PointsDone > 0);
        worker.Kill();
        sweeps.Add(new(Long, (await unfinished.UntilAsync(SweepState.Waiting)).Id, "waiting", 1, []));
        sweeps.Add(new(Short, (await Submit(Short).CancelAsync()).Id, "cancelled", 2, []));
        foreach (Server server in (Server[])[cluster.Coordinator, .. nats?.Servers ?? []])
        {
            server.Signal("TERM");
            server.WaitForExit();
        }

        File.Delete(Release.PathOf($"{kind}.zip"));
        await ZipFile.CreateFromDirectoryAsync(nats?.StoreFolder ?? cluster.DataFolder, Release.PathOf($"{kind}.zip"));
        Release.Write($"{kind}.json", sweeps);

        RemoteSweep Submit(string line) =>
            client.Attach(Release.Run(Release.Tool, $"{line} --detach --server {cluster.Url}").Run.Succeeded().Trim());
    }
}
