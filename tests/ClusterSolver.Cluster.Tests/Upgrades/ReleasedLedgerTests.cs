using System.Text.Json.Nodes;
using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>Ledgers that the release wrote, opened by this version.</summary>
public class ReleasedLedgerTests
{
    private static readonly string[] Options = ["--retention", "100000d", "--lease", "2s"];

    [Theory]
    [InlineData("sqlite")]
    [InlineData("jetstream")]
    public async Task FinishedSweepsComeBackByteForByteWithNoWorker(string kind)
    {
        string zip = Release.PathOf($"{kind}.zip");
        using NatsCluster? nats = kind == "jetstream" ? new(data: zip) : null;
        using LiveCluster cluster = nats is null ? new(Options, data: zip) : new([.. Options, "--nats", nats.Urls]);
        using ClusterClient client = new(cluster.Url);
        using Readings readings = new(cluster);
        RecordedSweep[] sweeps = Release.Read<RecordedSweep[]>($"{kind}.json");
        RemoteSweep unfinished = client.Attach(sweeps.Single(sweep => sweep.State == "waiting").Id);
        SweepStatus restarted = await unfinished.UntilAsync(status => status.EngineVersion == Engine.Version);
        Assert.Contains($"changed from {Release.Version} to {Engine.Version}, so it started again", restarted.Message);
        Assert.Equal(0, restarted.PointsDone);

        Assert.True(Engine.IsLater(Engine.Version, Release.Version));
        Assert.Equal(
            sweeps.Reverse().Select(sweep =>
                (sweep.Id, sweep.State, sweep.Id == unfinished.Id ? Engine.Version : Release.Version)),
            JsonNode.Parse(cluster.Run("list", "--format", "json").Succeeded())!.AsArray()
                .Select(sweep => ((string)sweep!["id"]!, (string)sweep["state"]!, (string)sweep["engine"]!)));
        foreach (RecordedSweep sweep in sweeps.Where(sweep => sweep.State == "finished"))
        {
            Assert.Equal(sweep.Hashes, await readings.HashesAsync(Tool.Assembly, sweep.Id, sweep.Rows));
        }

        Assert.Matches($"engine +{Release.Version}", cluster.Run("status", sweeps[0].Id).Succeeded());
        Assert.Contains($"Engine {Release.Version} computed this sweep", cluster.Run("fetch", sweeps[1].Id).Error);

        // The same request again is new work.
        string again = Release.Run(Tool.Assembly, $"{sweeps[0].Command} --detach --server {cluster.Url}").Run.Succeeded().Trim();
        SweepStatus anew = await client.Attach(again).GetStatusAsync();
        Assert.Equal((SweepState.Waiting, 0, Engine.Version), (anew.State, anew.PointsDone, anew.EngineVersion));
    }

    [Fact]
    public async Task TablesAndChartsAreMadeFromTheStoredRows()
    {
        using LiveCluster cluster = new(Options, data: Release.PathOf("sqlite.zip"));
        using ClusterClient client = new(cluster.Url);
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
        RecordedSweep grid = Release.Read<RecordedSweep[]>("sqlite.json")[0];
        List<Dictionary<string, string>> rows = Csv.Parse(cluster.Run("fetch", grid.Id).Succeeded());

        TableFile table = await client.FetchTableAsync(TableDefinition.Of(client.Attach(grid.Id)), "jsonl");
        Assert.Equal(cluster.Run("fetch", grid.Id, "--format", "jsonl").Output, table.Text);
        Assert.Contains(table.Notes, note => note.Contains($"stored values of engine {Release.Version}"));
        await Expect.RefusedAsync(
            StatusCode.InvalidArgument, "no longer here", () =>
                client.FetchTableAsync(TableDefinition.Of(client.Attach(grid.Id)).Option("refine", "2")));

        string route = $"{cluster.WebUrl}/api/sweeps/{grid.Id}", query = "rows=alpha&columns=beta&at.k=10";
        Assert.Contains("<svg", (string)JsonNode.Parse(await http.GetStringAsync($"{route}/slice?width=600&{query}"))!["chart"]!);
        Assert.Contains($"ClusterSolver {Release.Version}", await http.GetStringAsync($"{route}/table/markdown?{query}"));
        Assert.Equal(
            rows.Where(row => row["k"] == "10").Select(row => Csv.Number(row["p_cr"])).Order(),
            (await http.GetStringAsync($"{route}/table/jsonl?{query}")).Trim().Split('\n')
                .Select(line => (double)JsonNode.Parse(line)!["p_cr"]!).Order());
    }

    [Fact]
    public async Task ADamagedBlockIsReportedAndNeverComputedAgain()
    {
        using LiveCluster cluster = new([.. Options, "--with-worker", "--threads", "1"], data: Release.PathOf("sqlite.zip"));
        using ClusterClient client = new(cluster.Url);
        using Scratch scratch = new();
        RecordedSweep[] sweeps = Release.Read<RecordedSweep[]>("sqlite.json");
        await client.Attach(sweeps.Single(sweep => sweep.State == "waiting").Id).CancelAsync();
        string whole = cluster.Run("fetch", sweeps[0].Id).Succeeded();
        long stored = (await client.Attach(sweeps[0].Id).GetStatusAsync()).StoredBytes;
        string path = Rig.BlockFiles(cluster.DataFolder).Single(file => file.Length == stored).FullName;
        byte[] sound = await File.ReadAllBytesAsync(path), damaged = [.. sound];
        damaged[^100] ^= 1;
        await File.WriteAllBytesAsync(path, damaged);

        Finished run = cluster.Run("fetch", sweeps[0].Id, "-o", scratch.PathOf("rows.csv"));
        Assert.Equal(1, run.Exit);
        Assert.Contains($"is damaged or missing, and engine {Release.Version}", run.Error);
        Assert.Empty(Directory.GetFiles(scratch.Root));
        Assert.Equal(damaged, await File.ReadAllBytesAsync(path));

        await File.WriteAllBytesAsync(path, sound);
        Assert.Equal(whole, cluster.Run("fetch", sweeps[0].Id).Succeeded());
    }
}
