using System.Collections.Concurrent;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using Google.Protobuf;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Scheduling;

public class SchedulingTests
{
    [Fact]
    public async Task ASweepWaitsForAWorkerAndSaysSo()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(5000));
        SweepStatus waiting = await sweep.GetStatusAsync();
        Assert.Equal((SweepState.Waiting, 0), (waiting.State, waiting.PointsDone));
        Assert.Contains("Waiting for a worker", waiting.Message);

        _ = rig.AddWorker();
        await Squares.CheckAsync(sweep, 5000);
        SweepStatus last = await sweep.WatchAsync().LastAsync();
        Assert.Equal((SweepState.Finished, 5000), (last.State, last.PointsDone));
    }

    [Fact]
    public async Task ASilentWorkersLeaseRunsOut()
    {
        FakeTimeProvider clock = new();
        await using Rig rig = await Rig.StartAsync(options => options with { Lease = TimeSpan.FromSeconds(1), Time = clock });
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(1000));
        using ScriptedWorker silent = new(rig.Connect());
        await silent.JoinAsync();
        Assert.Equal(0, (await silent.NextBatchAsync()).FirstJob);
        await clock.AdvanceUntilAsync(Expect.RefusedAsync(StatusCode.DeadlineExceeded, "lease ran out", silent.UntilEndedAsync));
        Assert.True(clock.GetUtcNow() - clock.Start > rig.Options.Lease);

        _ = rig.AddWorker();
        await Squares.CheckAsync(sweep, 1000);
    }

    [Fact]
    public async Task AStuckWorkerThatStillBeatsDoesNotHoldUpASweep()
    {
        FakeTimeProvider clock = new();
        await using Rig rig = await Rig.StartAsync(options => options with { Lease = TimeSpan.FromHours(1), Time = clock });
        TaskCompletionSource stuck = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = rig.AddWorker((job, _) =>
        {
            stuck.TrySetResult();
            job.Hang();
        });
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(5000));
        await stuck.Task;

        _ = rig.AddWorker();
        await clock.AdvanceUntilAsync(Squares.CheckAsync(sweep, 5000));
        Assert.Equal(2, (await rig.Client.ListWorkersAsync()).Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ALateAnswerThatDiffersRaisesAnAlarm(bool differs)
    {
        FakeTimeProvider clock = new();
        await using Rig rig = await Rig.StartAsync(options => options with { Time = clock });
        using SemaphoreSlim reached = new(0), released = new(0);
        _ = rig.AddWorker(
            (job, payload) =>
            {
                payload[0] ^= (byte)(differs ? 1 : 0);
                reached.Release();
                released.Wait(job.Stopped);
            },
            "slow");
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(100));
        await reached.WaitAsync();
        _ = rig.AddWorker(name: "quick");
        await clock.AdvanceUntilAsync(sweep.UntilAsync(SweepState.Finished));
        long once = (await sweep.GetStatusAsync()).StoredBytes;

        released.Release();
        if (differs)
        {
            Assert.Contains("Workers quick and slow gave different answers", (await sweep.UntilAsync(SweepState.Failed)).Message);
            Assert.Contains("Critical: Alarm", rig.Log);
            await Expect.RefusedAsync(StatusCode.FailedPrecondition, "different answers", () => Squares.CheckAsync(sweep, 100));
            await sweep.UntilAsync(status => status.StoredBytes == 0);
            await rig.RestartAsync();
            Assert.Equal(SweepState.Failed, (await sweep.GetStatusAsync()).State);
        }
        else
        {
            // A second block: nine bytes for each point, and a checksum.
            await sweep.UntilAsync(status => status.StoredBytes == once + (100 * 9) + 8);
            await Squares.CheckAsync(sweep, 100);
            Assert.DoesNotContain("Alarm", rig.Log);
        }
    }

    [Theory]
    [InlineData(true, "stopped each worker")]
    [InlineData(false, "failed on worker: InvalidOperationException: out of luck")]
    public async Task APointThatHarmsWorkersIsNamedAndOtherSweepsFinish(bool kills, string report)
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep harmful = await rig.Client.SubmitAsync(Squares.Sweep(40_000, 2000, shift: 13));
        RemoteSweep bystander = await rig.Client.SubmitAsync(Squares.Sweep(200_000));
        int harmed = 0;
        _ = rig.AddWorker((job, _) =>
        {
            if (job.Request.Axes[0].Text == "13" && job.Holds(7777))
            {
                harmed++;
                (kills ? job.Crash : () => throw new InvalidOperationException("out of luck"))();
                job.Hang();
            }
        });

        string message = (await harmful.UntilAsync(SweepState.Failed)).Message;
        Assert.StartsWith("Point 7777 (counting from 0, in job 3) ", message);
        Assert.Contains(report, message);
        Assert.InRange(harmed, 3, 6);
        await Squares.CheckAsync(bystander, 200_000);
    }

    [Fact]
    public async Task JobsThatOnlyShareTheirWorkersBadLuckAreNotBlamed()
    {
        await using Rig rig = await Rig.StartAsync();
        int crashes = 0;
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(3000));
        _ = rig.AddWorker((job, _) =>
        {
            // Enough to have the job run alone and then in pieces, none of which does harm.
            if (job.Holds(250) && crashes++ < 3)
            {
                job.Crash();
                job.Hang();
            }
        });
        await Squares.CheckAsync(sweep, 3000);
        Assert.Equal(5, crashes);
    }

    [Fact]
    public async Task ASmallSweepIsNotStuckBehindAHugeOne()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        RemoteSweep huge = await rig.Client.SubmitAsync(
            SweepDefinition.Of("column").Axis("beta", "1..10@1000000").Axis("alpha", "0..1@1000000").Summary());
        await huge.UntilAsync(status => status.PointsDone > 0);

        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(20_000)), 20_000);
        SweepStatus cancelled = await huge.CancelAsync();
        Assert.Equal((SweepState.Cancelled, 1_000_000_000_000), (cancelled.State, cancelled.Points));
    }

    [Fact]
    public async Task CancellingStopsTheJobInHand()
    {
        await using Rig rig = await Rig.StartAsync();
        using SemaphoreSlim started = new(0);
        _ = rig.AddWorker((job, _) =>
        {
            if (job.Request.Axes[0].Text == "1")
            {
                started.Release();
                job.Hang();
            }
        });
        RemoteSweep endless = await rig.Client.SubmitAsync(Squares.Sweep(1000, shift: 1));
        await started.WaitAsync();
        await endless.CancelAsync();
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(1000)), 1000);
    }

    [Fact]
    public async Task ADrainingWorkerAnswersWhatItHoldsAndTakesNoMore()
    {
        await using Rig rig = await Rig.StartAsync();
        using CancellationTokenSource drain = new();
        using SemaphoreSlim started = new(0), released = new(0);
        ConcurrentBag<long> done = [];
        Task leaving = rig.AddWorker(
            (job, _) =>
            {
                started.Release();
                released.Wait(job.Stopped);
                done.Add(job.Points.First);
            },
            drain: drain.Token);
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(10_000));
        await started.WaitAsync();
        await drain.CancelAsync();
        await Wait.UntilAsync(async () => (await rig.Client.ListWorkersAsync())[0].IsDraining, "the drain");

        released.Release(1000);
        await leaving;
        Assert.Equal([0, 100], done.Order());
        Assert.Equal(200, (await sweep.GetStatusAsync()).PointsDone);
    }

    [Theory]
    [InlineData("9.9.9", 1)]
    [InlineData(null, 2)]
    public async Task AWorkerOfAnotherVersionIsTurnedAway(string? engine, int protocol)
    {
        await using Rig rig = await Rig.StartAsync();
        using ScriptedWorker worker = new(rig.Connect());
        await Expect.RefusedAsync(
            StatusCode.FailedPrecondition,
            $"engine {engine ?? Engine.Version} (protocol {protocol}), "
            + $"and the coordinator has engine {Engine.Version} (protocol 1)",
            () => worker.JoinAsync(engine, protocol));
    }

    [Theory]
    [InlineData("short", "have 907 bytes, not 908")]
    [InlineData("long", "have 909 bytes, not 908")]
    [InlineData("flipped", "fail their checksum")]
    [InlineData("other job", "fail their checksum")]
    [InlineData("other sweep", "fail their checksum")]
    [InlineData("other lease", "answer no job that it was given")]
    public async Task ABadBlockIsRejected(string fault, string words)
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(1000));
        using ScriptedWorker worker = new(rig.Connect());
        await worker.JoinAsync();
        Wire.Batch batch = await worker.NextBatchAsync();
        byte[] block = new byte[fault switch { "short" => 907, "long" => 909, _ => 908 }];
        Block.WriteChecksum(
            block, fault == "other sweep" ? new('0', 32) : batch.Work, batch.FirstJob + (fault == "other job" ? 1 : 0));
        block[5] ^= (byte)(fault == "flipped" ? 1 : 0);

        await worker.SendAsync(
            new() { Answer = new() { Lease = fault == "other lease" ? 999 : batch.Lease, Blocks = ByteString.CopyFrom(block) } });
        await Expect.RefusedAsync(StatusCode.DataLoss, words, worker.UntilEndedAsync);
        _ = rig.AddWorker();
        await Squares.CheckAsync(sweep, 1000);
    }
}
