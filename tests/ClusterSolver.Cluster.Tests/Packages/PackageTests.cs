using System.Text.RegularExpressions;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Packages;

public class PackageTests
{
    private const long Points = 3_000_000;

    private static readonly string Version = typeof(ClusterClient).Assembly.GetName().Version!.ToString(3);

    // It reads one block, then waits for a file, so that the coordinator is killed with most rows still to come.
    private const string Streamer = """
        using ClusterSolver.Client;

        static class Streamer
        {
            public static async Task RunAsync(string address, string model, string points, string goOn)
            {
                using var cluster = new ClusterClient(address, new() { OnReconnecting = _ => Console.WriteLine("reconnecting") });
                RemoteSweep sweep = await cluster.SubmitAsync(SweepDefinition.OfModelText(model).Axis("x", $"1..{points}:1"));
                long next = 1;
                await foreach (ResultRow row in sweep.ReadRowsAsync())
                {
                    if (row["x"] != next || row["y"] != next * next)
                    {
                        throw new Exception($"x = {row["x"]} came where {next} was due");
                    }

                    if (next++ == 1)
                    {
                        Console.WriteLine("started");
                        SpinWait.SpinUntil(() => File.Exists(goOn));
                    }
                }

                Console.WriteLine($"{next - 1} rows");
            }
        }
        """;

    [Fact]
    public void AProjectWithOnlyThePackagesRunsTheManualAndStreamsAcrossARestart()
    {
        using Scratch scratch = new();
        string program = Build(scratch);
        using LiveCluster cluster = new(["--with-worker", "--threads", "1"]);

        string printed = Child.Run(Tool.Dotnet, [program], scratch.Root, new Dictionary<string, string>
        {
            ["CLUSTERSOLVER_SERVER"] = cluster.Url,
            ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1",
        }).Succeeded();

        // Euler's load, and four times it once the brace is stiff enough to force the second mode.
        Assert.All(
            ["beta=1 k=0: 9.8696 ok", "beta=1 k=200: 39.4784 ok", "lowest: ", " of 100000000000 points",
                "Cancelled", "39.47", "total index of k"],
            expected => Assert.Contains(expected, printed));

        using Server streamer =
            new(Child.Describe(Tool.Dotnet, [program, cluster.Url, Squares.Model, $"{Points}", scratch.PathOf("go")]));
        streamer.WaitFor("started");
        cluster.RestartCoordinator();
        scratch.Write("go", "");
        Assert.Equal((0, $"started\nreconnecting\n{Points} rows\n"), (streamer.WaitForExit(), streamer.Log));
    }

    [Fact]
    public async Task TheManualsJsonRequestsWork()
    {
        await using Rig rig = await Rig.StartAsync(workers: 1);
        string[] requests = Samples("json");
        string id = (await rig.Stub.SubmitSweepAsync(Wire.SubmitSweepRequest.Parser.ParseJson(requests[0]))).Sweep.Id;
        using var call = rig.Stub.StreamResults(Wire.StreamResultsRequest.Parser.ParseJson(requests[1].Replace("ID", id)));
        List<Wire.Row> rows = await call.ResponseStream.ReadAllAsync().SelectMany(reply => reply.Rows).ToListAsync();
        Assert.Equal([2, 3, 4, 5], rows.Select(row => row.Index));
        Near.Equal(4 * Math.PI * Math.PI, rows[0].Cells[2].Number, 1e-12);
    }

    [Theory]
    [InlineData("lint protos")]
    [InlineData("breaking protos --against tests/Releases/0.1.0/protos.binpb")]
    public void TheProtosPassBuf(string command) =>
        Child.Run(Needs.Program("node"), [Path.Combine(Needs.NodePackage("@bufbuild/buf"), "bin", "buf"), .. command.Split(' ')])
            .Succeeded();

    private static string[] Samples(string language) =>
        [.. Regex.Matches(File.ReadAllText(Checkout.PathOf("docs/clients.md")), $"(?s)```{language}\n(.*?)```")
            .Select(block => block.Groups[1].Value)];

    /// <summary>
    /// Builds outside the checkout and off the network: other packages come from those that this build restored.
    /// </summary>
    private static string Build(Scratch scratch)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        foreach (string project in new[] { "Protocol", "Client" })
        {
            Dotnet(
                Checkout.Root, "pack", $"src/ClusterSolver.{project}", "--no-build", "-c", configuration,
                "-o", scratch.PathOf("feed"));
        }

        string restored = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        scratch.Write("nuget.config", $"""
            <configuration>
              <packageSources><clear /><add key="feed" value="feed" /><add key="restored" value="{restored}" /></packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="feed"><package pattern="ClusterSolver.*" /></packageSource>
                <packageSource key="restored"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """);
        scratch.Write("Outside.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>obj/packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="ClusterSolver.Client" Version="{Version}" /></ItemGroup>
            </Project>
            """);
        string[] manual = string.Concat(Samples("csharp")).Split('\n', 2);
        scratch.Write("Program.cs", $$"""
            {{manual[0]}}
            if (args.Length > 0) { await Streamer.RunAsync(args[0], args[1], args[2], args[3]); return; }
            {{manual[1]}}
            """);
        scratch.Write("Streamer.cs", Streamer);
        Dotnet(scratch.Root, "build", "-o", "out");
        Assert.True(File.Exists(
            scratch.PathOf($"obj/packages/clustersolver.client/{Version}/lib/net10.0/ClusterSolver.Client.xml")));
        return scratch.PathOf("out/Outside.dll");
    }

    private static void Dotnet(string folder, params string[] arguments) =>
        Child.Run(Tool.Dotnet, [.. arguments, "-m:1", "-nodeReuse:false", "-p:RunAnalyzers=false"], folder).Succeeded();
}
