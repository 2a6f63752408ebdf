using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>Asks a cluster in every way that a user can, in a form that can be recorded and compared.</summary>
internal sealed class Readings(LiveCluster cluster) : IDisposable
{
    private readonly GrpcChannel channel = GrpcChannel.ForAddress(cluster.Url);
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    private Wire.SweepService.SweepServiceClient Stub => new(channel);

    /// <summary>The headings, rows and troubles of a result, without the progress that comes between them.</summary>
    public static async Task<byte[]> StreamAsync(Wire.SweepService.SweepServiceClient stub, Wire.StreamResultsRequest request)
    {
        using var call = stub.StreamResults(request, deadline: DateTime.UtcNow + Child.Patience);
        List<byte> bytes = [];
        await foreach (Wire.StreamResultsResponse reply in call.ResponseStream.ReadAllAsync())
        {
            Wire.StreamResultsResponse rows =
                new() { Columns = { reply.Columns }, Block = reply.Block, Rows = { reply.Rows }, Troubles = { reply.Troubles } };
            bytes.AddRange(rows.ToByteArray());
        }

        return [.. bytes];
    }

    /// <summary>The SHA-256 of each form of a finished sweep.</summary>
    public async Task<Dictionary<string, string>> HashesAsync(string tool, string id, long rows) => new()
    {
        ["fetch"] = Hash(Encoding.UTF8.GetBytes(Release.Run(tool, $"fetch {id} --server {cluster.Url}").Run.Succeeded())),
        ["grpc"] = Hash(await StreamAsync(Stub, new() { Id = id })),
        ["grpc, the later half"] = Hash(await StreamAsync(Stub, new() { Id = id, FirstRow = rows / 2, PlainRows = true })),
        ["page"] = await GetAsync($"{id}/rows?first=0&count=50"),
        ["page, csv"] = await GetAsync($"{id}/rows/csv"),
        ["page, jsonl"] = await GetAsync($"{id}/rows/jsonl"),
        ["page, parquet"] = await GetAsync($"{id}/rows/parquet"),
    };

    /// <summary>Makes the call of a line such as 'GetSweep {"id": "a"}'. StreamResults takes the spec to submit.</summary>
    public async Task<string> CallAsync(string line)
    {
        (string method, string json) = (line.Split(' ')[0], line.Split(' ', 2)[1]);
        try
        {
            switch (method)
            {
                case "DescribeModel":
                    return Indented((await Stub.DescribeModelAsync(Wire.DescribeModelRequest.Parser.ParseJson(json))).Model);
                case "GetSweep":
                    return Indented(await Stub.GetSweepAsync(Wire.GetSweepRequest.Parser.ParseJson(json)));
                case "FetchTable":
                    return string.Concat(await Stub.FetchTable(Wire.FetchTableRequest.Parser.ParseJson(json)).ResponseStream
                        .ReadAllAsync().Select(reply => reply.Part.ToStringUtf8()).ToListAsync());
                default:
                    var accepted = await Stub.SubmitSweepAsync(new() { Spec = Wire.SweepSpec.Parser.ParseJson(json) });
                    return string.Join(' ', accepted.Columns.Select(column => $"{column.Name}:{column.Kind}:{column.Role}"))
                        + string.Concat(
                        await Stub.StreamResults(new() { Id = accepted.Sweep.Id, PlainRows = true }).ResponseStream.ReadAllAsync()
                            .SelectMany(reply => reply.Rows).Select(row => $"\n{row}").ToListAsync());
            }
        }
        catch (RpcException refusal)
        {
            return refusal.StatusCode.ToString();
        }
    }

    public void Dispose()
    {
        channel.Dispose();
        http.Dispose();
    }

    private static string Indented(IMessage message) =>
        new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(message).ReplaceLineEndings("\n");

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private async Task<string> GetAsync(string route) =>
        Hash(await http.GetByteArrayAsync($"{cluster.WebUrl}/api/sweeps/{route}"));
}
