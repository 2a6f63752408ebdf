using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>What this version stores, read by a later engine that cannot plan any of it.</summary>
public class ArchiveTests
{
    private const string Later = "99.0.0";

    private static readonly string Strut = File.ReadAllText(Release.PathOf("inputs/strut.yaml"));

    private static SweepDefinition Column => SweepDefinition.Of("column").Outputs("p_cr");

    private static SweepDefinition[] Sweeps =>
    [
        SweepDefinition.Of("column"),
        Column.Axis("ends", "fixed-free,fixed-fixed").Axis("k", "0..500@70001").Axis("beta", "1,2"),
        Column.Axis("beta", "3").Axis("k", "0.1..500@300001log"),
        SweepDefinition.OfModelText(Strut).Points("P", [1.0, 50, -2]).Points("mark", ["", "β,\n", "=1"]).Axis("k", "-1..40@5000"),
        Column.Axis("beta", "1..5").Axis("k", "loguniform:1,100").Sample(Sampling.Sobol, 140_000, 3),
        SweepDefinition.OfModelText(Strut).Axis("P", "0..20@9000").Summary(),
        Column.Axis("beta", "1..4@9000").Axis("alpha", "0..1@5").MaxOver("alpha"),
        Column.Axis("beta", "1..3:1").Find("k", "0..100", "p_cr>=20"),
        Column.Axis("beta", "1..4").Axis("k", "0,50").Sensitivity(new(StudyMethod.Sobol) { Samples = 512 }),
        Column.Axis("beta", "1..4").Sensitivity(new(StudyMethod.MonteCarlo) { Samples = 512, Details = true }),
        Column.Axis("k", "1,2").Sensitivity(new(StudyMethod.Local)),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task EveryKindOfResultIsReadWithNoPlanAndNoWorker(bool onJetStream)
    {
        using NatsCluster? nats = onJetStream ? new() : null;
        await using Rig rig = await Rig.StartAsync(options => options with { Nats = nats is null ? null : new(nats.Urls) }, 1);
        List<(Wire.StreamResultsRequest Request, byte[] Bytes)> readings = [];
        foreach (SweepDefinition definition in Sweeps)
        {
            SweepStatus done = await (await rig.Client.SubmitAsync(definition)).UntilAsync(SweepState.Finished);
            foreach (long first in new[] { 0, done.Rows * 2 / 3 })
            {
                Wire.StreamResultsRequest request = new() { Id = done.Id, FirstRow = first };
                readings.Add((request, await Readings.StreamAsync(rig.Stub, request)));
            }
        }

        RemoteSweep stopped = await rig.Client.SubmitAsync(
            SweepDefinition.OfModelText(Strut).Axis("P", "0..50").Sensitivity(new(StudyMethod.Sobol) { Samples = 64 }));
        await stopped.UntilAsync(SweepState.Finished);
        await UpgradeAsync(rig);
        foreach ((Wire.StreamResultsRequest request, byte[] bytes) in readings)
        {
            Assert.True((await Readings.StreamAsync(rig.Stub, request)).SequenceEqual(bytes), request.ToString());
        }

        await Expect.RefusedAsync(StatusCode.InvalidArgument, "The study stopped", () =>
            stopped.ReadRowsAsync().CountAsync().AsTask());
        Assert.All(await rig.Client.ListSweepsAsync().ToListAsync(), sweep => Assert.Equal(Engine.Version, sweep.EngineVersion));
    }

    [Fact]
    public async Task TheCommandLineFetchesTheSameFilesAfterAnUpgrade()
    {
        // So many columns that a block of rows takes several messages.
        await using Rig rig = await Rig.StartAsync(workers: 1);
        SweepDefinition wide = Enumerable.Range(0, 12).Aggregate(
            SweepDefinition.OfModelText(Strut).Axis("P", "0..20@9000"), (all, i) => all.Add($"c{i}", $"y*{i}"));
        wide = wide.Points("k", [20.0]).Points("text", [new string('x', 900)]);
        RemoteSweep sweep = await rig.Client.SubmitAsync(wide);
        using Scratch scratch = new();
        (byte[] Bytes, string Notes) before = Fetch();
        await UpgradeAsync(rig);
        (byte[] Bytes, string Notes) after = Fetch();
        Assert.True(before.Bytes.SequenceEqual(after.Bytes));
        Assert.Contains("points are unstable, the first at k=20 P=", after.Notes);
        Assert.EndsWith(after.Notes, before.Notes);

        (byte[], string) Fetch()
        {
            Finished run = Tool.Run("fetch", sweep.Id, "-o", scratch.PathOf("rows.parquet"), "--server", rig.Url);
            run.Succeeded();
            return (File.ReadAllBytes(scratch.PathOf("rows.parquet")), run.Error);
        }
    }

    [Fact]
    public async Task AnyDamageIsReportedAndWhatWasMendedIsArchivedAgain()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(300));
        await sweep.UntilAsync(SweepState.Finished);
        string path = Rig.BlockFiles(rig.Options.DataFolder).Single().FullName;
        RemoteSweep mended = await rig.Client.SubmitAsync(Squares.Sweep(400));
        await mended.UntilAsync(SweepState.Finished);
        Rig.BlockFiles(rig.Options.DataFolder).Single(file => file.FullName != path).Delete();
        await Squares.CheckAsync(mended, 400);
        await Wait.UntilAsync(() => rig.Host.Get<Registry>().Submissions[mended.Id].Work.IsArchived, "the new archive");

        await UpgradeAsync(rig);
        await Squares.CheckAsync(mended, 400);
        await Squares.CheckAsync(sweep, 300);
        byte[] sound = await File.ReadAllBytesAsync(path);
        foreach (
            int at in Enumerable.Range(0, sound.Length).Where(at => at % 500 == 0 || (at > sound.Length - 400 && at % 20 == 0)))
        {
            await File.WriteAllBytesAsync(path, [.. sound[..at], (byte)~sound[at], .. sound[(at + 1)..]]);
            await Expect.RefusedAsync(StatusCode.DataLoss, "damaged or missing", () => Squares.CheckAsync(sweep, 300));
        }
    }

    [Fact]
    public async Task AnUnfinishedSweepStartsAgainAndKeepsNoOldBlock()
    {
        await using Rig rig = await Rig.StartAsync();
        Task old = rig.AddWorker((job, payload) =>
        {
            // Wrong values that would show in the result.
            payload[..800].Clear();
            if (job.Holds(4000))
            {
                job.Hang();
            }
        });
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(5000));
        await sweep.UntilAsync(status => status.PointsDone > 0);
        await rig.RestartAsync(options => options with { EngineVersion = Later });
        Assert.Contains("must have its coordinator's engine", (await Assert.ThrowsAsync<IOException>(() => old)).Message);
        rig.Forget(old);

        _ = rig.AddWorker();
        await Squares.CheckAsync(sweep, 5000);
        await rig.RestartAsync();
        SweepStatus status = await sweep.GetStatusAsync();
        Assert.Equal((SweepState.Finished, Later), (status.State, status.EngineVersion));
        Assert.Contains("so it started again", status.Message);
    }

    private static async Task UpgradeAsync(Rig rig)
    {
        await rig.StopWorkersAsync();
        await rig.RestartAsync(AsLater);
    }

    private static CoordinatorOptions AsLater(CoordinatorOptions options) =>
        options with { EngineVersion = Later, Planner = _ => throw new InputException("A later engine reads no such model.") };
}
