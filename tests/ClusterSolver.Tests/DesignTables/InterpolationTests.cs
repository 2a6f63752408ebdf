using ClusterSolver.DesignTables.Pivots;
using MathNet.Numerics.Interpolation;

namespace ClusterSolver.Tests.DesignTables;

public class InterpolationTests
{
    // The chord of x² from 1 to 3 is 4x - 3, which is a third too high at x = 1.5, and not at the middle.
    [Theory]
    [InlineData("low", "x=1,3", "33.4% too high, at x = 1.5, on the unsafe side")]
    [InlineData("high", "x=3,1", "33.4% too high, at x = 1.5, and always on the safe side")]
    [InlineData("low", "x=3,4,1", "33.4% too high, at x = 1.5, on the unsafe side")]
    public async Task TheWorstErrorIsStatedWithItsPlaceAndSide(string safe, string axis, string statement)
    {
        DesignTable table = await Make.Table(Make.Sweep(Formula("x^2", safe), axis));
        Near.Equal(1.0 / 3, table.Errors.Single().Over, 1e-6);
        Assert.Contains(statement, table.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task ErrorsAlongTwoAxesAddUp() =>
        Near.Equal(7.0 / 9, (await Make.Table(Make.Sweep(Formula("x^2 * y^2"), "x=1,3 y=1,3"))).Errors.Single().Worst, 1e-5);

    // The load is pi² with no brace, and reaches its plateau of 4 pi² at k = 16 pi².
    [Fact]
    public async Task TheKinkAtFullBracingIsFound()
    {
        InterpolationError error = (await Make.Table(Make.Sweep("braced", "k=0,1000", "p_cr"))).Errors.Single();
        Near.Equal(1 - ((1 + (3 * 16 * Math.PI * Math.PI / 1000)) / 4), error.Under, 1e-3);
        Assert.Equal(0, error.Unsafe);
    }

    [Fact]
    public async Task WholeNumbersAndChoicesAreNotInterpolated() =>
        Assert.Empty((await Make.Table(Make.Sweep("braced", "braces=1,3 k=100"))).Errors);

    [Fact]
    public async Task AnOutputThatCrossesZeroHasAFiniteError()
    {
        DesignTable table = await Make.Table(Make.Sweep(Formula("x^2 - 2"), "x=1,2"));
        Near.Equal(0.25, table.Errors.Single().Worst, 1e-6);
        Assert.Contains("shares of at least 1", table.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("braced", "k=0,400", 1e-3)]
    [InlineData("braced", "k=5000,0 braces=3", 1e-4)]
    [InlineData("column", "k=0..300:100 beta=1,5", 5e-3)]
    [InlineData("stepped-symmetric", "alpha=0,1 beta=1,50", 1e-2)]
    public async Task AToleranceHoldsAtPointsOfOurOwn(string model, string axes, double tolerance)
    {
        DesignTable table = await Make.Table(Make.Sweep(model, axes, "p_cr"), $"tolerance={tolerance}");
        Assert.True(table.MeetsTolerance);
        (TableAxis x, TableAxis y) = (table.Grid.Axes[0], table.Grid.Axes[^1]);
        double[] entries = table.Outputs[0].Values;
        int width = x == y ? 1 : y.Count;
        LinearSpline[] columns =
        [
            .. Enumerable.Range(0, width)
                .Select(j => LinearSpline.Interpolate(x.Values, entries.Where((_, row) => row % width == j))),
        ];
        string own = $"{x.Name}={x.Values[0]}..{x.Values[^1]}@{(width > 1 ? 211 : 20011)}"
            + (x == y ? "" : $" {y.Name}={y.Values[0]}..{y.Values[^1]}@{(width > 1 ? 97 : 1)}");
        double worst = 0;
        foreach (var row in await Make.Solved(Make.Sweep(model, own, "p_cr")))
        {
            double[] across = [.. columns.Select(column => column.Interpolate(Csv.Number(row[x.Name])))];
            double read = width == 1 ? across[0]
                : LinearSpline.Interpolate(y.Values, across).Interpolate(Csv.Number(row[y.Name]));
            worst = Math.Max(worst, Math.Abs((read / Csv.Number(row["p_cr"])) - 1));
        }

        // It holds, without many more entries than it needs, and the stated error is the real one.
        Assert.InRange(worst, tolerance / 4, tolerance);
        Assert.InRange(table.Errors.Single().Worst, 0.97 * worst, tolerance);
    }

    [Theory]
    [InlineData("1 / x", "x=0,1", "missing or infinite, as near x = 0.0")]
    [InlineData("1 / (x - sqrt(2))", "x=1,2", "out at x = 1.41421")]
    [InlineData("2 + (x - sqrt(2)) / abs(x - sqrt(2))", "x=1,2", "out at x = 1.41421")]
    [InlineData("1 + 1 / x", "x=1,2,inf", "step of x to infinity")]
    public async Task ItSaysWhereAToleranceCannotBeMet(string formula, string axis, string where)
    {
        DesignTable table = await Make.Table(Make.Sweep(Formula($"y * ({formula})"), axis), "tolerance=1%");
        Assert.False(table.MeetsTolerance);
        Assert.Contains(where, table.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task TooFewDigitsForAToleranceAreReported() => Assert.Contains(
        "Raise option \"digits\"",
        (await Make.Table(Make.Sweep("braced", "k=0,100", "p_cr"), "tolerance=0.1% digits=2")).Warnings.Single(),
        StringComparison.Ordinal);

    internal static string Formula(string value, string safe = "low") =>
        $"parameters: {{x: 1, y: 1}}\noutputs: {{z: {{value: '{value}', safe: {safe}}}}}";
}
