using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Rpc;

public class ClientTests
{
    [Fact]
    public async Task AReadResumesAcrossRestartsAndFailsOverFromADeadAddress()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        int losses = 0, restarts = 0;
        using ClusterClient client = new($"127.0.0.1:{Ports.Free()},{rig.Url}", new() { OnReconnecting = _ => losses++ });
        RemoteSweep sweep = await client.SubmitAsync(Squares.Sweep(3_000_000, 7001));
        await Squares.CheckAsync(sweep, 3_000_000, afterRows: rows =>
            rows > restarts * 1_000_000 && restarts++ < 2 ? rig.RestartAsync() : Task.CompletedTask);
        Assert.Equal(2, losses);
    }

    [Fact]
    public async Task AClientGivesUpAfterItsStatedTime()
    {
        await using Rig rig = await Rig.StartAsync();
        using ClusterClient client = new(rig.Url, new() { RetryFor = TimeSpan.FromSeconds(0.2) });
        RemoteSweep sweep = await client.SubmitAsync(Squares.Sweep(10));
        await rig.StopAsync();
        await Expect.RefusedAsync(
            StatusCode.Unavailable, $"No coordinator answered at {rig.Url} for 0.2 s", () => sweep.GetStatusAsync());
    }

    [Fact]
    public async Task TheFirstRowOfABillionNeedsOnlyTheFirstJob()
    {
        await using Rig rig = await Rig.StartAsync();
        _ = rig.AddWorker((job, _) => (job.Holds(0) ? (Action?)null : job.Hang)?.Invoke());
        RemoteSweep sweep =
            await rig.Client.SubmitAsync(SweepDefinition.Of("column").Axis("beta", "1..10@1000").Axis("k", "0..100@1000000"));
        ResultRow first = await sweep.ReadRowsAsync().FirstAsync();
        Near.Equal(Math.PI * Math.PI, first["p_cr"], 1e-12);
        Assert.Equal((0, "1", "ok"), (first.Index, first.Text("beta"), first.Text("status")));
        Assert.Equal(1_000_000_000, (await sweep.CancelAsync()).Rows);
    }

    [Fact]
    public async Task AReaderHearsOfACancellationAndItsOwnTokenStopsOnlyTheRead()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(10));
        using CancellationTokenSource soon = new(100);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            async () => await sweep.ReadRowsAsync(0, soon.Token).CountAsync());
        Assert.Equal(SweepState.Waiting, (await sweep.GetStatusAsync()).State);

        Task reading = Squares.CheckAsync(sweep, 10);
        ValueTask<SweepStatus> watching = sweep.WatchAsync().LastAsync();
        await sweep.CancelAsync();
        await Expect.RefusedAsync(StatusCode.FailedPrecondition, "was cancelled", () => reading);
        Assert.Equal(SweepState.Cancelled, (await watching).State);
    }

    [Fact]
    public async Task ReductionsComeAsRows()
    {
        await using Rig rig = await Rig.StartAsync(workers: 2);
        ResultRow summary = await (await rig.Client.SubmitAsync(Squares.Sweep(1001).Summary())).ReadRowsAsync().SingleAsync();
        Assert.Equal(("y", 1001, 0, 1e6), (summary.Text("output"), summary["count"], summary["min"], summary["max"]));
        Near.Equal(1000 * 2001 / 6.0, summary["mean"], 1e-14);

        // For x uniform on 0 to 1, x squared has variance 4/45, and the shift has 1/12.
        RemoteSweep study = await rig.Client.SubmitAsync(SweepDefinition.OfModelText(Squares.Model)
            .Axis("x", "uniform:0,1").Axis("shift", "uniform:0,1").Sensitivity(new(StudyMethod.Sobol)));
        ResultRow x = await study.ReadRowsAsync().SingleAsync(row => row.Text("parameter") == "x");
        Near.Equal(4.0 / 45 / ((4.0 / 45) + (1.0 / 12)), x["first"], 0.01);
    }

    [Fact]
    public async Task FinishedTablesAreTheCommandLinesOwn()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        Assert.Equal(
            Tool.Run("table", "dalal-1").Succeeded(),
            (await rig.Client.FetchTableAsync(TableDefinition.Published("dalal-1"))).Text);

        SweepDefinition grid = SweepDefinition.Of("column").Axis("beta", [1, 2]).Axis("k", [0, 10, double.PositiveInfinity]);
        string local = Tool
            .Run("table", "column", "beta=1,2", "k=0,10,inf", "--rows", "k", "--digits", "4", "--format", "markdown").Succeeded();
        foreach (TableDefinition table in
            new[] { TableDefinition.Of(grid), TableDefinition.Of(await rig.Client.SubmitAsync(grid)) })
        {
            TableFile file = await rig.Client.FetchTableAsync(table.Option("rows", "k").Option("digits", "4"), "markdown");
            Assert.Equal(local, file.Text);
            Assert.StartsWith("text/markdown", file.MediaType);
        }
    }

    [Fact]
    public async Task ATableOfSeveralMessagesIsWhole()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        TableFile file = await rig.Client.FetchTableAsync(
            TableDefinition.Of(Squares.Sweep(100_000, 5000)).Option("no-interpolation"), "jsonl");
        Assert.Equal(
            Enumerable.Range(0, 100_000).Select(x => (double)x * x),
            file.Text.TrimEnd().Split('\n').Select(line => (double)System.Text.Json.Nodes.JsonNode.Parse(line)!["y"]!));
    }
}
