using System.Globalization;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;

namespace ClusterSolver.Tests.DesignTables;

public class RoundingTests
{
    [Theory]
    [InlineData(9.8696, 3, "9.86", "9.87", "9.87")]
    [InlineData(-9.8646, 3, "-9.87", "-9.86", "-9.86")]
    [InlineData(9.9996, 4, "9.999", "10.00", "10.00")]
    [InlineData(0.9999999999999998, 3, "1.00", "1.00", "1.00")]
    [InlineData(1.000000000002, 12, "1.00000000000", "1.00000000000", "1.00000000000")]
    [InlineData(0.99999999, 3, "0.999", "1.00", "1.00")]
    [InlineData(0.29, 2, "0.29", "0.29", "0.29")]
    [InlineData(2156.6, 2, "2100", "2200", "2200")]
    [InlineData(0.00012345, 3, "0.000123", "0.000124", "0.000123")]
    [InlineData(1.2361e-9, 3, "1.23e-9", "1.24e-9", "1.24e-9")]
    [InlineData(7.51e20, 1, "7e20", "8e20", "8e20")]
    [InlineData(0, 3, "0", "0", "0")]
    [InlineData(double.PositiveInfinity, 3, "inf", "inf", "inf")]
    public void SignificantDigits(double value, int digits, string down, string up, string nearest) =>
        Assert.Equal([down, up, nearest], Spellings(value, new(digits)));

    [Theory]
    [InlineData(0.66666, 3, "0.666", "0.667", "0.667")]
    [InlineData(1e-30, 2, "0.00", "0.01", "0.00")]
    [InlineData(-0.004, 2, "-0.01", "0.00", "0.00")]
    [InlineData(39.478, 0, "39", "40", "39")]
    [InlineData(0, 2, "0.00", "0.00", "0.00")]
    public void Decimals(double value, int decimals, string down, string up, string nearest) =>
        Assert.Equal([down, up, nearest], Spellings(value, new(Decimals: decimals)));

    [Fact]
    public void DirectedRoundingAgreesWithDecimalArithmetic()
    {
        var random = new Random(11);
        for (int trial = 0; trial < 5000; trial++)
        {
            (decimal value, int places) = (random.NextInt64(-999_999_999, 999_999_999) / 100_000m, random.Next(0, 6));
            MidpointRounding[] ways =
            [
                MidpointRounding.ToNegativeInfinity, MidpointRounding.ToPositiveInfinity, MidpointRounding.AwayFromZero,
            ];
            Assert.Equal(
                ways.Select(way => Math.Round(value, places, way)),
                Spellings((double)value, new(Decimals: places))
                    .Select(text => decimal.Parse(text, CultureInfo.InvariantCulture)));
        }
    }

    // Euler's loads are 9.8696 and 20.1907, with length factors of 1 and 0.69916.
    [Theory]
    [InlineData("", "9.86,1.00,1.00", "20.1,2.04,0.700")]
    [InlineData("round=nearest", "9.87,1.00,1.00", "20.2,2.05,0.699")]
    [InlineData("round=down", "9.86,1.00,1.00", "20.1,2.04,0.699")]
    [InlineData("round=up", "9.87,1.00,1.00", "20.2,2.05,0.700")]
    public async Task EachOutputIsRoundedToItsOwnSafeSide(string option, string pinned, string propped) => Assert.Equal(
        $"ends,p_cr,p_ratio,length_factor\npinned-pinned,{pinned}\nfixed-pinned,{propped}\n",
        await Make.Text("csv", Make.Request(Make.Sweep("column", "ends=pinned-pinned,fixed-pinned"), $"digits=3 {option}")));

    [Theory]
    [InlineData("stepped-symmetric", "beta=1 alpha=0..1:0.01")]
    [InlineData("tapered", "beta=1 power=1..4:1")]
    [InlineData("distributed-load", "n=0 ends=pinned-pinned,fixed-free,fixed-pinned,fixed-fixed")]
    public async Task AnExactOneIsNeverPrintedBelowOne(string model, string axes)
    {
        DesignTable table = await Make.Table(Make.Sweep(model, axes, "p_ratio"), "round=down");
        Assert.All(table.Blocks().Single().Rows, row => Assert.Equal("1.00000", row[^1]));
    }

    [Fact]
    public async Task APublishedTableRoundsSafelyOnceTheUserChoosesItsDigits() =>
        Assert.Contains(
            "\n0.5,0.869,6.53\n", await Make.Text("csv", Make.Published("dalal-5", "digits=3")), StringComparison.Ordinal);

    private static IEnumerable<string> Spellings(double value, Precision precision) =>
        new[] { RoundingMode.Down, RoundingMode.Up, RoundingMode.Nearest }.Select(
            mode => new Rounder(precision with { Mode = mode }, SafeSide.None).Text(value));
}
