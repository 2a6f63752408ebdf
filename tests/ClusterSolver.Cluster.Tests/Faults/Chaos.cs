using System.Globalization;

namespace ClusterSolver.Cluster.Tests.Faults;

/// <summary>
/// Seeded random faults on real processes. CLUSTERSOLVER_CHAOS_FAULTS and CLUSTERSOLVER_CHAOS_SEED make a long run.
/// </summary>
public sealed class Chaos(ITestOutputHelper output)
{
    private readonly Random random = new(Setting("SEED") ?? 1);

    [Fact]
    public async Task OnTheEmbeddedLedger()
    {
        using LiveCluster cluster = new(["--lease", "2s"]);
        await RunAsync(Setting("FAULTS") ?? 8, [cluster], ("damage a block", () =>
        {
            Array.ForEach(Rig.BlockFiles(cluster.DataFolder), file => FlipBit(file.FullName, random));
        }
        ));
    }

    [Fact]
    public async Task OnJetStream()
    {
        using NatsCluster nats = new(3);
        string[] shared = ["--lease", "2s", "--nats", nats.Urls, "--replicas", "3"];
        using LiveCluster first = new(shared), second = new(shared);
        await RunAsync(Setting("FAULTS") ?? 3, [first, second], ("kill a NATS server", () =>
        {
            NatsCluster.Restart(Pick(nats.Servers));

            // Three replicas promise to survive the loss of one, so the next fault waits until a write gets through.
            first.Run("delete", first.Run("sweep", "column", "--detach").Succeeded().Trim()).Succeeded();
        }
        ));
    }

    internal static void FlipBit(string path, Random random)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        long at = file.Position = random.NextInt64(file.Length);
        if (file.ReadByte() is >= 0 and int value)
        {
            file.Position = at;
            file.WriteByte((byte)(value ^ 16));
        }
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable($"CLUSTERSOLVER_CHAOS_{name}") is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private async Task RunAsync(int count, LiveCluster[] clusters, (string Name, Action Cause) ledgerFault)
    {
        string servers = string.Join(',', clusters.Select(cluster => cluster.Url));
        string reversed = string.Join(',', servers.Split(',').Reverse());
        Server[] workers = [clusters[0].AddFrozenWorker("--server", servers), clusters[0].AddFrozenWorker("--server", reversed)];
        using SweepUnderFaults run = new(servers);
        (string Name, Action Cause)[] faults =
        [
            ("kill a worker", () => Rejoin(Pick(workers))),
            ("drain a worker", () => Drain(Pick(workers))),
            ("freeze the workers", () => Thread.Sleep(random.Next(3000))),
            ("kill a coordinator", () => Pick(clusters).RestartCoordinator()),
            ("freeze a coordinator", () => Freeze(Pick(clusters).Coordinator)),
            ("kill the client", () => run.Client.Restart()),
            ("freeze the client", () => Freeze(run.Client)),
            ledgerFault,
        ];
        run.Start();
        Queue<(string Name, Action Cause)> pending = [];
        for (int fault = 0; fault < count; fault++)
        {
            // Workers run only in short bursts, so that each fault finds a sweep under way. Late in one, the next is started.
            if (await run.StatusAsync() is var status && status.PointsDone > status.Points / 2)
            {
                await FinishAsync(run, workers);
                run.Client.Restart();
            }

            await run.AdvanceAsync(workers);
            pending = pending.Count > 0 ? pending : new(faults.OrderBy(_ => random.Next()));
            output.WriteLine($"{fault}: {pending.Peek().Name} at {status.PointsDone} points");
            pending.Dequeue().Cause();
        }

        await FinishAsync(run, workers);
    }

    private static async Task FinishAsync(SweepUnderFaults run, Server[] workers)
    {
        Array.ForEach(workers, worker => worker.Signal("CONT"));
        run.AssertIdenticalToLocalRun();
        Array.ForEach(workers, worker => worker.Signal("STOP"));
        foreach (SweepStatus done in await run.Api.ListSweepsAsync().ToListAsync())
        {
            await run.Api.Attach(done.Id).DeleteAsync();
        }
    }

    private static void Rejoin(Server worker)
    {
        worker.Restart();
        worker.WaitFor("Joined ");
        worker.Signal("STOP");
    }

    private static void Drain(Server worker)
    {
        worker.Signal("TERM");
        worker.Signal("CONT");
        Assert.Equal(0, worker.WaitForExit());
        Rejoin(worker);
    }

    private void Freeze(Server server)
    {
        server.Signal("STOP");
        Thread.Sleep(random.Next(3000));
        server.Signal("CONT");
    }
}
