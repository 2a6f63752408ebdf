using System.Diagnostics;
using ClusterSolver.Client;

namespace ClusterSolver.Probe;

internal static class Streaming
{
    /// <summary>From submitting a sweep to holding its values, after a small one has warmed up the connection.</summary>
    public static async Task<double> SecondsAsync(string server, string beta, string alpha, bool firstRowOnly)
    {
        using var client = new ClusterClient(server);
        await ReadAsync(client, $"{2 + Random.Shared.NextDouble()}..50@1000", "0..1@1000", firstRowOnly: false);
        return await ReadAsync(client, beta, alpha, firstRowOnly);
    }

    private static async Task<double> ReadAsync(ClusterClient client, string beta, string alpha, bool firstRowOnly)
    {
        long start = Stopwatch.GetTimestamp();
        RemoteSweep sweep = await client.SubmitAsync(
            SweepDefinition.Of("stepped-unsymmetric").Axis("beta", beta).Axis("alpha", alpha).Outputs("p_ratio"));
        double seconds = 0;
        List<ResultBlock> values = [];
        await foreach (ResultBlock block in sweep.ReadBlocksAsync(columns: ["p_ratio"]))
        {
            values.Add(block);
            seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (firstRowOnly)
            {
                break;
            }
        }

        long rows = (await sweep.GetStatusAsync()).Rows;
        await sweep.DeleteAsync();
        return firstRowOnly || values.Sum(block => (long)block.Numbers("p_ratio").Length) == rows ? seconds
            : throw new InvalidDataException("Rows are missing.");
    }
}
