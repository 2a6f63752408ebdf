using System.Diagnostics;
using System.Security.Cryptography;
using ClusterSolver.Cli.Terminal;

namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class SweepCommandTests : IDisposable
{
    private const double PiSquared = Math.PI * Math.PI;

    private const string Statuses = """
        parameters: {top: inf, force: 1, length: 1}
        member:
          segments: [{length: length, EI: 1}]
          supports: [{at: 0, type: pinned}, {at: length, lateral: top}]
          axial: [{at: length, force: force}]
          loads: [{at: length / 2, force: 1}]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RowsHoldTheGivenParametersThenOutputsThenStatus()
    {
        string text = Tool.Run("sweep", "column", "ENDS=fixed-free,fixed-fixed", "α=0.1..0.3:0.1", "k=0", "--outputs", "p_ratio",
            "--add", "twice=2*p_cr").Succeeded();
        List<Dictionary<string, string>> rows = Csv.Parse(text);
        Assert.StartsWith("ends,alpha,k,p_ratio,twice,status\nfixed-free,0.1,0,", text, StringComparison.Ordinal);
        Assert.Equal(["0.1", "0.2", "0.3", "0.1", "0.2", "0.3"], rows.Select(row => row["alpha"]));
        Assert.All(rows, row => Near.Equal((row["ends"] == "fixed-free" ? 0.5 : 8) * PiSquared, Csv.Number(row["twice"]), 1e-12));
    }

    [Fact]
    public void AMillionPointsHaveTheSameBytesOnAnyThreadsAndVectors()
    {
        string[] hashes = [.. new[] { ("1", "512"), ("3", "512"), ("2", "256"), ("2", "128"), ("2", "64") }.Select(run =>
        {
            string file = scratch.PathOf("grid.csv");
            Tool.RunWith(
                new Dictionary<string, string> { ["CLUSTERSOLVER_VECTOR_BITS"] = run.Item2 },
                "sweep", "column", "beta=1..10@40", "alpha=0..1@41", "k=0..500@26", "R=0..50@26", "-o", file, "--threads",
                run.Item1).Succeeded();
            Assert.Equal((40 * 41 * 26 * 26) + 1, File.ReadLines(file).Count());
            return Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)));
        })];
        Assert.Single(hashes.Distinct());
    }

    [Fact]
    public void ASummaryAgreesWithTheRowsAtEveryWidth()
    {
        string[] sweep = ["sweep", "intermediate-load", "alpha=1..0@20011"];
        List<Dictionary<string, string>> rows = Csv.Parse(Tool.Run(sweep).Succeeded());
        string text = Assert.Single(((string[])["64", "128", "512"])
            .Select(bits => Tool.RunWith(new Dictionary<string, string> { ["CLUSTERSOLVER_VECTOR_BITS"] = bits },
                [.. sweep, "--summary"]).Succeeded()).Distinct());
        Assert.StartsWith("output,count,failed,min,max,mean,min_at,max_at\n", text, StringComparison.Ordinal);
        Assert.Equal(["p_cr", "p_ratio", "length_factor"], Csv.Parse(text).Select(line => line["output"]));
        foreach (Dictionary<string, string> line in Csv.Parse(text))
        {
            (double Value, string At)[] finite =
                [.. rows.Select(row => (Csv.Number(row[line["output"]]), $"alpha={row["alpha"]}"))
                    .Where(point => double.IsFinite(point.Item1))];
            Assert.Equal((20011, 20011 - finite.Length), (Csv.Number(line["count"]), Csv.Number(line["failed"])));
            Assert.Equal(finite.MinBy(point => point.Value), (Csv.Number(line["min"]), line["min_at"]));
            Assert.Equal(finite.MaxBy(point => point.Value), (Csv.Number(line["max"]), line["max_at"]));
            Near.Equal(finite.Average(point => point.Value), Csv.Number(line["mean"]), 1e-13);
        }
    }

    [Fact]
    public void ABadPointNeverStopsASweepNorLooksLikeANumber()
    {
        string points = scratch.Write("points.csv", "top,force,length\ninf,1,1\ninf,-1,1\n0,1,1\ninf,20,1\ninf,1,-1\ninf,1,-2\n");
        Finished run = Tool.Run("sweep", scratch.Write("m.yaml", Statuses), "--points", points, "--strict");
        List<Dictionary<string, string>> rows = Csv.Parse(run.Output);
        Assert.Equal(3, run.Exit);
        Assert.Equal(["ok", "no-buckling", "mechanism", "unstable", "invalid", "invalid"], rows.Select(row => row["status"]));
        Assert.Equal([true, true, false, true, false, false], rows.Select(row => row["load_factor"].Length > 0));
        Assert.Equal([true, true, false, false, false, false], rows.Select(row => row["max_moment"].Length > 0));
        Assert.Equal("inf", rows[1]["load_factor"]);
        Near.Equal(PiSquared / 20, Csv.Number(rows[3]["load_factor"]), 1e-12);
        Assert.Contains("2 points are invalid, the first at top=inf force=1 length=-1: a segment's length is negative", run.Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public void AStatusAppliesOnlyIfARequestedOutputNeedsIt()
    {
        string model = scratch.Write("m.yaml", Statuses);
        Assert.EndsWith(",ok\n", Tool.Run("sweep", model, "force=20", "--outputs", "load_factor", "--strict").Succeeded(),
            StringComparison.Ordinal);
        Assert.EndsWith("0,0.25,ok\n", Tool.Run("sweep", model, "force=0", "--outputs", "max_moment", "--strict").Succeeded(),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 130)]
    [InlineData("HUP", 129)]
    public void AnInterruptLeavesTheOldFileAndNothingElse(string signal, int exit)
    {
        Needs.That(OperatingSystem.IsLinux(), "GNU env");
        string file = scratch.Write("grid.csv", "before");
        string[] command = ["sweep", "tapered", "beta=1..10@2e7", "--outputs", "p_cr", "--threads", "1", "-o", file];

        // Tests that a script starts in the background pass on an ignored SIGINT, which a terminal does not.
        using var sweep = new Server(Child.Describe("env", ["--default-signal=INT,HUP", Tool.Dotnet, Tool.Assembly, .. command]));
        Wait.Until(() => Directory.GetFiles(scratch.Root).Any(path => new FileInfo(path).Length > 1000), () => sweep.Log);
        sweep.Signal(signal);
        Assert.Equal(exit, sweep.WaitForExit());
        Assert.Equal([file], Directory.GetFiles(scratch.Root));
        Assert.Equal("before", File.ReadAllText(file));
    }

    [Fact]
    public void AClosedPipeEndsTheSweepQuietly()
    {
        Needs.Unix();
        using Process sweep = Process.Start(Child.Describe(Tool.Dotnet, [Tool.Assembly, "sweep", "column", "beta=1..10@1e12"]))!;
        Assert.StartsWith("beta,", sweep.StandardOutput.ReadLine(), StringComparison.Ordinal);
        sweep.StandardOutput.Close();
        bool ended = sweep.WaitForExit(Child.Patience);
        sweep.Kill();
        Assert.True(ended);
        Assert.Equal(
            (0, "1,000,000,000,000 beta = 1,000,000,000,000 points\n"), (sweep.ExitCode, sweep.StandardError.ReadToEnd()));
    }

    [Fact]
    public void AFullDiskFailsWithItsReason()
    {
        Needs.That(File.Exists("/dev/full"), "/dev/full");
        Finished run = Tool.Run("sweep", "column", "-o", "/dev/full", "--format", "csv");
        Assert.Equal(1, run.Exit);
        Assert.Matches(@"^error: .*No space left on device.*\n$", run.Error);
    }

    [Fact]
    public void TheProgressBarShowsRateAndTimeLeft() =>
        Assert.Equal("[######                  ]  25%  2.5M points/s  30 s left",
            ProgressBar.Describe(new(25_000_000, 100_000_000), 2.5e6));

    [Fact]
    public void AModelIsDescribedWithItsRangesAndWarnings()
    {
        Assert.Equal(16, Tool.Run("models").Succeeded().Split('\n', StringSplitOptions.RemoveEmptyEntries).Length);
        string text = Tool.Run("models", "battened").Succeeded();
        Assert.Matches(
            @"(?s)x +0\.5 +from -0\.5 to 0\.5.*p_over_q +low.*Assumptions.*Warnings.*unsafe for stiff battens.*Bekdache", text);
    }

    [Fact]
    public void ACopyOfACatalogueFileGivesTheSameRows() => Assert.Equal(
        Tool.Run("sweep", "braced", "k=0..900@7", "braces=0..4:1").Succeeded(),
        Tool.Run("sweep", scratch.Write("mine.yaml", Tool.Run("models", "braced", "--file").Succeeded()), "k=0..900@7",
            "braces=0..4:1").Succeeded());
}
