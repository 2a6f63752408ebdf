using ClusterSolver.Models;
using ClusterSolver.Sweeps.Sampling;
using MathNet.Numerics.Distributions;
using Gaussian = MathNet.Numerics.Distributions.Normal;
using Triangle = MathNet.Numerics.Distributions.Triangular;

namespace ClusterSolver.Tests.Sweeps.Sampling;

public class DistributionTests
{
    private static readonly Model Model = Model.Parse("""
        parameters:
          x: 1
          size: {default: 1, above: 0}
          n: {default: 1, min: 1, max: 9, integer: true}
          top: {default: held, choices: {held: {c: 1}, free: {c: 0}}}
        outputs: {y: x}
        """);

    private static readonly double[] Shares =
        [UnitSequence.Edge, 1e-9, 1e-6, .. Enumerable.Range(1, 999).Select(i => i / 1000.0), 1 - 1e-6, 1 - UnitSequence.Edge];

    [Fact]
    public void QuantilesAreMathNets()
    {
        var logNormal = LogNormal.WithMeanVariance(3, 4);
        Same("x=-2..5", share => ContinuousUniform.InvCDF(-2, 5, share));
        Same("x=loguniform:0.01,1000", share => Math.Pow(10, ContinuousUniform.InvCDF(-2, 3, share)));
        Same("x=normal:10,2", share => Gaussian.InvCDF(10, 2, share));
        Same("size=lognormal:3,2", logNormal.InverseCumulativeDistribution);
        Same("x=triangular:1,2,7", share => Triangle.InvCDF(1, 7, 2, share));
        Same("x=triangular:1,1,7", share => Triangle.InvCDF(1, 7, 1, share));
    }

    [Fact]
    public void TruncationRescalesAndDoesNotPileUp()
    {
        double below = Gaussian.CDF(1, 2, 0), kept = Gaussian.CDF(1, 2, 4) - below;
        Same("size=normal:1,2,0..4", share => Gaussian.InvCDF(1, 2, below + (kept * share)));
    }

    [Fact]
    public void AValueHasTheSameBitsAsInAVector() => Assert.All(["x=normal:0,1", "x=lognormal:3,2", "x=loguniform:1,9"], text =>
    {
        double[] together = [.. Shares];
        Parse(text).Draw(together);
        Assert.Equal(Shares.Select(Parse(text).Quantile), together);
    });

    [Theory]
    [InlineData("n=2..5", new double[] { 2, 3, 4, 5 })]
    [InlineData("n=uniform:-3,20,1..2", new double[] { 1, 2 })]
    [InlineData("top=choice:held,free", new double[] { 0, 1 })]
    public void WholeValuesAreEquallyLikely(string text, double[] values) => Assert.Equal(
        values.Select(value => KeyValuePair.Create(value, 400 / values.Length)),
        Enumerable.Range(0, 400).Select(step => (step + 0.5) / 400).CountBy(Parse(text).Quantile));

    [Theory]
    [InlineData("size=normal:1,0.3", "size=normal:1,0.3,0..inf")]
    [InlineData("size=-1..2", "size=uniform:-1,2,0..inf")]
    [InlineData("n=normal:5,2,0..20", "n=normal:5,2,1..9")]
    public void ReachingOutOfRangeIsRefusedWithATruncationThatWorks(string text, string offered)
    {
        Assert.EndsWith(offered, Assert.Throws<InputException>(() => Parse(text)).Message);
        Distribution truncated = Parse(offered);
        Assert.All(Shares, share => Assert.True(truncated.Parameter.Allows(truncated.Quantile(share))));
    }

    [Theory]
    [InlineData("x=nromal:1,2", "Did you mean 'normal'?")]
    [InlineData("x=normal:1", "normal:MEAN,SD")]
    [InlineData("x=normal:1,0", "SD must be above 0")]
    [InlineData("x=lognormal:0,1", "MEAN must be above 0")]
    [InlineData("x=lognormal:1,1e300", "less spread")]
    [InlineData("x=loguniform:0,1", "LOW must be above 0")]
    [InlineData("x=triangular:1,5,3", "in that order")]
    [InlineData("x=5..1", "LOW must be less")]
    [InlineData("x=0..inf", "finite")]
    [InlineData("x=normal:0,1,8..9", "almost none")]
    [InlineData("n=1.5..3", "whole")]
    [InlineData("top=held..free", "top=choice:held,free")]
    public void MistakesAreRefused(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Parse(text)).Message);

    private static Distribution Parse(string text) =>
        new DistributionParser(Model, Model.FindParameter(text.Split('=')[0]), text.Split('=')[1]).Parse();

    private static void Same(string text, Func<double, double> expected)
    {
        Distribution distribution = Parse(text);
        Assert.All(
            Shares, share => Near.Equal(expected(share), distribution.Quantile(share), 1e-13, 1e-13, $"{text} at {share}"));
    }
}
