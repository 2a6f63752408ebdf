using System.Text.RegularExpressions;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Tests.DesignTables;

public class FitTests
{
    // Dalal's own degrees, and the largest errors of his polynomials.
    [Theory]
    [InlineData("pinned-pinned", 6, 0.0054)]
    [InlineData("fixed-free", 3, 0.0087)]
    [InlineData("fixed-pinned", 5, 0.016)]
    [InlineData("fixed-fixed", 4, 0.026)]
    public async Task ItBeatsDalalsPolynomials(string ends, int degree, double his)
    {
        FittedFormula fit =
            (await Make.Table(Make.Sweep("distributed-load", $"n=-4,10 ends={ends}"), $"fit={degree}")).Formulas.Single();
        double worst = (await Errors(Make.Sweep("distributed-load", $"n=-4..10@997 ends={ends}"), fit)).Max(Math.Abs);
        Assert.InRange(worst, 0, his / 4);
        Near.Equal(worst, fit.Error, 0.01);
    }

    // The best line through x² on -1..1 is the constant 1/2, and the best cubic through x⁴ is off by 1/8.
    [Theory]
    [InlineData("x^2", 1, 0.5)]
    [InlineData("x^4", 3, 0.125)]
    public async Task ItComesNearTheLeastPossibleError(string value, int degree, double least) => Assert.InRange(
        (await Make.Table(Make.Sweep(InterpolationTests.Formula(value), "x=-1,1"), $"fit={degree}")).Formulas.Single().Error,
        least, 1.06 * least);

    [Fact]
    public async Task APolynomialIsRecoveredFarFromTheOrigin()
    {
        string model = InterpolationTests.Formula("5 + (x - 1000.3)^5 * y + y^2");
        FittedFormula fit = (await Make.Table(Make.Sweep(model, "x=1000,1001 y=0,2"), "fit=6")).Formulas.Single();
        Assert.InRange((await Errors(Make.Sweep(model, "x=1000..1001@23 y=0..2@23"), fit)).Max(Math.Abs), 0, 1e-9);
    }

    [Theory]
    [InlineData("braced", "p_cr", "k=0..300", 4, 1)]
    [InlineData("braced", "length_factor", "k=0..300", 5, -1)]
    [InlineData("distributed-load", "p_ratio", "n=-4..10", 2, 1)]
    [InlineData("column", "p_cr", "k=0..300 beta=1..3", 4, 1)]
    [InlineData("stepped-unsymmetric", "length_factor", "alpha=0..1 beta=1..10", 3, -1)]
    public async Task AConservativeFitIsNeverUnsafe(string model, string output, string ranges, int degree, int unsafeSign)
    {
        string Axes(int count) => string.Join(' ', ranges.Split(' ').Select(range => $"{range}@{count}"));
        FittedFormula fit =
            (await Make.Table(Make.Sweep(model, Axes(3), output), $"fit={degree} conservative=true")).Formulas.Single();
        double[] errors = await Errors(Make.Sweep(model, Axes(ranges.Contains(' ') ? 173 : 20011), output), fit);

        // It is safe everywhere, and nearly touches somewhere.
        Assert.InRange(errors.Max(error => unsafeSign * error), -0.05 * fit.Error, 0);
        Near.Equal(errors.Max(Math.Abs), fit.Error, 0.02);
    }

    [Fact]
    public async Task TheSpreadsheetFormulaIsTheSamePolynomialInCells()
    {
        FittedFormula fit = (await Make.Table(Make.Sweep("column", "beta=1,2 k=0,50", "p_cr"), "fit=2")).Formulas.Single();
        Assert.Equal(
            $"={Regex.Replace(fit.Formula, "beta|k| ", found => found.Value switch { "beta" => "A2", "k" => "B2", _ => "" })}",
            fit.Spreadsheet);
    }

    [Fact]
    public async Task EachValueOfAChoiceHasItsOwnFormula() => Assert.Equal(
        ["k from 0 to 9, ends = fixed-free", "k from 0 to 9, ends = fixed-fixed"],
        (await Make.Table(Make.Sweep("column", "ends=fixed-free,fixed-fixed k=0,9", "p_cr"), "fit=1")).Formulas.Select(fit =>
            fit.Scope));

    [Fact]
    public async Task ARangeWithAnInfiniteValueIsRefused() => Assert.Contains(
        "at alpha = 0",
        (await Assert.ThrowsAsync<InputException>(() =>
            Make.Table(Make.Sweep("intermediate-load", "alpha=0,1"), "fit=2"))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("k=0,1e308", "fit=3")]
    [InlineData("k=0,1e-200", "fit=3 conservative=true")]
    public Task ARangeInWhichPowersOverflowIsRefused(string axis, string options) =>
        Assert.ThrowsAsync<InputException>(() => Make.Table(Make.Sweep("braced", axis, "p_cr"), options));

    /// <summary>The errors of the formula's text, which the engine reads as an added column.</summary>
    private static async Task<double[]> Errors(SweepRequest sweep, FittedFormula fit) =>
        [.. (await Make.Solved(sweep with { Added = [new("miss", $"{fit.Formula} - {fit.Output}")] }))
            .Select(row => Csv.Number(row["miss"]))];
}
