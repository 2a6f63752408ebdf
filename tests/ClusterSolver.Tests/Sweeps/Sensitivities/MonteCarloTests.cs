using ClusterSolver.Sweeps.Sensitivities;
using MathNet.Numerics.Distributions;
using static ClusterSolver.Sweeps.Requests.SensitivityMethod;
using static ClusterSolver.Tests.Sweeps.Sensitivities.Study;

namespace ClusterSolver.Tests.Sweeps.Sensitivities;

public class MonteCarloTests
{
    private const string Normals = "a=normal:0,0.6 b=normal:0,0.8";

    private static readonly (string Name, double Share)[] Quantiles =
        [("p01", 0.01), ("p05", 0.05), ("p50", 0.5), ("p95", 0.95), ("p99", 0.99)];

    /// <summary>Outputs that rise with a standard normal value: of both signs, far from zero, and over many decades.</summary>
    private static readonly Dictionary<string, Func<double, double>> Shapes = new()
    {
        ["a + b"] = z => z,
        ["a + b + 1e9"] = z => z + 1e9,
        ["-exp(-3 * (a + b))"] = z => -Math.Exp(-3 * z),
    };

    public static TheoryData<string> Formulas => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void QuantilesMeetTheirBounds(string formula)
    {
        var rows =
            Enumerable.Range(0, 200).Select(seed => OfFormula(MonteCarlo, formula, Normals, 2048, seed).Rows()[0]).ToList();
        foreach ((string name, double share) in Quantiles)
        {
            double truth = Shapes[formula](Normal.InvCDF(0, 1, share));
            Assert.InRange(rows.Count(row => Math.Abs(row.Number(name) - truth) <= row.Number($"{name}_ci")), 186, 200);
        }
    }

    [Theory]
    [MemberData(nameof(Formulas))]
    public void ALargeSampleGivesNarrowBounds(string formula)
    {
        var row = OfFormula(MonteCarlo, formula, Normals, 1 << 21).Rows()[0];
        foreach ((string name, double share) in Quantiles)
        {
            double z = Normal.InvCDF(0, 1, share), truth = Shapes[formula](z);
            Near.Equal(truth, row.Number(name), 0, Math.Min(row.Number($"{name}_ci"), Shapes[formula](z + 0.002) - truth), name);
            Assert.InRange(row.Number($"{name}_ci"), 0, Shapes[formula](z + 0.04) - truth);
        }
    }

    [Fact]
    public void ALargeMeanCostsNoDigits()
    {
        var row = OfFormula(MonteCarlo, "x + 1e9", "x=0..1", 65536).Rows()[0];
        Near.Equal(1e9 + 0.5, row.Number("mean"), 0, 1e-5);
        Near.Equal(Math.Sqrt(1.0 / 12), row.Number("sd"), 1e-4);
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(-2.8)]
    public void MeansAndProbabilitiesAreCovered(double limit)
    {
        var rows = Enumerable.Range(0, 200)
            .Select(seed => OfFormula(MonteCarlo, "a + b", Normals, 1024, seed).With(
                s => s with { Probability = $"y<{limit}" }).Rows()[0]).ToList();
        Assert.InRange(rows.Count(row => Math.Abs(row.Number("mean")) <= row.Number("mean_ci")), 179, 199);
        Assert.InRange(rows.Count(
            row => Math.Abs(row.Number("probability") - Normal.CDF(0, 1, limit)) <= row.Number("probability_ci")), 184, 200);
    }

    [Fact]
    public void AnEventNeverSeenIsNotCalledImpossible()
    {
        var row = OfFormula(MonteCarlo, "x", "x=0..1").With(study => study with { Probability = "y<1e-9" }).Rows()[0];
        Assert.Equal((0, 3.0 / 1024), (row.Number("probability"), row.Number("probability_ci")));
    }

    [Fact]
    public void APlateauHoldsItsShareOfTheSamples()
    {
        var row = (Of(MonteCarlo, "column", "k=0..400", 16384).With(s => s with { Probability = "p_ratio>=4" })
            with
        { Outputs = ["p_cr"] }).Rows()[0];
        Near.Equal(1 - (16 * Math.PI * Math.PI / 400), row.Number("probability"), 0, 1e-3);
        Near.Equal(4 * Math.PI * Math.PI, row.Number("p95"), 1e-4);
    }

    [Fact]
    public void WholeValuesGiveWholeQuantiles() => Assert.Equal(
        ["-1", "-1", "0", "7", "7"], Quantiles.Select(q => OfFormula(MonteCarlo, "x", "x=choice:-1,0,7").Rows()[0][q.Name]));

    [Fact]
    public void BinsDoNotDependOnHowTheValuesWereSplit()
    {
        var random = new Random(1);
        double[] values = [0, .. Enumerable.Range(0, 5000).Select(_ => Math.Tan(random.NextDouble() * 3))];
        var merged = new Histogram(300);
        foreach (double[] part in values.Order().Chunk(700))
        {
            merged.Add(Bins(part));
        }

        Assert.Equal(Bins(values), Drain(merged));
        Assert.All(Bins(values), bin => Assert.Equal(values.Count(value => value >= bin.Low && value <= bin.High), bin.Count));

        static Bin[] Bins(double[] some)
        {
            var histogram = new Histogram(300);
            Array.ForEach([.. some.Chunk(50)], batch => histogram.Add(batch));
            return Drain(histogram);
        }

        static Bin[] Drain(Histogram histogram) => new Bin[300] is var bins ? bins[..histogram.Drain(bins)] : [];
    }
}
