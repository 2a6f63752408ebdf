using ClusterSolver.Coordinator.State;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Storage;

public class StorageTests
{
    [Fact]
    public async Task AskingAgainReusesTheWorkAndSubmissionsAreApart()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep first = await rig.Client.SubmitAsync(Squares.Sweep(5000)),
            second = await rig.Client.SubmitAsync(Squares.Sweep(5000));
        Assert.NotEqual(first.Id, second.Id);
        await first.CancelAsync();
        int jobs = 0;
        _ = rig.AddWorker((_, _) => jobs++);
        await Squares.CheckAsync(second, 5000);
        await Expect.RefusedAsync(StatusCode.FailedPrecondition, "was cancelled", () => Squares.CheckAsync(first, 5000));

        await first.DeleteAsync();
        await rig.RestartAsync();
        RemoteSweep third = await rig.Client.SubmitAsync(Squares.Sweep(5000));
        Assert.Equal(SweepState.Finished, (await third.GetStatusAsync()).State);
        await second.DeleteAsync();
        await Squares.CheckAsync(third, 5000);
        Assert.Equal(50, jobs);

        await third.DeleteAsync();
        Assert.Empty(Directory.GetFiles(Path.Combine(rig.Options.DataFolder, "shelves")));
        await rig.RestartAsync();
        Assert.Empty(await rig.Client.ListSweepsAsync().ToListAsync());
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(5000)), 5000);
        Assert.Equal(100, jobs);
    }

    [Fact]
    public async Task TheQuotaPausesWorkUntilASweepIsDeleted()
    {
        await using Rig rig = await Rig.StartAsync(options => options with { QuotaBytes = 1_500_000 }, workers: 1);
        RemoteSweep old = await rig.Client.SubmitAsync(Squares.Sweep(100_000));
        await old.UntilAsync(SweepState.Finished);
        RemoteSweep next = await rig.Client.SubmitAsync(Squares.Sweep(150_000, shift: 1));
        Assert.Contains("quota of 1.5 MB is used up", (await next.UntilAsync(SweepState.Paused)).Message);
        await Squares.CheckAsync(old, 100_000);

        await old.DeleteAsync();
        await Squares.CheckAsync(next, 150_000, shift: 1);
    }

    [Fact]
    public async Task ASweepTooLargeForTheQuotaIsWarnedOfAndGivesWayOnceCancelled()
    {
        await using Rig rig = await Rig.StartAsync(options => options with { QuotaBytes = 1_000_000 }, workers: 1);
        RemoteSweep large = await rig.Client.SubmitAsync(Squares.Sweep(10_000_000, 1000));
        Assert.Contains(large.Notes, note => note.Contains("about 90 MB, and the coordinator's quota is 1 MB"));
        Assert.InRange((await large.UntilAsync(SweepState.Paused)).StoredBytes, 990_000, 1_900_000);
        await large.CancelAsync();
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(1000)), 1000);
    }

    [Fact]
    public async Task AFullDiskPausesWorkUntilThereIsRoom()
    {
        Needs.That(File.Exists("/dev/full"), "/dev/full");
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(5000));
        string blocks = Path.Combine(rig.Options.DataFolder, "shelves", rig.Host.Get<Registry>().Submissions[sweep.Id].Work.Key);
        File.CreateSymbolicLink(blocks, "/dev/full");
        _ = rig.AddWorker();
        Assert.Contains("disk is full", (await sweep.UntilAsync(SweepState.Paused)).Message);

        File.Delete(blocks);
        await Squares.CheckAsync(sweep, 5000);
    }

    [Fact]
    public async Task AFullJetStreamPausesWorkUntilASweepIsDeleted()
    {
        using NatsCluster nats = new(storage: "3MB");
        await using Rig rig = await Rig.StartAsync(options => options with { Nats = new(nats.Urls) }, workers: 1);
        RemoteSweep large = await rig.Client.SubmitAsync(Squares.Sweep(10_000_000, 1000));
        Assert.Contains("JetStream's storage is full", (await large.UntilAsync(SweepState.Paused)).Message);
        await large.DeleteAsync();
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(50_000)), 50_000);
    }

    [Fact]
    public async Task OnlySweepsThatEndedLongAgoExpire()
    {
        FakeTimeProvider clock = new();
        await using Rig rig = await Rig.StartAsync(options => options with { Time = clock });
        RemoteSweep waiting = await rig.Client.SubmitAsync(Squares.Sweep(100)),
            old = await rig.Client.SubmitAsync(Squares.Sweep(200));
        await old.CancelAsync();
        clock.AdjustTime(clock.Start.AddDays(2));
        RemoteSweep recent = await rig.Client.SubmitAsync(Squares.Sweep(300));
        await recent.CancelAsync();

        clock.AdjustTime(clock.Start.AddDays(7.1));
        await clock.AdvanceUntilAsync(rig.WaitForLogAsync($"Sweep {old.Id} deleted"));
        Assert.Equal([recent.Id, waiting.Id], await rig.Client.ListSweepsAsync().Select(sweep => sweep.Id).ToListAsync());
        await Expect.RefusedAsync(StatusCode.NotFound, "expired", () => old.GetStatusAsync());
    }

    [Fact]
    public async Task DamageOfAnyKindToStoredBlocksIsMended()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(20_000));
        await Squares.CheckAsync(sweep, 20_000);
        Random random = new(3);
        for (int round = 0; round < 16; round++)
        {
            string path = Rig.BlockFiles(rig.Options.DataFolder).Single().FullName;
            byte[] bytes = await File.ReadAllBytesAsync(path);
            int at = random.Next(bytes.Length);
            bytes[at] ^= (byte)(1 << random.Next(8));
            File.Delete(path);
            await (round % 4 == 3 ? Task.CompletedTask
                : File.WriteAllBytesAsync(path, round % 4 == 0 ? bytes : round % 4 == 1 ? bytes[..at] : bytes[908..]));
            await Squares.CheckAsync(sweep, 20_000);
        }

        Assert.Contains("are damaged in the ledger", rig.Log);
    }

    [Fact]
    public async Task ADamagedRequestFailsItsSweepAndNoOther()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep damaged = await rig.Client.SubmitAsync(Squares.Sweep(100)),
            sound = await rig.Client.SubmitAsync(Squares.Sweep(200));
        await rig.StopAsync();
        string path = Directory.GetFiles(Path.Combine(rig.Options.DataFolder, "shelves"), $"{damaged.Id}-*").Single();
        byte[] request = await File.ReadAllBytesAsync(path);
        request[request.AsSpan().IndexOf("0..99"u8)] = (byte)'1';
        await File.WriteAllBytesAsync(path, request);

        await rig.RestartAsync();
        _ = rig.AddWorker();
        Assert.Contains("damaged", (await damaged.UntilAsync(SweepState.Failed)).Message);
        await Squares.CheckAsync(sound, 200);
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(100)), 100);
    }

    /// <summary>The folder was written by version 0.1.0 and is never made again.</summary>
    [Fact]
    public async Task ALedgerOfFormatOneStillOpens()
    {
        string fixture = Checkout.PathOf("tests/ClusterSolver.Cluster.Tests/Storage/Format1");
        await using Rig rig = await Rig.StartAsync(options =>
        {
            Directory.CreateDirectory(Path.Combine(options.DataFolder, "shelves"));
            foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
            {
                File.Copy(file, Path.Combine(options.DataFolder, Path.GetRelativePath(fixture, file)));
            }

            return options with { Retention = TimeSpan.FromDays(100_000) };
        });
        List<SweepStatus> sweeps = await rig.Client.ListSweepsAsync().ToListAsync();
        Assert.Equal(
            [(SweepState.Waiting, 400), (SweepState.Cancelled, 300), (SweepState.Finished, 200)],
            sweeps.Select(one => (one.State, one.Points)));

        await Squares.CheckAsync(rig.Client.Attach(sweeps[2].Id), 200);
        _ = rig.AddWorker();
        await Squares.CheckAsync(rig.Client.Attach(sweeps[0].Id), 400);
        Assert.DoesNotContain("damaged", rig.Log);
    }
}
