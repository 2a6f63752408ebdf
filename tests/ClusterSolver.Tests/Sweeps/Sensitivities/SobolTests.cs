using ClusterSolver.Sweeps.Requests;
using static ClusterSolver.Sweeps.Requests.SensitivityMethod;
using static ClusterSolver.Tests.Sweeps.Sensitivities.Study;

namespace ClusterSolver.Tests.Sweeps.Sensitivities;

public class SobolTests
{
    private static readonly double[] Damping = [0, 1, 4.5, 9, 99, 99, 99, 99];

    [Theory]
    [InlineData("", 1)]
    [InlineData("", 2)]
    [InlineData(" + 1e9", 1)]
    [InlineData(" - 1e12", 3)]
    public void IshigamiMeetsItsClosedForm(string offset, int seed)
    {
        var rows = OfFormula(Sobol, Ishigami + offset, IshigamiAxes, 65536, seed).Rows();
        Meets(IshigamiIndices().First, rows, "first");
        Meets(IshigamiIndices().Total, rows, "total");
    }

    [Fact]
    public void TheGFunctionMeetsItsClosedForm()
    {
        var rows = G(65536, 1).Rows();
        Meets(GIndices().First, rows, "first");
        Meets(GIndices().Total, rows, "total");
    }

    [Fact]
    public void SecondOrderFindsTheOnePairThatInteracts()
    {
        var rows = OfFormula(Sobol, Ishigami, IshigamiAxes, 65536).With(study => study with { SecondOrder = true }).Rows();
        Assert.Equal(["x1", "x2", "x3", "x1:x2", "x1:x3", "x2:x3"], rows.Select(row => row["parameter"]));
        Meets([.. IshigamiIndices().First, 0, IshigamiIndices().Pair, 0], rows, "first");
    }

    [Theory]
    [InlineData(false, 1024)]
    [InlineData(false, 5000)]
    [InlineData(true, 1024)]
    public void IntervalsCoverTheTruthNineteenTimesInTwenty(bool g, int samples)
    {
        (double[] first, double[] total) = g ? GIndices() : (IshigamiIndices().First, IshigamiIndices().Total);
        int[] covered = new int[2 * first.Length];
        for (int seed = 0; seed < 200; seed++)
        {
            foreach ((int i, var row) in (g ? G(samples, seed) : OfFormula(Sobol, Ishigami, IshigamiAxes, samples, seed))
                .Rows().Index())
            {
                covered[2 * i] += Math.Abs(row.Number("first") - first[i]) <= row.Number("first_ci") ? 1 : 0;
                covered[(2 * i) + 1] += Math.Abs(row.Number("total") - total[i]) <= row.Number("total_ci") ? 1 : 0;
            }
        }

        // One index is covered 190 ± 3.1 times. Intervals that were too wide would fail as surely as narrow ones.
        Assert.All(covered, count => Assert.InRange(count, 179, 199));
        Assert.InRange(covered.Average() / 200, 0.93, 0.97);
    }

    [Fact]
    public void EveryKindOfDistributionHasItsOwnVariance()
    {
        var rows = OfFormula(
            Sobol, "a + b + c + d + 0 * e", "a=normal:5,1 b=lognormal:9,2 c=triangular:0,3,6 d=choice:0,2 e=0..1", 65536).Rows();
        Meets([1 / 7.5, 4 / 7.5, 1.5 / 7.5, 1 / 7.5, 0], rows, "total");
        Assert.Equal(("0", "0"), (rows[4]["first"], rows[4]["total_ci"]));
    }

    [Fact]
    public void AnAxisGivesOneStudyForEachValue()
    {
        var rows = OfFormula(Sobol, "sd * a + b + c", "a=0..1 sd=1..3:1 b=0..1 c=7", 8192).Rows();
        Assert.Equal(["sd_axis", "output", "parameter", "first"], rows[0].Keys.Take(4));
        Meets([0.5, 0.5, 0.8, 0.2, 0.9, 0.1], rows, "first");
    }

    [Theory]
    [InlineData("k=200..900")]
    [InlineData("k=200..900 R=0..1e-30")]
    public void APlateauIsConstantThoughItsLastDigitsVary(string axes) => Assert.All(
        Of(Sobol, "column", axes).Rows(), row =>
            Assert.Equal(["0", "0", "0", "0", "0"], [.. row.Values.Skip(2).Take(4), row["sd"]]));

    [Fact]
    public void SquaresThatOverflowAreRefused() => Assert.Contains("Scale it", OfFormula(Sobol, "1e200 * x", "x=0..1").Refusal());

    private static SweepRequest G(int samples, int seed) => OfFormula(
        Sobol, string.Join(" * ", Damping.Select((a, i) => $"(abs(4 * x{i} - 2) + {a}) / {1 + a}")),
        string.Join(' ', Damping.Select((_, i) => $"x{i}=0..1")), samples, seed);

    private static (double[] First, double[] Total) GIndices()
    {
        double[] own = [.. Damping.Select(a => 1 / (3 * (1 + a) * (1 + a)))];
        double product = own.Aggregate(1.0, (all, v) => all * (1 + v));
        return ([.. own.Select(v => v / (product - 1))], [.. own.Select(v => v * product / (1 + v) / (product - 1))]);
    }

    private static void Meets(double[] expected, List<Dictionary<string, string>> rows, string column)
    {
        Assert.Equal(expected.Length, rows.Count);
        Assert.All(
            expected.Zip(rows), pair => Near.Equal(pair.First, pair.Second.Number(column), 0, 0.005, pair.Second["parameter"]));
    }
}
