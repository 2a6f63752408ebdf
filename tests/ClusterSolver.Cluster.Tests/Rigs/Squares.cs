using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Rigs;

/// <summary>A sweep whose every row is known beforehand: row i has x = i and y = i squared, plus a shift.</summary>
internal static class Squares
{
    public const string Model = """
        name: squares
        parameters:
          x: {default: 0}
          shift: {default: 0}
        outputs:
          y: x * x + shift
        """;

    public static SweepDefinition Sweep(long points, long jobPoints = 100, int shift = 0)
    {
        SweepDefinition sweep = SweepDefinition.OfModelText(Model).Axis("shift", [shift]).Axis("x", $"0..{points - 1}:1");
        sweep.Spec.JobPoints = jobPoints;
        return sweep;
    }

    /// <summary>Reads the whole result, and asserts that it is right, with no gap and no repeat.</summary>
    public static async Task CheckAsync(RemoteSweep sweep, long points, int shift = 0, Func<long, Task>? afterRows = null)
    {
        using var patience = new CancellationTokenSource(Child.Patience);
        long next = 0;
        await foreach (ResultBlock block in sweep.ReadBlocksAsync(cancellation: patience.Token))
        {
            Assert.Equal(next, block.FirstRow);
            Check(block, shift);
            next += block.Count;
            await (afterRows?.Invoke(next) ?? Task.CompletedTask);
        }

        Assert.Equal(points, next);
    }

    private static void Check(ResultBlock block, int shift)
    {
        ReadOnlySpan<double> xs = block.Numbers("x"), ys = block.Numbers("y");
        for (int row = 0; row < block.Count; row++)
        {
            double x = block.FirstRow + row;
            if (xs[row] != x || ys[row] != (x * x) + shift)
            {
                Assert.Fail($"Row {x} has x = {xs[row]} and y = {ys[row]}.");
            }
        }
    }
}

internal static class Expect
{
    public static async Task<SweepStatus> UntilAsync(this RemoteSweep sweep, Func<SweepStatus, bool> holds)
    {
        SweepStatus? status = null;
        await Wait.UntilAsync(async () => holds(status = await sweep.GetStatusAsync()), $"a change in sweep {sweep.Id}");
        return status!;
    }

    public static Task<SweepStatus> UntilAsync(this RemoteSweep sweep, SweepState state) =>
        sweep.UntilAsync(status => status.State == state);

    /// <summary>Asserts that a call is refused with this code, and a message that holds these words.</summary>
    public static async Task RefusedAsync(StatusCode code, string words, Func<Task> call)
    {
        Exception error = await Assert.ThrowsAnyAsync<Exception>(call);
        (StatusCode actual, string message) = error switch
        {
            ClusterException refusal => (refusal.Code, refusal.Message),
            RpcException refusal => (refusal.StatusCode, refusal.Status.Detail),
            _ => throw new InvalidOperationException("The call failed, but was not refused.", error),
        };
        Assert.Contains(words, message);
        Assert.Equal(code, actual);
    }

    public static async Task<double> MetricAsync(string webUrl, string name)
    {
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
        string line = (await http.GetStringAsync($"{webUrl}/metrics")).Split('\n')
            .Single(line => line.StartsWith($"clustersolver_{name}{{", StringComparison.Ordinal));
        return Csv.Number(line.Split(' ')[1]);
    }
}
