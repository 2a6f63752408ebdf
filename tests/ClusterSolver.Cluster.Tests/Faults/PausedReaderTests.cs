using ClusterSolver.Coordinator.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace ClusterSolver.Cluster.Tests.Faults;

public class PausedReaderTests
{
    [Fact]
    public async Task AReaderThatPausesLosesNothingAndHoldsNoResults()
    {
        // 180 MB of blocks, which are 640 MB as rows.
        const long Points = 20_000_000;
        using LiveCluster cluster = new(["--with-worker", "--threads", "1"]);
        int reconnections = 0;
        using ClusterClient client = new(cluster.Url, new() { OnReconnecting = _ => reconnections++ });
        RemoteSweep sweep = await client.SubmitAsync(Squares.Sweep(Points, 30_000));
        await sweep.UntilAsync(SweepState.Finished);
        await Squares.CheckAsync(sweep, Points);
        long before = cluster.Coordinator.Memory, after = 0;
        await Squares.CheckAsync(sweep, Points, afterRows: async _ =>
        {
            if (after == 0)
            {
                // In the time that another reader takes, the coordinator could have buffered every row for this one.
                await Squares.CheckAsync(sweep, Points);
                after = cluster.Coordinator.Memory;
            }
        });
        Assert.True(after - before < 100e6, $"The coordinator grew from {before:N0} to {after:N0} bytes.");
        Assert.Equal(0, reconnections);
    }

    [Fact]
    public async Task TheServerHasNoTimeLimitForASlowReader()
    {
        await using var server =
            Listeners.Builder(new("http://127.0.0.1:0"), HttpProtocols.Http2, new(), NullLoggerFactory.Instance).Build();
        Assert.Null(server.Services.GetRequiredService<IOptions<KestrelServerOptions>>().Value.Limits.MinResponseDataRate);
    }
}
