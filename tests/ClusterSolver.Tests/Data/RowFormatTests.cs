using System.Text;
using System.Text.Json.Nodes;
using ClusterSolver.Data.Rows;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.DesignTables;

namespace ClusterSolver.Tests.Data;

[Trait("Speed", "Slow")]
public class RowFormatTests
{
    private const string Root = "parameters: {x: 0, y: 0}\noutputs: {root: sqrt(x), inverse: 1 / x, sum: x + y}";

    private static readonly string[] Texts =
    [
        "=1+1", "a,b", "say \"hi\"", "two\nlines", "-5", "@SUM(A1)", " 007 ", "β ∞ 😀", "+1+cmd|x", "",
    ];

    private static SweepRequest Carrying => Make.Sweep(Root, "") with
    {
        Points = new([new("mark", null, Texts), new("x", [4, 0, -1, 1e-30, 1e30, 9, 9, 9, 9, 9], null)]),
    };

    [Fact]
    public async Task CsvSpellsNumbersShortestAndLeavesGapsEmpty() => Assert.Equal(
        "x,root,inverse,status\n4,2,0.25,ok\n0,0,inf,ok\n-1,,,invalid\n1e-10,1e-05,10000000000,ok\n",
        Encoding.UTF8.GetString(await Make.Rows("csv", Make.Sweep(Root, "x=4,0,-1,1e-10", "root", "inverse"))));

    [Fact]
    public async Task CsvReadsBackToTheSameDoublesOverManyBlocks()
    {
        var random = new Random(5);
        double[] values =
        [
            .. Enumerable.Range(0, 40_000).Select(_ => Math.ScaleB(random.NextDouble(), random.Next(-1070, 1020))),
        ];
        var rows = await Make.Solved(Make.Sweep(Root, "", "sum") with { Points = new([new("x", values, null)]) });
        Assert.Equal(values.Select(Numbers.Text), rows.Select(row => row["x"]));
        Assert.Equal(values, rows.Select(row => Csv.Number(row["sum"])));
    }

    [Fact]
    public void TheQuickSpellingIsTheRuntimes()
    {
        var random = new Random(7);
        IEnumerable<double> edges = Enumerable.Range(-20, 75)
            .SelectMany(power => new[] { Math.Pow(2, power), Math.Pow(10, power) })
            .SelectMany(edge => new[] { Math.BitDecrement(edge), edge, Math.BitIncrement(edge) });
        IEnumerable<double> drawn = Enumerable.Range(0, 200_000).SelectMany(_ => new[]
        {
            Math.ScaleB(1 + random.NextDouble(), random.Next(-16, 53)),
            -Math.ScaleB(random.NextInt64(1L << random.Next(1, 53)), -random.Next(0, 40)),
            random.NextInt64(1L << random.Next(1, 53)) / Math.Pow(10, random.Next(0, 18)),
        });
        (ShortestDigits digits, TextSlots slots) = (new(Numbers.Text, null), new(ShortestDigits.MostValues));
        foreach (double[] values in edges.Concat(drawn).Chunk(ShortestDigits.MostValues))
        {
            digits.Write(values, slots, 0, 1);
            Assert.Equal(values.Select(Numbers.Text),
                values.Select((_, i) => Encoding.UTF8.GetString(slots.Bytes(i)[..slots.Lengths[i]])));
        }
    }

    [Fact]
    public async Task CsvKeepsTextsButNeverLetsOneBeAFormula() => Assert.Equal(
        ["'=1+1", "a,b", "say \"hi\"", "two\nlines", "-5", "'@SUM(A1)", " 007 ", "β ∞ 😀", "'+1+cmd|x", ""],
        (await Make.Solved(Carrying)).Select(row => row["mark"]));

    [Fact]
    public async Task JsonLinesAreStrictJson()
    {
        JsonNode[] rows =
        [
            .. Encoding.UTF8.GetString(await Make.Rows("jsonl", Carrying)).TrimEnd('\n').Split('\n')
                .Select(line => JsonNode.Parse(line)!),
        ];
        Assert.Equal(Texts, rows.Select(row => (string?)row["mark"]));
        Assert.Equal(
            (2.0, "inf", "invalid"), ((double)rows[0]["root"]!, (string?)rows[1]["inverse"], (string?)rows[2]["status"]));
        Assert.Null(rows[2]["root"]);
    }

    [Fact]
    public async Task TerminalTextLinesUpDecimalPoints() => Assert.Equal(
        "     x  root  status\n  0.25   0.5  ok\n100     10    ok\n",
        Encoding.UTF8.GetString(await Make.Rows("text", Make.Sweep(Root, "x=0.25,100", "root"))));

    [Fact]
    public async Task OpenpyxlFindsNumbersTextsAndTheRequest()
    {
        JsonObject book = Outside.Workbook(await Make.Rows("xlsx", Carrying));
        JsonArray rows = book["Results"]!["rows"]!.AsArray();
        Assert.Equal(("A2", 0), ((string?)book["Results"]!["frozen"], (int)book["Results"]!["formulas"]!));
        Assert.Equal(Texts, rows.Skip(1).Select(row => (string?)row![0] ?? ""));
        Assert.Equal("""["=1+1",4,2,0.25,4,"ok"]""", rows[1]!.ToJsonString().Replace("\\u002B", "+", StringComparison.Ordinal));
        Assert.Equal((1e-30, "inf", null), ((double)rows[4]![1]!, (string?)rows[2]![3], rows[3]![2]));
        Assert.Contains(
            $"ClusterSolver {ClusterSolver.Sweeps.Requests.Engine.Version}", book["About"]!.ToJsonString(),
            StringComparison.Ordinal);
        Assert.Contains("sqrt(x)", book["About"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task HyparquetFindsTextsGapsAndTheRequest()
    {
        JsonNode file = Outside.Parquet(await Make.Rows("parquet", Carrying with { Axes = [new("y", "1")] }));
        JsonArray rows = file["rows"]!.AsArray();
        Assert.Equal(Texts, rows.Select(row => (string?)row!["mark"]));
        Assert.Equal((2.0, "inf", null, "invalid"),
            ((double)rows[0]!["root"]!, (string?)rows[1]!["inverse"], rows[2]!["root"], (string?)rows[2]!["status"]));
        Assert.Equal((Root, ClusterSolver.Sweeps.Requests.Engine.Version),
            ((string?)file["facts"]!["clustersolver.model_file"], (string?)file["facts"]!["clustersolver.engine"]));
        Assert.StartsWith("y=1", (string?)file["facts"]!["clustersolver.request"], StringComparison.Ordinal);
        JsonNode root = file["statistics"]![3]!;
        Assert.Equal((0.0, 1e15, 1), ((double)root["min_value"]!, (double)root["max_value"]!, (int)root["null_count"]!));
    }

    // A short fast axis keeps its dictionary, a long one outgrows it, and the negative x leave whole pages without values.
    [Theory]
    [InlineData(-20, 700, 1001)]
    [InlineData(-1, 7, 90_001)]
    public async Task HyparquetReadsEveryEncodingAcrossRowGroups(int first, int slow, int fast)
    {
        const int Every = 97;
        JsonNode file = Outside.Parquet(
            await Make.Rows("parquet", Make.Sweep(Root, $"x={first}..{first + slow - 1}:1 y=0..{fast - 1}:1", "root", "sum")),
            Every);
        Assert.Equal((slow * fast, true), ((int)file["count"]!, (int)file["groups"]! > 1));
        foreach ((int place, JsonNode? row) in file["rows"]!.AsArray().Index())
        {
            (double x, double y) = (first + (place * Every / fast), place * Every % fast);
            Assert.Equal(
                (x, y, x < 0 ? null : Math.Sqrt(x), x < 0 ? "invalid" : "ok"),
                ((double)row!["x"]!, (double)row["y"]!, (double?)row["root"], (string?)row["status"]));
        }
    }

    [Fact]
    public void ExcelsLimitIsRefusedBeforeAnyWork()
    {
        RowFormat excel = RowFormats.Choose(null, "OUT.XLSX", terminal: true);
        excel.Check(Planner.Plan(Make.Sweep(Root, "x=0..1@1048575")));
        Assert.Contains(
            ".parquet",
            Assert.Throws<InputException>(() => excel.Check(Planner.Plan(Make.Sweep(Root, "x=0..1@1048576")))).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, null, true, "text")]
    [InlineData(null, null, false, "csv")]
    [InlineData(null, "results", true, "csv")]
    [InlineData(null, "a.b/results.ndjson", false, "jsonl")]
    [InlineData("Parquet", "results.csv", false, "parquet")]
    public void TheFormatFollowsTheOptionThenTheExtension(string? format, string? path, bool terminal, string expected) =>
        Assert.Equal(expected, RowFormats.Choose(format, path, terminal).Name);

    [Theory]
    [InlineData(null, "results.xls", "csv, jsonl, xlsx")]
    [InlineData("xlsx", null, "-o results.xlsx")]
    public void AFormatThatCannotBeWrittenIsRefused(string? format, string? path, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => RowFormats.Choose(format, path, terminal: true)).Message,
            StringComparison.Ordinal);
}
