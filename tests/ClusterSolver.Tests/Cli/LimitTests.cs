using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Data;
using ClusterSolver.Tests.Models;
using ClusterSolver.Tests.Sweeps;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Cli;

/// <summary>At each limit the input is taken. One past it, a process with a small heap refuses it and names the limit.</summary>
[Trait("Speed", "Slow")]
public sealed class LimitTests
{
    private const string Tail = "\noutputs: {y: 1}\n";

    private static readonly Dictionary<string, (int Edge, Func<int, string> Model, string Refusal)> Files = new()
    {
        ["length"] = (1 << 20, n => "#".Times(n - Tail.Length) + Tail, "limit of 1,048,576 characters"),
        ["nesting"] = (32, n => $"$schema: {"[".Times(n)}{"]".Times(n)}{Tail}", "nested more than 32 deep"),
        ["values"] = (200_000, n =>
            $"$schema: [&a [{"1,".Times(998)}], {"*a,".Times(198)}{"1,".Times(n - 199_006)}]{Tail}", "more than 200,000 values"),
        ["aliased text"] = (2 << 20, n =>
            $"$schema: [&a {"x".Times(1 << 16)}, {"*a,".Times(30)}{"x".Times(n - (31 << 16) - 16)}]{Tail}",
            "2,097,152 characters"),
        ["name"] = (64, n => $"outputs: {{{"y".Times(n)}: 1}}", "up to 64 letters"),
        ["brackets"] = (200, n => $"outputs: {{y: {"(".Times(n - 1)}1{")".Times(n - 1)}}}", "more than 200 operations deep"),
        ["chain"] = (400, n => $"outputs: {{y0: 1, {Listed(n - 1, i => $"y{i}: y{i - 1}")}}}", "more than 400 operations deep"),
        ["operations"] = (100_000, n =>
            $"outputs: {{{Listed(1000, i => $"y{i}: 1{"+1".Times(i == 1 ? n - 99_900 : 100)}")}}}", "100,000 operations"),
        ["parameters"] = (256, n => $"parameters: {{{Listed(n, i => $"p{i}: 1")}}}{Tail}", "at most 256 parameters"),
        ["choices"] = (1000, n => $"parameters: {{c: {{default: c1, choices: {{{Listed(n, i => $"c{i}: {{v: 1}}")}}}}}}}{Tail}",
            "at most 1,000 choices"),
        ["outputs"] = (1024, n => $"outputs: {{{Listed(n, i => $"y{i}: 1")}}}", "1,024 outputs"),
        ["parts"] = (10_000, n =>
            Member(Listed(n - 2, _ => "{length: 1, EI: 1}")), "10,001 segments, supports, hinges and loads"),
        ["counted parts"] = (10_000, n => Member($"{{count: {n - 2}, length: 1, EI: 1}}"), "has 10,001 parts"),
        ["counted operations"] = (1000, n =>
            Member($"{{count: {n}, length: 1, EI: 1{"+i".Times(100)}}}"), "need 100,100 operations"),
        ["results"] = (2048, n => Member("{length: 1, EI: 1}", Sums(n, "deflection")), "limit of 2,048 results"),
        ["work"] = (2000, n =>
            Member($"{{count: {n - 2}, length: 1, EI: 1 + s}}", Sums(100, "mode_factor")), "10,005,000 units of work"),
    };

    public static TheoryData<string> FileLimits => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(FileLimits))]
    public void AModelFileIsTakenAtEachEdgeAndRefusedPastIt(string limit)
    {
        (int edge, Func<int, string> model, string refusal) = Files[limit];
        Assert.Equal(1, Planner.Plan(new(model(edge))).Points);
        using var scratch = new Scratch();
        RefusedUnderCap(refusal, "sweep", scratch.Write("m.yaml", model(edge + 1)));
    }

    [Fact]
    public void AliasesCannotMultiply()
    {
        using var scratch = new Scratch();
        string levels = string.Concat(Enumerable.Range(1, 25).Select(i => $"a{i}: &a{i} [{$"*a{i - 1},".Times(9)}]\n"));
        RefusedUnderCap("more than 200,000 values", "sweep", scratch.Write("m.yaml", $"a0: &a0 [1]\n{levels}"));
    }

    [Fact]
    public void AStudyHasALimitOnItsEntries()
    {
        using var scratch = new Scratch();
        RefusedUnderCap("1 to 10000 entries", "run", scratch.Write("s.yaml", $"studies: [{"{sweep: none},".Times(10_001)}]"));
    }

    [Theory]
    [InlineData("k=0..1e15:1", "limit of 1e15 points")]
    [InlineData("k=0..1@1000000000000001", "limit of 1e15 points")]
    [InlineData("k=0..1e308:1e-308", "limit of 1e15 points")]
    [InlineData("k=1..1e15:1,0", "limit of 1e15 points")]
    [InlineData("k=1..4294967296:1 R=1..4294967296:1", "the limit is 1e15")]
    public void PointsCannotOverflow(string axes, string refusal)
    {
        Assert.Equal(1_000_000_000_000_000, Planner.Plan(InProcess.Request("column", "k=1..1e8:1 R=1..1e7:1")).Points);
        RefusedUnderCap(refusal, ["sweep", "column", .. axes.Split(' ')]);
    }

    [Fact]
    public void ARequestFromAnyClientHasTheSameLimits()
    {
        SweepRequest request = InProcess.Request("column");
        Assert.Equal(100_000, Planner.Plan(request with { Axes = [new("k", "1" + ",1".Times(99_999))] }).Points);
        Assert.Contains("at most 100,000 values", (request with { Axes = [new("k", "1" + ",1".Times(100_000))] }).Refusal());
        Assert.Contains("at most 256 axes",
            (request with { Axes = [.. Enumerable.Repeat(new Assignment("k", "1..60000:1"), 257)] }).Refusal());
        Assert.Contains("1,048,576 characters", (request with { Axes = [new("k", " ".Times(1 << 20) + "1")] }).Refusal());
        Assert.Contains("1,024 outputs",
            (request with { Added = [.. Enumerable.Range(0, 1022).Select(i => new Assignment($"y{i}", "1"))] }).Refusal());
        Assert.Contains("5,000,000 rows", Listing(5_000_001, 1));
        Assert.Contains("1,024 columns", Listing(1, 1025));
        Assert.Contains("25,000,000 cells", Listing(25_001, 1000));
        Assert.Contains("32,767 characters",
            (request with { Points = new([new("k", [1], null), new("note", null, ["x".Times(32_768)])]) }).Refusal());
        ListedPoints.RequireSize(5_000_000, 5);

        string Listing(int rows, int columns) =>
            Refusal(() => Planner.Plan(
                request with { Points = new([.. Enumerable.Repeat(new PointColumn("k", new double[rows], null), columns)]) }));
    }

    [Fact]
    public void APointPastALimitIsInvalidWhereThePlanCouldNotSeeIt()
    {
        string model = "parameters: {n: 1}\n" + Member($"{{count: 2000 - n, length: 1, EI: 1{"+i".Times(100)}}}");
        Assert.Equal(["invalid", "ok"], InProcess.Request(model, "n=0,1999").Rows().Select(row => row["status"]));
        Assert.Equal(["ok", "invalid"],
            InProcess.Request("parameters: {n: 1}\n" + Member("{length: 1, EI: 1}", "y: mode_factor(n)"), "n=1000,1001")
            .Rows().Select(row => row["status"]));
    }

    [Fact]
    public void PointsFilesAreRefusedPastTheirLimits()
    {
        using var scratch = new Scratch();
        RefusedUnderCap("5,000,000 rows", "sweep", "column", "--points",
            scratch.Write("long.csv", "k\n" + "1\n".Times(5_000_001)));
        RefusedUnderCap("1,024 columns", "sweep", "column", "--points",
            scratch.Write("wide.csv", $"k{",note".Times(1024)}\n1\n"));
        using (FileStream sparse = File.Create(scratch.PathOf("large.csv")))
        {
            sparse.SetLength((256 << 20) + 1);
        }

        RefusedUnderCap("limit of 256 MiB", "sweep", "column", "--points", scratch.PathOf("large.csv"));
        File.WriteAllBytes(scratch.PathOf("packed.xlsx"), Books.Of("", padding: Limits.WorkbookBytes));
        RefusedUnderCap("limit of 512 MiB", "sweep", "column", "--points", scratch.PathOf("packed.xlsx"));
        File.WriteAllBytes(scratch.PathOf("far.xlsx"), Books.Of("<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>"));
        RefusedUnderCap("1,048,576 rows and 16,384 columns", "sweep", "column", "--points", scratch.PathOf("far.xlsx"));
    }

    private static string Member(string segments, string outputs = "y: load_factor") =>
        $"member:\n  segments: [{segments}]\n  supports: [{{at: 0, type: fixed}}]\n"
            + $"  axial: [{{at: 1, force: 1}}]\noutputs: {{{outputs}}}";

    private static string Sums(int count, string function) => string.Join(", ", Enumerable.Range(1, count).Chunk(50)
        .Select(chunk => $"y{chunk[0]}: {string.Join('+', chunk.Select(i => $"{function}({i})"))}"));

    private static void RefusedUnderCap(string refusal, params string[] arguments)
    {
        Finished run = Tool.RunWith(new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x10000000" }, arguments);
        Assert.Contains(refusal, run.Error);
        Assert.Equal((2, ""), (run.Exit, run.Output));
    }
}
