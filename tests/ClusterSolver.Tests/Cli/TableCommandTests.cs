using System.Text.RegularExpressions;

namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class TableCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheHandbookHasAFileForEveryLinkAndALinkForEveryTableListed()
    {
        Tool.RunIn(scratch.Root, "table", "--all", "-o", "book").Succeeded();
        string[] links =
        [
            .. Regex.Matches(File.ReadAllText(scratch.PathOf("book/index.html")), "href=\"(.*?)\"")
                .Select(link => link.Groups[1].Value),
        ];
        Assert.Equal(
            links.Append("index.html").Order(), Directory.GetFiles(scratch.PathOf("book")).Select(Path.GetFileName).Order());
        string[] listed = Tool.Run("table").Succeeded().TrimEnd().Split('\n');
        Assert.Equal(listed.Select(line => $"{line.Split(' ')[0]}.html"),
            links.Where(link => link.EndsWith(".html", StringComparison.Ordinal)));
    }

    [Fact]
    public void APipeGetsCsvAndTheNotesGoToStandardError()
    {
        Finished run = Tool.Run("table", "dalal-1", "β=2", "--outputs", "p_ratio", "--rows", "alpha", "--digits", "4");
        Assert.Contains("\n0.6,0.9061\n", run.Succeeded(), StringComparison.Ordinal);
        Assert.Contains("Linear interpolation of", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void StrictFailsAToleranceThatIsNotMet() =>
        Assert.Equal(3, Tool.Run("table", "braced", "k=0,100,inf", "--tolerance", "1%", "--strict").Exit);

    [Theory]
    [InlineData("table dalal-7", "Did you mean 'dalal-")]
    [InlineData("table dalal-2 --refine 1000 -o t.xlsx", ".parquet")]
    public void ARefusalWritesNothing(string line, string advice)
    {
        Finished run = Tool.RunIn(scratch.Root, line.Split(' '));
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(advice, run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void AStudyRunsIntoAFolderAndOneFailureStopsNothing()
    {
        Directory.CreateDirectory(scratch.PathOf("job"));
        scratch.Write("job/line.yaml", "parameters: {x: 0, y: 0}\noutputs: {z: 3 * x + 4 * y}");
        scratch.Write("job/cases.csv", "x,y\n1,2\n");
        scratch.Write("job/study.yaml", """
            studies:
              - {table: column, axes: {beta: [1, 2], k: "0"}, outputs: [p_ratio], rows: k, digits: 3, output: sub/t.csv}
              - {sweep: column, axes: {beta: "-1"}, output: bad.csv}
              - {sweep: line.yaml, points: cases.csv, add: {twice: 2 * z, less: "-max(x, y)"}, summary: no}
              - {sensitivity: line.yaml, axes: {x: "uniform:0,1", y: "uniform:0,1"}, samples: 4096, output: s.csv}
              - {table: dalal-4, format: markdown}
            """);
        Finished run = Tool.RunIn(scratch.Root, "run", "job/study.yaml", "-o", "out", "--threads", "1");
        Assert.Equal(1, run.Exit);
        Assert.Contains("job/study.yaml:3:5: sweep column failed", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["3-line.csv", "5-dalal-4.md", "s.csv"], Directory.GetFiles(scratch.PathOf("out")).Select(Path.GetFileName).Order());
        Assert.Equal("beta,k,p_ratio\n1,0,1.00\n2,0,0.649\n", File.ReadAllText(scratch.PathOf("out/sub/t.csv")));
        Assert.Equal("x,y,z,twice,less,status\n1,2,11,22,-2,ok\n", File.ReadAllText(scratch.PathOf("out/3-line.csv")));
    }

    [Fact]
    public void AllOfAStudysMistakesAreReportedBeforeAnythingRuns()
    {
        scratch.Write("study.yaml", """
            studies:
              - {table: dalal-4, output: good.csv}
              - {table: column, colums: beta}
              - {swep: column}
              - {sweep: column, summary: perhaps, output: a.csv, output: b.csv}
              - {sweep: column, axes: {beta: 1,2}}
            """);
        Finished run = Tool.RunIn(scratch.Root, "run", "study.yaml");
        Assert.Equal(2, run.Exit);
        Assert.All(
            [@"3:21: .*'columns'\?", @"4:6: .*'sweep'\?", "5:30: 'perhaps'", "5:54: 'output' is given twice", @"6:\d+: .*quotes"],
            problem => Assert.Matches($"study.yaml:{problem}", run.Error));
        Assert.Single(Directory.GetFiles(scratch.Root));
    }

    [Fact]
    public void AStudyCannotWriteOutsideItsFolderOrOverItsOwnFiles()
    {
        scratch.Write("study.yaml", """
            studies:
              - {sweep: column, output: ../escaped.csv}
              - {sweep: column, output: study.yaml, format: csv}
              - {sweep: column, output: a.csv}
              - {sweep: braced, output: ./a.csv}
            """);
        Directory.CreateDirectory(scratch.PathOf("out"));
        Assert.Matches(
            "(?s)2:5: .*outside.*5:5: .*earlier entry", Tool.RunIn(scratch.Root, "run", "study.yaml", "-o", "out").Error);
        File.WriteAllLines(
            scratch.PathOf("study.yaml"), File.ReadAllLines(scratch.PathOf("study.yaml")).Where((_, line) => line != 1));
        Assert.Matches("2:5: .*that the study reads", Tool.RunIn(scratch.Root, "run", "study.yaml").Error);
        Assert.Single(Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories));
    }
}
