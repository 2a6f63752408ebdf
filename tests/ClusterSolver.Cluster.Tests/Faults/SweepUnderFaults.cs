using System.Security.Cryptography;

namespace ClusterSolver.Cluster.Tests.Faults;

/// <summary>A client process that writes one sweep to a file through a cluster, while a test causes faults.</summary>
internal sealed class SweepUnderFaults(string servers, params string[] sweep) : IDisposable
{
    /// <summary>About a second of computing, in some hundreds of jobs.</summary>
    public static readonly string[] Tapered = ["sweep", "tapered", "beta=1..10@500", "power=1..4@400", "--outputs", "p_cr"];

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, Lazy<string>> LocalRuns = [];

    private readonly Scratch scratch = new();
    private readonly ClusterClient api = new(servers);
    private readonly string[] arguments = sweep.Length > 0 ? sweep : Tapered;
    private Server? client;

    public Server Client => client!;

    public ClusterClient Api => api;

    public string Output => scratch.PathOf("out.csv");

    public void Start() => client = Server.Start([.. arguments, "--server", servers, "-o", Output]);

    public async Task<SweepStatus> StatusAsync()
    {
        SweepStatus? newest = null;
        await Wait.UntilAsync(
            async () => (newest = await api.ListSweepsAsync().FirstOrDefaultAsync()) is not null, "the submission");
        return newest!;
    }

    /// <summary>
    /// Lets frozen workers run in short bursts until more is stored. They end frozen, with the sweep under way.
    /// </summary>
    public async Task<SweepStatus> AdvanceAsync(params Server[] workers)
    {
        SweepStatus before = await StatusAsync(), after = before;
        await Wait.UntilAsync(
            async () =>
            {
                Array.ForEach(workers, worker => worker.Signal("CONT"));
                Thread.Sleep(10);
                Array.ForEach(workers, worker => worker.Signal("STOP"));
                return (after = await StatusAsync()).PointsDone > before.PointsDone;
            },
            "progress");
        Assert.InRange(after.PointsDone, 1, after.Points - 1);
        return after;
    }

    public void AssertIdenticalToLocalRun()
    {
        Assert.True(Client.WaitForExit() == 0, Client.Log);
        Assert.Equal(LocalRuns.GetOrAdd(string.Join(' ', arguments), _ => new(RunLocally)).Value, Hash(Output));
        File.Delete(Output);
    }

    public void Dispose()
    {
        client?.Dispose();
        api.Dispose();
        scratch.Dispose();
    }

    private static string Hash(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file));
    }

    private string RunLocally()
    {
        Tool.Run([.. arguments, "-o", scratch.PathOf("local.csv")]).Succeeded();
        return Hash(scratch.PathOf("local.csv"));
    }
}

internal static class Frozen
{
    public static Server AddFrozenWorker(this LiveCluster cluster, params string[] options)
    {
        Needs.Unix();
        Server worker = cluster.AddWorker(options);
        worker.Signal("STOP");
        return worker;
    }
}
