using System.Diagnostics;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using Google.Protobuf;

namespace ClusterSolver.Cluster.Tests.Sizing;

/// <summary>Prints the figures for the manual's sizing section. It runs only when asked for.</summary>
public class CoordinatorCosts(ITestOutputHelper output)
{
    private int shift;

    [Theory(Explicit = true)]
    [Trait("Runs", "OnRequest")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Measure(bool onJetStream)
    {
        using NatsCluster? nats = onJetStream ? new() : null;
        using LiveCluster cluster = new(["--lease", "1h", .. nats is null ? (string[])[] : ["--nats", nats.Urls]]);
        using ClusterClient client = new(cluster.Url);
        Server[] servers = [cluster.Coordinator, .. nats?.Servers ?? []];

        // The first round warms the coordinator up. A worker that reports slow jobs is given them one to a batch.
        for (int round = 0; round < 3; round++)
        {
            await CostAsync("batch", 3000, jobs: 3000, jobPoints: 1, seconds: 1);
            await CostAsync("job within a batch", 300_000, jobs: 300_000, jobPoints: 1, seconds: 0);
            await CostAsync("MB", 2000 * 16384 * 9 / 1e6, jobs: 2000, jobPoints: 16384, seconds: 0);
        }

        cluster.AddWorker();
        foreach (int count in new[] { 1, 1_000_000 }.SelectMany(count => Enumerable.Repeat(count, 5)))
        {
            Stopwatch clock = Stopwatch.StartNew();
            RemoteSweep sweep = await client.SubmitAsync(SweepDefinition.Of("column")
                .Axis("k", count == 1 ? "0" : $"0..1@{count}").Axis("beta", $"1..{2 + shift++}@1000"));
            Assert.Equal(0, (await sweep.ReadRowsAsync().FirstAsync()).Index);
            output.WriteLine($"first row of {count * 1e3:0e0} points: {clock.ElapsedMilliseconds} ms");
            await sweep.DeleteAsync();
        }

        async Task CostAsync(string unit, double units, int jobs, int jobPoints, double seconds)
        {
            TimeSpan[] before = [.. servers.Select(server => server.ProcessorTime)];
            RemoteSweep sweep = await client.SubmitAsync(Squares.Sweep((long)jobs * jobPoints, jobPoints, shift++));
            Task answering = AnswerAsync(cluster.Url, sweep, jobs, (jobPoints * 9) + Block.ChecksumSize, seconds);
            Assert.Equal(
                jobs, await sweep.ReadJobsAsync(Engine.Version, default).AggregateAsync(0, (sum, reply) => sum + reply.JobCount));
            await answering;
            var costs = servers.Zip(before, (server, start) => $"{(server.ProcessorTime - start).TotalMilliseconds / units:G2}");
            output.WriteLine($"CPU ms for each {unit}, coordinator then NATS: {string.Join(", ", costs)}");
            await sweep.DeleteAsync();
        }
    }

    /// <summary>A worker that computes nothing.</summary>
    private static async Task AnswerAsync(string url, RemoteSweep sweep, int jobs, int blockSize, double seconds)
    {
        using Endpoints endpoints = new(url, null, null);
        using ScriptedWorker worker = new(endpoints.All[0].Calls);
        await worker.JoinAsync(threads: 8);
        byte[] blocks = new byte[Block.MostBytes];
        while (jobs > 0)
        {
            Wire.Batch batch = await worker.NextBatchAsync();
            for (int i = 0; i < batch.JobCount; i++, jobs--)
            {
                Block.WriteChecksum(blocks.AsSpan(i * blockSize, blockSize), batch.Work, batch.FirstJob + i);
            }

            ByteString answer = UnsafeByteOperations.UnsafeWrap(blocks.AsMemory(0, batch.JobCount * blockSize));
            await worker.SendAsync(new() { Answer = new() { Lease = batch.Lease, Blocks = answer, Seconds = seconds } });
        }

        await sweep.UntilAsync(SweepState.Finished);
    }
}
