using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ClusterSolver.Web.Tests.Examples;

/// <summary>Runs the Python and Node examples as docs/clients.md does, from a copy that holds only them and the protos.</summary>
public sealed partial class ExampleClientTests : IDisposable
{
    // Its rows have numbers, infinities, labels and cells with no value.
    private const string Model = """
        parameters:
          load: 1
          top: {default: held, choices: {held: {k: inf}, free: {k: 0}}}
        member:
          segments: [{length: 1, EI: 1}]
          supports: [{at: 0, type: pinned}, {at: 1, lateral: k}]
          axial: [{at: 1, force: load}]
        """;

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("python")]
    [InlineData("node")]
    public void ItGivesTheRowsOfALocalRunAcrossADroppedConnectionAndARestart(string language)
    {
        (string program, string script) = Install(language);
        Dictionary<string, string> variables = new() { ["CLUSTERSOLVER_CLIENT_TOKEN"] = "for-the-clients-only" };
        using var cluster = new LiveCluster(["--with-worker", "--threads", "1"], variables);
        using var link = new FaultyLink(cluster.Url, 400_000, () => { }, () => cluster.RestartCoordinator());
        string[] sweep = [scratch.Write("strut.yaml", Model), "load=-1..10@20000", "top=held,free"];
        variables["CLUSTERSOLVER_SERVER"] = link.Url;

        Finished run = Child.Run(program, [script, .. sweep], scratch.Root, variables);

        var expected = Csv.Parse(Tool.Run(["sweep", .. sweep]).Succeeded());
        var rows = language == "python" ? Csv.Parse(run.Succeeded()) : [.. run.Succeeded().TrimEnd().Split('\n').Select(Cells)];
        Assert.Equal(["mechanism", "no-buckling", "ok"], expected.Select(row => row["status"]).Distinct().Order());
        Assert.Equal(expected.Select(Values), rows.Select(Values));
        Assert.Equal(0, link.FaultsLeft);
        Assert.Equal(2, Resumed().Matches(run.Error).Select(match => match.Value).Distinct().Count());

        Finished refused = Child.Run(program, [script, "column", "beta=-1"], scratch.Root, variables);
        Assert.Equal(1, refused.Exit);
        Assert.Matches("^.*INVALID_ARGUMENT: beta = -1 is out of range.*\n$", refused.Error);
    }

    public void Dispose() => scratch.Dispose();

    private static Dictionary<string, string> Cells(string line) =>
        JsonNode.Parse(line)!.AsObject().ToDictionary(cell => cell.Key, cell => cell.Value?.ToString() ?? "");

    private static (double, string, double, string) Values(Dictionary<string, string> row) =>
        (Csv.Number(row["load"]), row["top"], Csv.Number(row["load_factor"]), row["status"]);

    [GeneratedRegex(@"from row [1-9]\d*")]
    private static partial Regex Resumed();

    private (string Program, string Script) Install(string language)
    {
        Needs.Unix();
        string proto = Checkout.PathOf("protos/clustersolver/v1/sweeps.proto");
        foreach (string file in Directory.GetFiles(Checkout.PathOf($"examples/{language}")).Append(proto))
        {
            var copy = new FileInfo(scratch.PathOf(Path.GetRelativePath(Checkout.Root, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        if (language == "node")
        {
            Directory.CreateSymbolicLink(
                scratch.PathOf("node_modules"), Path.GetFullPath("../..", Needs.NodePackage("@grpc/grpc-js")));
            return (Needs.Program("node"), "examples/node/sweep.js");
        }

        _ = (Needs.Program("protoc"), Needs.Program("grpc_python_plugin"));
        Child.Run(scratch.PathOf("examples/python/generate.sh"), [], scratch.Root).Succeeded();
        return (Needs.Python("grpc", "google.protobuf", "pandas"), "examples/python/sweep.py");
    }
}
