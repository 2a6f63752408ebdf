using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Rpc;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Rpc;

public class LimitTests
{
    [Fact]
    public async Task OneSweepTooManyIsRefusedUntilAnotherEnds()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep first = await rig.Client.SubmitAsync(Squares.Sweep(10), "first");
        for (int i = 1; i < ServerLimits.SweepsQueued; i++)
        {
            await rig.Client.SubmitAsync(Squares.Sweep(10));
        }

        await Expect.RefusedAsync(
            StatusCode.ResourceExhausted, "1000 sweeps are unfinished", () => rig.Client.SubmitAsync(Squares.Sweep(10)));
        Assert.Equal(first.Id, (await rig.Client.SubmitAsync(Squares.Sweep(10), "first")).Id);
        await first.CancelAsync();
        await rig.Client.SubmitAsync(Squares.Sweep(10));
        Assert.Equal(ServerLimits.SweepsQueued + 1, await rig.Client.ListSweepsAsync().CountAsync());
    }

    [Fact]
    public async Task TooManyRequestsAreRefusedAndTheClientWaitsThemOut()
    {
        await using Rig rig = await Rig.StartAsync();
        Wire.SweepService.SweepServiceClient stub = rig.Stub;
        Assert.InRange(UseUpTurns(rig), ServerLimits.RequestBurst, 4 * ServerLimits.RequestBurst);

        await Expect.RefusedAsync(StatusCode.ResourceExhausted, "Too many requests", async () =>
        {
            while (true)
            {
                UseUpTurns(rig);
                await stub.ListWorkersAsync(new());
            }
        });
        UseUpTurns(rig);
        Assert.Empty(await rig.Client.ListWorkersAsync());

        static int UseUpTurns(Rig rig) => Enumerable.Range(0, 1_000_000)
            .TakeWhile(_ =>
                Record.Exception(() => rig.Host.Get<RequestAuthorizer>().AuthorizeClient(null, null)) is null).Count();
    }

    [Fact]
    public async Task OneReaderTooManyIsRefused()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep sweep = await rig.Client.SubmitAsync(Squares.Sweep(10));
        Wire.SweepService.SweepServiceClient stub = rig.Stub;
        var calls = Enumerable.Range(0, ServerLimits.Readers).Select(_ => stub.StreamResults(new() { Id = sweep.Id })).ToList();
        await Task.WhenAll(calls.Select(call => call.ResponseStream.MoveNext()));
        await Expect.RefusedAsync(StatusCode.ResourceExhausted, "500 result streams", () => Squares.CheckAsync(sweep, 10));
        calls.ForEach(call => call.Dispose());
    }

    [Fact]
    public async Task SizesJustOverTheirLimitsAreRefused()
    {
        await using Rig rig = await Rig.StartAsync();
        await rig.Client.SubmitAsync(Squares.Sweep(10), new('k', ServerLimits.KeyLength));
        await Expect.RefusedAsync(
            StatusCode.InvalidArgument, "the most is 200", () =>
                rig.Client.SubmitAsync(Squares.Sweep(10), new('k', ServerLimits.KeyLength + 1)));
        await Expect.RefusedAsync(
            StatusCode.InvalidArgument, "tables of up to 2,000,000", () =>
                rig.Client.FetchTableAsync(TableDefinition.Of(Squares.Sweep(2_000_001))));
        using ScriptedWorker worker = new(rig.Connect());
        await Expect.RefusedAsync(
            StatusCode.InvalidArgument, "1 to 4096 threads", () => worker.JoinAsync(threads: ServerLimits.WorkerThreads + 1));

        // Only the length that opens a message is sent, which is all that the refusal needs.
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
        using HttpRequestMessage request = new(HttpMethod.Post, $"{rig.Url}/clustersolver.v1.SweepService/SubmitSweep")
        {
            Version = new(2, 0),
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = new ByteArrayContent([0, .. BitConverter.GetBytes(ServerLimits.MessageBytes + 1).Reverse()]),
        };
        request.Content.Headers.ContentType = new("application/grpc");
        using HttpResponseMessage response = await http.SendAsync(request);
        Assert.Equal($"{(int)StatusCode.ResourceExhausted}", response.Headers.GetValues("grpc-status").Single());
    }

    [Fact]
    public async Task ListedPointsPastWhatTheCoordinatorHoldsAreRefused()
    {
        await using Rig rig = await Rig.StartAsync(options => options with { QuotaBytes = 1_000_000 });
        SweepDefinition listed = SweepDefinition.OfModelText(Squares.Model).Points("x", new double[130_000]);
        await Expect.RefusedAsync(StatusCode.ResourceExhausted, "storage quota of 1 MB", () => rig.Client.SubmitAsync(listed));

        // An unfinished sweep that is only said to be this large.
        var registry = rig.Host.Get<ClusterSolver.Coordinator.State.Registry>();
        lock (registry.Lock)
        {
            registry.Apply(1, new Submitted(
                "large", default, "", "", 1, 1, [], "none", [new(0, (int)ServerLimits.QueuedRequestBytes - 10)],
                rig.Options.EngineVersion));
            registry.Submissions["large"].Work.Planning = new TaskCompletionSource<ClusterSolver.Coordinator.State.PlannedWork>()
                .Task;
        }

        await Expect.RefusedAsync(
            StatusCode.ResourceExhausted, "would exceed 1 GB", () => rig.Client.SubmitAsync(Squares.Sweep(10)));
    }

    [Fact]
    public async Task AMillionListedPointsRunAndSurviveARestart()
    {
        await using Rig rig = await Rig.StartAsync();
        RemoteSweep sweep = await rig.Client.SubmitAsync(SweepDefinition.OfModelText(Squares.Model)
            .Points("x", Enumerable.Range(0, 1_000_000).Select(x => (double)x))
            .Points("mark", Enumerable.Range(0, 1_000_000).Select(x => $"C{x}")));
        await rig.RestartAsync();
        _ = rig.AddWorker();
        await Squares.CheckAsync(sweep, 1_000_000);
        Assert.Equal("C999999", (await sweep.ReadRowsAsync(999_999).SingleAsync()).Text("mark"));
    }

    [Fact]
    public void MangledRequestsAndFactsAreOnlyEverRefusedCleanly()
    {
        byte[] request = RequestBytes.From(new(Squares.Model)
        {
            Axes = [new("shift", "1,2")],
            Points = new([new("x", [1, 2], null), new("mark", null, ["a", "b"])]),
            Reduction = new Summary(),
        });
        byte[] entry = new Stored("key", 1, 2, new(3, 4), "a", "b").ToJson();
        Random random = new(5);
        int refused = 0;
        for (int round = 0; round < 5000; round++)
        {
            Exception? error = Record.Exception(() => RequestBytes.Read(Mangle(request)));
            Assert.True(error is null or InvalidDataException, $"Round {round}: {error}");
            refused += (error is null ? 0 : 1) + (JournalEvent.FromJson(Mangle(entry)) is null ? 1 : 0);
        }

        Assert.InRange(refused, 2000, 9999);

        byte[] Mangle(byte[] bytes)
        {
            byte[] copy = bytes[..(random.Next(4) == 0 ? random.Next(1, bytes.Length) : bytes.Length)];
            copy[random.Next(copy.Length)] = (byte)random.Next(256);
            return copy;
        }
    }
}
