using ClusterSolver.Releases;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>What users wrote against the release gives the same results with this version.</summary>
public class ReleasedUseTests
{
    private static readonly Dictionary<string, string> Printed = Release.Read<Dictionary<string, string>>("program.json");

    public static TheoryData<string> Commands => [.. Release.Lines("commands.txt")];

    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandGivesTheSame(string command)
    {
        RecordedCommand recorded = Release.Read<Dictionary<string, RecordedCommand>>("commands.json")[command];
        (Finished run, Dictionary<string, string> files) = Release.Run(Tool.Assembly, command);
        Assert.True(recorded.Exit == run.Exit, $"Exit {run.Exit}: {run.Error}");
        Release.AssertAlike(recorded.Output, run.Output);
        Assert.Equal(recorded.Files.Keys.Order(), files.Keys.Order());
        Assert.All(recorded.Files, file => Release.AssertAlike(file.Value, files[file.Key]));
    }

    [Fact]
    public async Task GrpcCallsAndAProgramThatIsCompiledAgainGiveTheSame()
    {
        using LiveCluster cluster = new(["--with-worker", "--threads", "1"]);
        using Readings readings = new(cluster);
        foreach ((string call, string answer) in Release.Read<Dictionary<string, string>>("calls.json"))
        {
            Release.AssertAlike(answer, await readings.CallAsync(call));
        }

        using StringWriter library = new() { NewLine = "\n" }, client = new() { NewLine = "\n" };
        await Calls.OfTheLibraryAsync(library);
        await Calls.OfTheClientAsync(cluster.Url, client);
        Release.AssertAlike(Printed["library"], library.ToString());
        Release.AssertAlike(Printed["client"], client.ToString());
    }

    [Fact]
    public void TheProgramRunsWithEitherVersionsAssembliesAgainstEitherCoordinator()
    {
        using Scratch upgraded = new();
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Tool.Assembly)!, "*.dll")
            .Concat(Directory.GetFiles(Path.GetDirectoryName(Release.Program)!, "Program.*")))
        {
            File.Copy(file, upgraded.PathOf(Path.GetFileName(file)));
        }

        Release.AssertAlike(Printed["library"], Child.Run(Tool.Dotnet, [upgraded.PathOf("Program.dll")]).Succeeded());
        foreach ((string program, string tool) in
            new[] { (Release.Program, Tool.Assembly), (upgraded.PathOf("Program.dll"), Release.Tool) })
        {
            using LiveCluster cluster = new(["--with-worker", "--threads", "1"], tool: tool);
            Release.AssertAlike(Printed["client"], Child.Run(Tool.Dotnet, [program, cluster.Url]).Succeeded());
        }
    }

    [Theory]
    [InlineData("a,1.00000001\n", "a,1\n")]
    [InlineData("a,1,ok\n", "a,1,invalid\n")]
    [InlineData("{\n\"a\": [1, 2]}", "{\"a\": [1, 2.00000001]}")]
    [InlineData("{\n\"a\": null}", "{\"b\": null}")]
    public void TheComparisonNoticesAChange(string recorded, string fresh) =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Release.AssertAlike(recorded, fresh));
}
