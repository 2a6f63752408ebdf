using System.Diagnostics;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Worker;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClusterSolver.Cluster.Tests.Faults;

public class ManyWorkerTests(ITestOutputHelper output)
{
    [Fact]
    public async Task TwoHundredWorkersFinishFiftySweepsBesideATrillionPoints()
    {
        using LiveCluster cluster = new(["--lease", "2m"]);
        using ClusterClient client = new(cluster.Url);
        using CancellationTokenSource drain = new();
        Task[] workers = [.. Enumerable.Range(0, 200).Select(_ => WorkAsync(cluster.Url, drain.Token))];
        await Wait.UntilAsync(async () => (await client.ListWorkersAsync()).Count == 200, "200 workers");

        await Task.WhenAll(Enumerable.Range(0, 50).Select(async shift =>
            await Squares.CheckAsync(await client.SubmitAsync(Squares.Sweep(50_000, 500, shift)), 50_000, shift)));
        Stopwatch clock = Stopwatch.StartNew();
        RemoteSweep huge = await client.SubmitAsync(
            SweepDefinition.Of("column").Axis("beta", "1..10@1000000").Axis("alpha", "0..1@1000000"));
        output.WriteLine($"Accepted in {clock.ElapsedMilliseconds} ms.");
        Assert.Equal(1, (await huge.ReadRowsAsync().FirstAsync())["beta"]);
        clock.Restart();
        Assert.Equal(SweepState.Cancelled, (await huge.CancelAsync()).State);
        output.WriteLine($"Cancelled in {clock.ElapsedMilliseconds} ms.");

        await drain.CancelAsync();
        await Task.WhenAll(workers);
        output.WriteLine($"The coordinator's peak memory was {cluster.Coordinator.PeakMemory / 1e6:0} MB.");
        Assert.True(cluster.Coordinator.PeakMemory < 500e6, $"The coordinator took {cluster.Coordinator.PeakMemory:N0} bytes.");
    }

    private static async Task WorkAsync(string url, CancellationToken drain)
    {
        using Endpoints own = new(url, null, null);
        Wire.WorkerService.WorkerServiceClient stub = new(own.All[0].Calls);
        await new WorkerClient(
            new([new(url, stopped => stub.Work(cancellationToken: stopped))], 1), NullLogger.Instance).RunAsync(drain);
    }
}
