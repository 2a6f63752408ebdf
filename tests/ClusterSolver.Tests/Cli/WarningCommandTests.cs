namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class WarningCommandTests
{
    private const string Idle = "Parameter 'braces' has no effect", Flag = "--warnings-as-errors";

    [Theory]
    [InlineData("sweep braced braces=1,2 -o out.csv", false)]
    [InlineData("solve braced braces=2 -o out.txt", true)]
    [InlineData("solve braced braces=2 -o out.json", true)]
    [InlineData("solve braced braces=2 -o out.html", true)]
    [InlineData("solve braced braces=2 --method newmark --outputs p_cr -o out.html", true)]
    [InlineData("table braced braces=1,2 -o out.md", true)]
    [InlineData("sensitivity braced braces=uniform:1,3 --method monte-carlo --samples 64 -o out.html", true)]
    public void AWarningIsShownOnceAndCanStopTheCommand(string command, bool inFile)
    {
        using var scratch = new Scratch();
        string[] arguments = command.Split(' ');
        Finished stopped = Tool.RunIn(scratch.Root, [.. arguments, Flag]);
        Assert.Equal((4, ""), (stopped.Exit, stopped.Output));
        Assert.Matches($"(?s)warning: {Idle}.*error: .*{Flag}", stopped.Error);
        Assert.Empty(Directory.GetFiles(scratch.Root));

        Finished run = Tool.RunIn(scratch.Root, arguments);
        Assert.Equal((0, 2), (run.Exit, run.Error.Split($"warning: {Idle}").Length));
        string written = System.Net.WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(scratch.Root, arguments[^1])));
        Assert.Equal(inFile, written.Contains(Idle, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, "sweep column beta=1,2")]
    [InlineData(4, "sweep frame")]
    [InlineData(4, "solve column --method newmark method.max_cycles=1 method.tolerance=0 k=50")]
    [InlineData(4, "table braced k=0,100 --outputs p_cr --tolerance 0.1% --digits 2")]
    public void CautionsAndWarningsFromTheWorkCountToo(int exit, string command)
    {
        using var scratch = new Scratch();
        Assert.Equal(exit, Tool.RunIn(scratch.Root, [.. command.Split(' '), "-o", "out.txt", Flag]).Exit);
        Assert.Equal(exit == 0, Directory.GetFiles(scratch.Root).Length > 0);
    }

    [Fact]
    public void AStudyFailsOnlyTheEntriesThatWarn()
    {
        using var scratch = new Scratch();
        File.WriteAllText(Path.Combine(scratch.Root, "study.yaml"), """
            studies:
              - {sweep: braced, axes: {braces: 2}, output: stopped.csv}
              - {sweep: column, output: quiet.csv}
            """);
        Assert.Equal(1, Tool.RunIn(scratch.Root, "run", "study.yaml", Flag).Exit);
        Assert.Equal(["quiet.csv"], Directory.GetFiles(scratch.Root, "*.csv").Select(Path.GetFileName));
    }
}
