using System.Globalization;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Tests.Models;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Sweeps.Axes;

public sealed class AxisTests
{
    [Theory]
    [InlineData("2", new[] { 2.0 })]
    [InlineData("1,5", new[] { 1.0, 5 })]
    [InlineData("0..1:0.25, 7, inf", new[] { 0, 0.25, 0.5, 0.75, 1, 7, double.PositiveInfinity })]
    [InlineData("0..1:0.3", new[] { 0, 0.3, 0.6, 0.9 })]
    [InlineData("0.3..-0.3:-0.1", new[] { 0.3, 0.2, 0.1, 0, -0.1, -0.2, -0.3 })]
    [InlineData("5..1@3", new[] { 5.0, 3, 1 })]
    [InlineData("0..1:1/3", new[] { 0, 1.0 / 3, 2.0 / 3, 1 })]
    [InlineData("2..2:1", new[] { 2.0 })]
    [InlineData("1..2:5", new[] { 1.0 })]
    [InlineData(".5..1.5:.5", new[] { 0.5, 1, 1.5 })]
    [InlineData("0.01..1000@6log", new[] { 0.01, 0.1, 1, 10, 100, 1000 })]
    [InlineData("-8..-1@4LOG", new[] { -8.0, -4, -2, -1 })]
    [InlineData("1e-300..3e-300:1e-300", new[] { 1e-300, 2e-300, 3e-300 })]
    [InlineData("−1,∞,-Infinity,1E+03,7%", new[] { -1, double.PositiveInfinity, double.NegativeInfinity, 1000, 0.07 })]
    [InlineData("max(1,2),2830/310,1e-5", new[] { 2, 2830.0 / 310, 1e-5 })]
    public void GivesTheValuesAsWritten(string text, double[] expected) => Assert.Equal(expected, Axis(text).Values());

    [Fact]
    public void StepsAgreeWithDecimalArithmetic()
    {
        var random = new Random(9);
        for (int trial = 0; trial < 500; trial++)
        {
            decimal from = new(random.Next(100_000), 0, 0, random.Next(2) == 0, (byte)random.Next(6));
            decimal step = new(random.Next(1, 1000), 0, 0, random.Next(2) == 0, (byte)random.Next(7));
            int steps = random.Next(1, 60);
            decimal to = from + (step * (steps + (trial % 2 * 0.5m)));
            double[] expected = [.. Enumerable.Range(0, steps + 1).Select(i => Parsed(from + (i * step)))];
            Assert.Equal(expected, Axis(FormattableString.Invariant($"{from}..{to}:{step}")).Values());
        }
    }

    [Theory]
    [InlineData("0..1:1e-14", 100_000_000_000_001, 30_000_000_000_007, "0.30000000000007")]
    [InlineData("0..1@1000000000001", 1_000_000_000_001, 123_456_789_012, "0.123456789012")]
    [InlineData("-1e20..1e20:1e6", 200_000_000_000_001, 100_000_000_000_000, "0")]
    [InlineData("1e20..2e20:1e6", 100_000_000_000_001, 3, "1.00000000000003e20")]
    [InlineData("1..1e12@1200000001log", 1_200_000_001, 700_000_000, "1e7")]
    public void AHugeRangeGivesAnyValueFromItsIndex(string text, long count, long index, string expected)
    {
        Axis axis = Axis(text);
        Assert.Equal((count, Csv.Number(expected)), (axis.Count, axis[index]));
        Assert.Equal(Csv.Number(text.Split("..")[1].Split(':', '@')[0]), axis[count - 1]);
    }

    [Theory]
    [InlineData(0.01, 1000, 51)]
    [InlineData(7, 3, 1000)]
    [InlineData(1e-300, 1e300, 77)]
    public void ALogRangeHasEqualRatios(double from, double to, int count)
    {
        double[] values = Axis(FormattableString.Invariant($"{from}..{to}@{count}log")).Values();
        for (int i = 0; i < count; i++)
        {
            double share = i / (count - 1.0);
            Near.Equal(Math.Pow(from, 1 - share) * Math.Pow(to, share), values[i], i == 0 || i == count - 1 ? 0 : 1e-12);
        }
    }

    [Fact]
    public void ALongAxisOfSeveralRangesReadsAcrossTheirJoints()
    {
        double[] read = new double[5];
        Axis("1..100000:1,-5,0.1..0.3:0.1").Read(0, 99_998, read);
        Assert.Equal([99_999, 100_000, -5, 0.1, 0.2], read);
    }

    private static double Parsed(decimal value) => Csv.Number(value.ToString(CultureInfo.InvariantCulture));
}
