using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ClusterSolver.Cluster.Tests.Commands;

public sealed class OneProcessCluster : IDisposable
{
    public LiveCluster Cluster { get; } = new(["--with-worker", "--threads", "2"]);

    public void Dispose() => Cluster.Dispose();
}

public class CommandTests(OneProcessCluster shared) : IClassFixture<OneProcessCluster>
{
    private readonly LiveCluster cluster = shared.Cluster;

    /// <summary>Between them these set every field of a request, so one that gRPC dropped would show.</summary>
    [Theory]
    [InlineData("sweep column beta=1..9@300 k=0..200@50 --summary --job-points 700 --add half=p_cr/2")]
    [InlineData("sweep column beta=uniform:1,3 k=0,50 --sample lhs --samples 50 --seed 4 --outputs p_cr")]
    [InlineData("sweep column beta=1,2 alpha=0.3,0.5 --find k=0..1e4 --where p_cr>=20 --max-over alpha")]
    [InlineData("sweep stepped-symmetric beta=2,3 --method newmark")]
    [InlineData("sweep column --points POINTS R=0,5 --strict")]
    [InlineData("sensitivity column beta=1..3 k=0..50 --samples 256 --seed 9 --second-order")]
    [InlineData("sensitivity column beta=1..3 --method monte-carlo --samples 256 --probability p_cr<7 --details")]
    [InlineData("sensitivity column beta=2 k=5 --method local --wrt k")]
    [InlineData("table column beta=1..3:1 k=0..40:20 --format markdown")]
    public void ACommandGivesTheSameOnACluster(string command)
    {
        using Scratch scratch = new();
        string points = scratch.Write("points.csv", "mark,beta,ends\nA β,2,fixed-free\n\"B,1\",3,pinned-pinned\n");
        string[] arguments = [.. command.Split(' ').Select(word => word == "POINTS" ? points : word)];
        Finished local = Tool.Run(arguments);
        Assert.NotEmpty(local.Succeeded());
        Assert.Equal(local, cluster.Run(arguments));
    }

    [Fact]
    public void ADetachedSweepIsListedFetchedAndDeleted()
    {
        using Scratch scratch = new();
        string[] sweep =
            ["sweep", scratch.Write("root.yaml", "parameters:\n  x: {default: 1}\noutputs:\n  y: sqrt(x)"), "x=4,-1"];
        string id = cluster.Run([.. sweep, "--detach"]).Succeeded().Trim();
        Finished fetched = cluster.Run("fetch", id, "--strict");
        Assert.Equal((3, "x,y,status\n4,2,ok\n-1,,invalid\n"), (fetched.Exit, fetched.Output));
        Assert.Contains("1 point is invalid, at x=-1", fetched.Error);

        Assert.Matches($@"{id} +finished +100% +2 ", cluster.Run("list").Succeeded());
        Assert.Equal(2, (int)JsonNode.Parse(cluster.Run("status", id, "--format", "json").Succeeded())!["points_done"]!);
        Assert.Contains("had already finished", cluster.Run("cancel", id).Error);
        cluster.Run("delete", id).Succeeded();
        Finished gone = cluster.Run("status", id);
        Assert.Equal(2, gone.Exit);
        Assert.Contains($"There is no sweep '{id}'", gone.Error);
    }

    [Fact]
    public void TheManualsFirstSessionRuns()
    {
        Needs.Unix();
        using Scratch scratch = new();
        string session = Regex.Match(File.ReadAllText(Checkout.PathOf("docs/operations.md")), "(?s)```console\n(export .*?)```")
            .Groups[1].Value.Replace("http://127.0.0.1:7411", cluster.Url);
        string tool = $"clustersolver() {{ '{Tool.Dotnet}' '{Tool.Assembly}' \"$@\"; }}";
        Assert.Contains("200400", Child.Run("sh", ["-ec", $"{tool}\n{session}"], scratch.Root).Succeeded());
        Assert.Equal((40 * 41) + 1, File.ReadAllLines(scratch.PathOf("grid.csv")).Length);
    }

    [Fact]
    public void ACancelledSweepCannotBeFetched()
    {
        Dictionary<string, string> variables = new() { ["CLUSTERSOLVER_SERVER"] = cluster.Url };
        string id = Tool.RunWith(
            variables, "sweep", "column", "beta=1..9@1000000", "k=0..9@1000000", "--summary", "--detach").Succeeded().Trim();
        Tool.RunWith(variables, "cancel", id).Succeeded();
        Assert.Matches("state +cancelled", cluster.Run("status", id).Succeeded());
        Finished fetched = cluster.Run("fetch", id);
        Assert.Equal((1, ""), (fetched.Exit, fetched.Output));
        Assert.Contains("was cancelled", fetched.Error);
    }

    [Fact]
    public async Task ProbesAndMetricsAreServed()
    {
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync($"{cluster.WebUrl}/healthz")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync($"{cluster.WebUrl}/readyz")).StatusCode);
        await Wait.UntilAsync(
            async () => await Expect.MetricAsync(cluster.WebUrl, "worker_threads") == 2, "the worker's threads");
    }

    [Theory]
    [InlineData("sweep column --detach", 2, "--detach needs a cluster")]
    [InlineData("list --server ftp://127.0.0.1", 2, "is not an address")]
    [InlineData("list --server FREE --retry-for 0s", 1, "No coordinator answered")]
    [InlineData("worker --server FREE --retry-for 0s", 1, "No coordinator answered")]
    [InlineData("list --server FREE --token-file a-secret", 2, "The file given to --token-file cannot be read")]
    [InlineData("coordinator --listen TAKEN --web off --data DATA", 2, "Cannot listen on")]
    [InlineData("coordinator --listen FREE --web off --quota 5", 2, "--quota 5 is not understood")]
    [InlineData("coordinator --listen FREE --web off --replicas 3", 2, "--replicas needs --nats")]
    [InlineData("coordinator --listen FREE --web off --nats FREE", 1, "Cannot connect to NATS")]
    public void AMistakeGetsOneClearMessage(string command, int exit, string words)
    {
        using Scratch scratch = new();
        Finished run = Tool.RunIn(scratch.Root, [.. command.Split(' ').Select(word => word switch
        {
            "FREE" => $"127.0.0.1:{Ports.Free()}",
            "TAKEN" => cluster.Url,
            "DATA" => scratch.Root,
            _ => word,
        })]);
        Assert.Contains(
            words, Assert.Single(run.Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)));
        Assert.DoesNotMatch("   at |a-secret", run.Error);
        Assert.Equal(exit, run.Exit);
    }
}
