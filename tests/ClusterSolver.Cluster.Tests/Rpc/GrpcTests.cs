using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;

namespace ClusterSolver.Cluster.Tests.Rpc;

/// <summary>The service as a client in any language sees it.</summary>
public sealed class GrpcTests : IAsyncLifetime
{
    private Rig rig = null!;

    public async ValueTask InitializeAsync() => rig = await Rig.StartAsync(workers: 1);

    public ValueTask DisposeAsync() => rig.DisposeAsync();

    [Fact]
    public async Task PlainRowsNeedNoDecoding()
    {
        var accepted = await rig.Stub.SubmitSweepAsync(
            new() { Spec = new() { Model = "column", Axes = { "ends=pinned-pinned,fixed-free" } } });
        List<Wire.StreamResultsResponse> replies = await ReadAsync(new() { Id = accepted.Sweep.Id, PlainRows = true });
        Assert.Equal(["ends", "p_cr", "p_ratio", "length_factor", "status"], replies[0].Columns.Select(column => column.Name));
        Assert.Equal(accepted.Columns, replies[0].Columns);
        Wire.Row[] rows = [.. replies.SelectMany(reply => reply.Rows)];
        Assert.Equal(
            [(0, "pinned-pinned", "ok"), (1, "fixed-free", "ok")],
            rows.Select(row => (row.Index, row.Cells[0].Text, row.Cells[4].Text)));
        Near.Equal(Math.PI * Math.PI, rows[0].Cells[1].Number, 1e-12);
        Near.Equal(Math.PI * Math.PI / 4, rows[1].Cells[1].Number, 1e-12);
    }

    [Fact]
    public async Task APointWithoutAValueIsNeverANumber()
    {
        const string Root = "parameters:\n  x: {default: 1}\noutputs:\n  y: sqrt(x)";
        var accepted = await rig.Stub.SubmitSweepAsync(new() { Spec = new() { ModelText = Root, Axes = { "x=4,-1,-2" } } });
        List<Wire.StreamResultsResponse> replies = await ReadAsync(new() { Id = accepted.Sweep.Id, PlainRows = true });
        Wire.Row[] rows = [.. replies.SelectMany(reply => reply.Rows)];
        Assert.Equal(
            (2, false, false, "invalid"),
            (rows[0].Cells[1].Number, rows[1].Cells[1].HasNumber, rows[1].Cells[1].HasText, rows[1].Cells[2].Text));
        Assert.Equal(
            [("invalid", 2, "x=-1")],
            replies.SelectMany(reply => reply.Troubles).Select(one => (one.Status, one.Count, one.FirstPoint)));
    }

    [Theory]
    [InlineData(0, 0, 1000)]
    [InlineData(100, 0, 900)]
    [InlineData(257, 300, 300)]
    [InlineData(999, 5, 1)]
    [InlineData(1000, 0, 0)]
    public async Task RowsComeFromAnyOffset(int first, int most, int expected)
    {
        string id = (await rig.Client.SubmitAsync(Squares.Sweep(1000))).Id;
        var plain =
            await ReadAsync(new() { Id = id, FirstRow = first, MaxRows = most, Columns = { "y", "X" }, PlainRows = true });
        var blocks = await ReadAsync(new() { Id = id, FirstRow = first, MaxRows = most, Columns = { "y" } });
        IEnumerable<double> squares = Enumerable.Range(first, expected).Select(x => (double)x * x);
        Assert.Equal(squares, plain.SelectMany(reply => reply.Rows).Select(row => row.Cells[0].Number));
        Assert.All(plain.SelectMany(reply => reply.Rows), row => Assert.Equal(row.Index, row.Cells[1].Number));
        Assert.Equal(
            squares,
            blocks.SelectMany(reply => reply.Block?.Columns.Single().Numbers.Chunk(8) ?? [])
                .Select(bytes => BitConverter.ToDouble(bytes)));
    }

    [Fact]
    public async Task WideRowsAreSplitIntoMessagesThatAnyClientAccepts()
    {
        string[] notes = [.. Enumerable.Range(0, 3000).Select(i => $"{i}{new string('β', 1000)}")];
        RemoteSweep sweep = await rig.Client.SubmitAsync(
            SweepDefinition.OfModelText(Squares.Model).Points("x", notes.Select(_ => 2.0)).Points("remark", notes));
        foreach (bool plain in new[] { true, false })
        {
            var replies = await ReadAsync(new() { Id = sweep.Id, Columns = { "remark" }, PlainRows = plain });
            Assert.All(replies, reply => Assert.True(reply.CalculateSize() < 2 << 20));
            Assert.Equal(
                notes, replies.SelectMany(reply => reply.Block?.Columns[0].Texts ?? reply.Rows.Select(row => row.Cells[0].Text)));
        }
    }

    [Fact]
    public async Task AKeyMakesSubmittingSafeToRetry()
    {
        RemoteSweep[] same =
            await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => rig.Client.SubmitAsync(Squares.Sweep(300), "key")));
        await rig.RestartAsync();
        RemoteSweep again = await rig.Client.SubmitAsync(Squares.Sweep(300), "key");
        Assert.All(same, sweep => Assert.Equal(again.Id, sweep.Id));
        Assert.Single(await rig.Client.ListSweepsAsync().ToListAsync());
        await Expect.RefusedAsync(
            StatusCode.AlreadyExists, "another sweep", () => rig.Client.SubmitAsync(Squares.Sweep(301), "key"));

        await again.DeleteAsync();
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(301), "key"), 301);
    }

    [Fact]
    public async Task SweepsAreListedInPagesNewestFirst()
    {
        List<string> ids = [];
        for (int i = 0; i < 5; i++)
        {
            ids.Insert(0, (await rig.Client.SubmitAsync(Squares.Sweep(10 + i))).Id);
        }

        var first = await rig.Stub.ListSweepsAsync(new() { PageSize = 3 });
        var rest = await rig.Stub.ListSweepsAsync(new() { PageSize = 2, PageToken = first.NextPageToken });
        Assert.Equal(ids, first.Sweeps.Concat(rest.Sweeps).Select(sweep => sweep.Id));
        Assert.Equal((3, ""), (first.Sweeps.Count, rest.NextPageToken));
    }

    [Fact]
    public async Task ModelsAreListedAndDescribed()
    {
        ModelInfo column = (await rig.Client.ListModelsAsync()).Single(model => model.Name == "column");
        Assert.Equal(["beta", "alpha", "k", "R", "ends"], column.Parameters.Select(parameter => parameter.Name));
        Assert.Equal(("0.5", 0, 1), (column.Parameters[1].Default, column.Parameters[1].Min, column.Parameters[1].Max));
        Assert.Contains("fixed-free", column.Parameters[4].Choices);

        Wire.Model own = (await rig.Stub.DescribeModelAsync(new() { ModelText = Squares.Model })).Model;
        Assert.Equal(("squares", "y", Squares.Model), (own.Name, own.Outputs.Single().Name, own.Text));
    }

    [Theory]
    [InlineData("{}", "Give a name from the catalogue")]
    [InlineData("{'model': 'colum'}", "Did you mean 'column'?")]
    [InlineData("{'model': 'column', 'axes': ['beta']}", "'beta' is not NAME=AXIS")]
    [InlineData("{'model': 'column', 'axes': ['alpha=2']}", "out of range")]
    [InlineData("{'model': 'column', 'outputs': ['nothing']}", "nothing")]
    [InlineData("{'model': 'column', 'method': 77}", "77 is not a Method")]
    [InlineData(
        "{'model': 'column', 'points': [{'name': 'k', 'numbers': [1, 2]}, {'name': 'R', 'numbers': [1]}]}",
        "'R' has 1 values, and 'k' has 2")]
    [InlineData("{'model': 'column', 'points': [{'name': 'k', 'numbers': [1], 'texts': ['1']}]}", "both numbers and texts")]
    [InlineData("{'model_text': 'a: ['}", "model")]
    public Task BadInputIsInvalidArgumentWithItsCause(string json, string words) => Expect.RefusedAsync(
        StatusCode.InvalidArgument, words, async () =>
            await rig.Stub.SubmitSweepAsync(new() { Spec = Wire.SweepSpec.Parser.ParseJson(json.Replace('\'', '"')) }));

    [Fact]
    public async Task OtherMistakesHaveStandardCodes()
    {
        string id = (await rig.Client.SubmitAsync(Squares.Sweep(10))).Id;
        await Expect.RefusedAsync(StatusCode.NotFound, "no sweep 'nothing'", () => ReadAsync(new() { Id = "nothing" }));
        await Expect.RefusedAsync(StatusCode.InvalidArgument, "no row 11", () => ReadAsync(new() { Id = id, FirstRow = 11 }));
        await Expect.RefusedAsync(StatusCode.InvalidArgument, "no row -1", () => ReadAsync(new() { Id = id, FirstRow = -1 }));
        await Expect.RefusedAsync(
            StatusCode.InvalidArgument, "no column 'z'", () => ReadAsync(new() { Id = id, Columns = { "z" } }));
        await Expect.RefusedAsync(
            StatusCode.FailedPrecondition, "The client has engine 9.9", async () =>
                await rig.Stub.SubmitSweepAsync(new() { EngineVersion = "9.9" }));
    }

    [Fact]
    public async Task AModelsNameIsNeverOpenedAsAPath()
    {
        using Scratch scratch = new();
        string path = scratch.Write("squares.yaml", Squares.Model);
        await Expect.RefusedAsync(
            StatusCode.InvalidArgument, "is not in the catalogue", () => rig.Client.SubmitAsync(SweepDefinition.Of(path)));
        await Expect.RefusedAsync(StatusCode.InvalidArgument, "is not in the catalogue", async () =>
            await rig.Stub.DescribeModelAsync(new() { Model = path }));
        await Expect.RefusedAsync(StatusCode.InvalidArgument, "not a published table", () =>
            rig.Client.FetchTableAsync(TableDefinition.Published(path)));
    }

    [Fact]
    public async Task HealthAndReflectionAreServed()
    {
        var health = await new Health.HealthClient(rig.Connect()).CheckAsync(new() { Service = "clustersolver.v1.SweepService" });
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);

        using var call = new ServerReflection.ServerReflectionClient(rig.Connect()).ServerReflectionInfo();
        await call.RequestStream.WriteAsync(new() { ListServices = "" });
        await call.ResponseStream.MoveNext();
        Assert.Contains(
            "clustersolver.v1.SweepService",
            call.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name));
    }

    private async Task<List<Wire.StreamResultsResponse>> ReadAsync(Wire.StreamResultsRequest request)
    {
        using var call = rig.Stub.StreamResults(request, deadline: DateTime.UtcNow + Child.Patience);
        return await call.ResponseStream.ReadAllAsync().ToListAsync();
    }
}
