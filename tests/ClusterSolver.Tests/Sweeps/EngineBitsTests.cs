using System.Security.Cryptography;
using System.Text;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using static ClusterSolver.Tests.Sweeps.InProcess;
using EngineVersion = ClusterSolver.Sweeps.Requests.Engine;

namespace ClusterSolver.Tests.Sweeps;

/// <summary>
/// Ties every bit of the results to the engine's version, so that two builds of one version never differ. It guards sameness, and
/// the reference values guard correctness.
/// </summary>
public sealed class EngineBitsTests
{
    private const string Record = "tests/ClusterSolver.Tests/Sweeps/engine-bits.txt";

    private const string Functions = """
        parameters: {a: 1, b: 2}
        outputs:
          f: "sin(a) + cos(b) * tan(a / 7) + exp(a / b) - ln(b) + b ^ (a / 3) + sqrt(abs(a)) + min(a, b) * max(a, 1)"
          g: {value: sqrt(a), optional: true}
        """;

    private static readonly string Beam = Input("beam.yaml"), Strut = Input("strut.yaml");

    private static Dictionary<string, IEnumerable<SweepRequest>> Cases => new()
    {
        ["catalogue"] = Catalogue.Names.Select(name => Listed(Catalogue.Find(name)!.Text, $"models/{name}.csv")),
        ["members"] = ((string[])["members", "outside", "typed"])
            .SelectMany(folder => Directory.GetFiles(Checkout.PathOf($"tests/Reference/{folder}"), "*.yaml"))
            .Select(path => Path.GetRelativePath(Checkout.PathOf("tests/Reference"), path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)
            .Select(path =>
                Listed(File.ReadAllText(Checkout.PathOf($"tests/Reference/{path}")), Path.ChangeExtension(path, "csv"))),
        ["grids"] =
        [
            Request("column", "beta=0.5..9@9 alpha=0..1:0.1 k=0,1..1e4@7log,inf R=0,3 ends=pinned-pinned,fixed-free,fixed-fixed"),
            Request("braced", "braces=1,7,40 k=1..1e6@9log"),
            Request(Beam, "L=3m..30m@7 P=-4000..4000@5 soil=0,900 base=fixed,pinned"),
            Request(Functions, "a=-9..9@101 b=0.1..1e3@11log"),
        ],
        ["hand-methods"] =
        [
            Request(Strut, "P=-900..12@60 k=0,20") with { Method = Method.Relaxation },
            Request(Beam, "P=-900..2000@9 base=fixed,pinned") with { Method = Method.Newmark, Outputs = ["y"] },
            Request("tapered", "beta=2,5 method.panels=4,9") with { Method = Method.Newmark },
        ],
        ["reductions"] =
        [
            Request(Strut, "P=0..20@300 k=0..50@30") with { Reduction = new Summary() },
            Request("column", "beta=1..4:1 alpha=0..1@2001 k=inf") with { Reduction = new Envelope(true, ["alpha"]) },
            Request("braced", "braces=1..3:1") with { Find = new(Assign("k=0..200"), "p_ratio>=7") },
        ],
        ["samples"] = Enum.GetValues<SampleKind>().SelectMany(kind =>
            ((string[])["a=1..3 b=normal:9,1", "a=lognormal:2,1 b=loguniform:1,9", "a=triangular:0,1,4 b=1..2"])
                .Select(axes => Request(Functions, axes) with { Sample = new(kind, 300, 5) })),
        ["studies"] = ((Sensitivity[])
            [
                new(SensitivityMethod.Sobol, 512, 1) { SecondOrder = true }, new(SensitivityMethod.Morris, 64, 1),
                new(SensitivityMethod.MonteCarlo, 2048, 1) { Probability = "p_cr<9" }, new(SensitivityMethod.Local, 2, 1),
            ]).Select(study =>
                Request("column", study.Method == SensitivityMethod.Local ? "beta=2,3 k=9" : "beta=1..4 alpha=0.3..0.7 k=0,50")
                with
                {
                    Reduction = study with { Details = true },
                }),
    };

    [Fact]
    public void NoBitChangesUnderOneVersion()
    {
        string[] lines = [.. File.ReadAllLines(Checkout.PathOf(Record)).Where(line => !line.StartsWith('#'))];
        string[] versions = [EngineVersion.FirstVersion, .. lines.Select(line => line.Split(' ')[0])];
        Assert.All(versions.Zip(versions.Skip(1)), pair => Assert.True(EngineVersion.IsLater(pair.Second, pair.First)));

        string hashes = string.Join(' ', Cases.Select(kind => $"{kind.Key}={Hash(kind.Value)}"));
        Assert.True(
            lines[^1] == $"{EngineVersion.Version} {hashes}",
            $"The last line of {Record} is\n{lines[^1]}\nIf results were meant to change, "
                + $"raise Engine.Version and add\nVERSION {hashes}");
    }

    /// <summary>Without fused multiply-add the C library and the runtime round some functions differently.</summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("sweep {0}/strut.yaml P=-900..12@2500 k=0,20 --method relaxation")]
    [InlineData("sweep {0}/beam.yaml P=-900..2000@200 --method newmark --outputs y")]
    [InlineData("table column k=1,10,1000 R=0.3..700@4log --refine 7 --outputs p_cr --format csv")]
    [InlineData("table distributed-load n=-4..10:2 --fit 5 --format text")]
    public void NoBitDependsOnTheProcessor(string command)
    {
        string[] arguments = command.Replace("{0}", "tests/Releases/0.1.0/inputs").Split(' ');
        Dictionary<string, string> masked = new()
        {
            ["GLIBC_TUNABLES"] = "glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2",
            ["DOTNET_EnableAVX2"] = "0",
        };
        Assert.Equal(Tool.Run(arguments).Succeeded(), Tool.RunWith(masked, arguments).Succeeded());
    }

    private static string Input(string name) => File.ReadAllText(Checkout.PathOf($"tests/Releases/0.1.0/inputs/{name}"));

    /// <summary>A model at its reference points, or else at its defaults.</summary>
    private static SweepRequest Listed(string model, string points)
    {
        List<Dictionary<string, string>> rows = File.Exists(Checkout.PathOf($"tests/Reference/{points}")) ? Csv.Reference(points)
            : [];
        PointColumn[] columns =
        [
            .. (rows.FirstOrDefault()?.Keys.Where(name => !name.StartsWith("expected", StringComparison.Ordinal)) ?? [])
                .Select(name => new PointColumn(name, null, [.. rows.Select(row => row[name])])),
        ];
        return new(model) { Points = columns.Length == 0 ? null : new(columns) };
    }

    /// <summary>
    /// Covers the cut into jobs, the blocks that workers send, and the headings and rows that are made of them.
    /// </summary>
    private static string Hash(IEnumerable<SweepRequest> requests)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (Plan plan in requests.Select(Planner.Plan))
        {
            IJobRunner runner = plan.CreateRunner();
            hash.AppendData(
                Encoding.UTF8.GetBytes($"{plan.JobSize} {string.Join(',', plan.Columns.Select(column => column.Heading))}"));
            for (Assembler assembler = plan.CreateAssembler(); !assembler.IsDone;)
            {
                JobRange range = plan.Job(assembler.NextJob);
                byte[] payload = new byte[plan.PayloadSize(range)];
                runner.Run(range, payload, TestContext.Current.CancellationToken);
                hash.AppendData(payload);
                foreach (RowBlock rows in assembler.Add(payload))
                {
                    hash.AppendData(Encoding.UTF8.GetBytes(string.Join(',',
                        from row in Enumerable.Range(0, rows.Count)
                        from column in plan.Columns.Index()
                        select rows.Cell(row, column.Index, column.Item))));
                }
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 6);
    }
}
