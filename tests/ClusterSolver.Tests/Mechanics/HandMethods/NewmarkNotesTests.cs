using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Worksheets;
using static ClusterSolver.Tests.Mechanics.HandMethods.Sheets;

namespace ClusterSolver.Tests.Mechanics.HandMethods;

/// <summary>The worked examples of the notes on Newmark's procedure from R. N. McManus's lectures.</summary>
public class NewmarkNotesTests
{
    private const string SixPanels =
        "supports: [{at: 0, type: pinned}, {at: 6, type: pinned}], loads: [{from: 0, to: 6, distributed: 1}]";
    private const string Pinned = "supports: [{at: 0, type: pinned}, {at: 1, type: pinned}], axial: [{at: 1, force: 1}]";
    private const string CoverPlate =
        $"member: {{segments: [{{length: 0.25, EI: 1}}, {{length: 0.5, EI: 2}}, {{length: 0.25, EI: 1}}], {Pinned}}}";
    private const string Growing = $"member: {{segments: [{{length: 1, EI: 1 + 6 * x}}], {Pinned}}}";

    [Fact]
    public void FirstExampleGivesItsShearsAndMoments()
    {
        Worksheet sheet = Newmark(
            """
            member:
              segments: [{length: 16, EI: 1}]
              supports: [{at: 0, type: pinned}, {at: 16, type: pinned}]
              loads: [{at: 4, force: 4}, {at: 8, force: 12}]
            outputs: {left: reaction(0), right: reaction(16)}
            """,
            "method.panels=4");
        WorksheetTable step = sheet.Step("Lateral loads");
        Same([9, 5, -7, -7], step.Row("shear").Values);
        Same([0, 9, 14, 7, 0], step.Row("moment").Coefficients);
        Same([0, 9, 14, 7, 0],
            step.Row("trial moment").Coefficients.Zip(step.Row("linear correction").Coefficients, (a, b) => a + b));
        Assert.Equal(new("h", 4), step.Row("moment").Factor);
        Same([9, 7], sheet.Results.Select(result => result.Value));
    }

    [Theory]
    [InlineData("parabolic")]
    [InlineData("trapezoidal")]
    public void Figure13IsExactUnderAPointLoad(string rule)
    {
        WorksheetTable step = Newmark(
            "member: {segments: [{length: 4, EI: 1}], supports: [{at: 0, type: pinned}, {at: 4, type: pinned}], loads: [{at: 2, "
                + "force: 1}]}",
            $"method.panels=4 method.concentrations={rule}").Step("Lateral loads");
        Same([-6, -10, -6], step.Row("angle change").Values.Skip(1).Take(3).Select(value => value * 12));
        Same([11, 5, -5, -11], step.Row("slope").Values.Select(value => value * 12));
        Same([0, 11, 16, 11, 0], step.Row("deflection").Values.Select(value => value * 12));
    }

    [Fact]
    public void Figure14IsExactUnderAUniformLoad()
    {
        WorksheetTable step = Newmark($"member: {{segments: [{{length: 6, EI: 1}}], {SixPanels}}}", "method.panels=6")
            .Step("Lateral loads");
        Same([15, 9, 3, -3, -9, -15], step.Row("shear").Coefficients);
        Same([0, 15, 24, 27, 24, 15, 0], step.Row("moment").Coefficients);
        Same([-174, -282, -318, -282, -174], step.Row("angle change").Coefficients.Skip(1).Take(5));
        Same([615, 441, 159, -159, -441, -615], step.Row("slope").Coefficients);
        Same([0, 615, 1056, 1215, 1056, 615, 0], step.Row("deflection").Coefficients);
        Assert.Equal("h^4/(72 EI)", step.Row("deflection").Factor!.Text);
    }

    [Fact]
    public void Figure15IsOneSidedAtThePlate()
    {
        WorksheetTable step = Newmark(
            $"member: {{segments: [{{length: 2, EI: 1}}, {{length: 2, EI: 2}}, {{length: 2, EI: 1}}], {SixPanels}}}",
            "method.panels=6").Step("Lateral loads");
        Same([-129, -76.5], [step.Row("one-sided share, before").Coefficients.ElementAt(2),
            step.Row("one-sided share, past").Coefficients.ElementAt(2)]);
        Same([-174, -205.5, -159, -205.5, -174], step.Row("angle change").Coefficients.Skip(1).Take(5));
        Same([459, 285, 79.5, -79.5, -285, -459], step.Row("slope").Coefficients);
        Same([0, 459, 744, 823.5, 744, 459, 0], step.Row("deflection").Coefficients);
    }

    [Fact]
    public void Figure17HasVariableRigidity()
    {
        WorksheetTable step = Newmark($"member: {{segments: [{{length: 6, EI: 1 + x}}], {SixPanels}}}", "method.panels=6")
            .Step("Lateral loads");
        Same([0, -450, -480, -405, -288, -150, 0], step.Row("curvature").Coefficients.Select(value => value * 60));
        Same([0, 11772, 18564, 19701, 16020, 8904, 0], step.Row("deflection").Coefficients.Select(value => value * 60), 1e-7);
    }

    [Fact]
    public void InfluenceLineFollowsFromAUnitLoad()
    {
        Worksheet sheet = Newmark(
            """
            member:
              segments: [{length: 30, EI: 1}]
              supports: [{at: 0, type: pinned}, {at: 18, type: pinned}, {at: 30, type: pinned}]
              loads: [{at: 6, force: 1}]
            outputs: {R: reaction(18)}
            """,
            "method.panels=5");
        Same([0, 40, 68, 72, 45, 0],
            sheet.Step("Unit load in place of the support at x = 18").Row("deflection").Values.Select(y => y * 15 / 36 / 3));
        Same([0, 40, 68, 72, 45, 0], sheet.Step("Influence lines").Row("reaction at x = 18").Values.Select(value => value * 72));
        Near.Equal(40.0 / 72, sheet.Result("R").Value, 1e-12);
    }

    [Theory]
    [InlineData("inf")]
    [InlineData("3.5")]
    public void InfluenceLinesOfTwoRedundantsMatchAMovingLoad(string spring)
    {
        WorksheetTable lines = Newmark("members/influence-line.yaml", $"settle={spring} method.panels=8").Step("Influence lines");
        Model model = Load("members/influence-line.yaml");
        Assert.Equal(9, lines.Points!.Count);
        foreach ((int point, double x) in lines.Points.Index())
        {
            Result exact = model.Solve(
                new Dictionary<string, double> { ["at"] = x, ["settle"] = Csv.Number(spring) },
                cancellation: TestContext.Current.CancellationToken);
            Near.Equal(exact["R_1"], lines.Row("reaction at x = 18").Values[point], 1e-10, 1e-12);
            Near.Equal(exact["R_2"], lines.Row("reaction at x = 30").Values[point], 1e-10, 1e-12);
        }
    }

    [Theory]
    [InlineData(1.5, 20, 28.5, 9.6, 10.105)]
    [InlineData(1.43, 19.58, 27.73, 9.806, 9.901)]
    public void FirstBucklingExampleGivesItsBounds(
        double middle, double quarterDeflection, double middleDeflection, double low, double high)
    {
        Worksheet sheet = OneCycle("column", 4, [0, 1, middle, 1, 0]);
        Same([0, quarterDeflection, middleDeflection, quarterDeflection, 0],
            sheet.Step("Given shape, cycle 1").Row("deflection a").Coefficients);
        WorksheetTable loads = sheet.Step("Given shape: the load factor in each cycle");
        Same([low, high], [loads.Cell("1", "lower bound"), loads.Cell("1", "upper bound")], 5e-4);
        Near.Equal(192 * (2 + middle) / ((2 * quarterDeflection) + middleDeflection), loads.Cell("1", "ratio of sums"), 1e-12);
    }

    [Fact]
    public void CoverPlateColumnRepeatsItsSecondCycle()
    {
        // The notes round the plate's curvatures 0.835 and 1.075 up to 0.84 and 1.08, which is half a per cent of each.
        WorksheetTable step = OneCycle(CoverPlate, 8, [0, 1, 1.67, 2.02, 2.15, 2.02, 1.67, 1, 0]).Step("Given shape, cycle 1");
        double[] printed = [0, 44.38, 77.09, 95.52, 101.95];
        Assert.All(printed.Zip(step.Row("deflection a").Coefficients), pair => Near.Equal(pair.First, pair.Second, 0.0025));
        Same([-11.67, -8.845],
            [step.Row("angle change").Coefficients.ElementAt(1), step.Row("one-sided share, before").Coefficients.ElementAt(2)]);
        Near.Equal(16.2, step.Row("point ratio").Values[4], 0, 0.05);
    }

    [Fact]
    public void GrowingColumnIsBoundedByItsFirstCycle()
    {
        // The notes slip in summing the slopes, so only the angle changes can be held to them. They round 2/3 to 0.67.
        Worksheet sheet = OneCycle(Growing, 6, [0, 1, 2, 2, 1.4, 0.8, 0]);
        Row angles = sheet.Step("Given shape, cycle 1").Row("angle change");
        Same([-5.67, -7.70, -5.95, -3.43, -1.61], angles.Coefficients.Skip(1).Take(5), 0.04);
        WorksheetTable loads = sheet.Step("Given shape: the load factor in each cycle");
        Assert.InRange(35.0030, loads.Cell("1", "lower bound"), loads.Cell("1", "upper bound"));
    }

    [Theory]
    [InlineData(CoverPlate, 16.5379)]
    [InlineData(Growing, 35.0030)]
    public void VariableColumnsReachTheirLoadAndEquivalentColumn(string model, double load)
    {
        Worksheet sheet = Newmark(model, "method.panels=96");
        Near.Equal(load, sheet.Result("load_factor").Value, 0, 5e-5);
        Assert.All(
            sheet.Step("Equivalent uniform column").Rows, row => Near.Equal(load / Math.PI / Math.PI, row.Values[1], 5e-6));
    }

    [Theory]
    [InlineData("pinned-pinned", 1)]
    [InlineData("fixed-free", 0.25)]
    [InlineData("fixed-pinned", 2.0457485159)]
    [InlineData("fixed-fixed", 4)]
    [InlineData("fixed-guided", 1)]
    public void EachEndConditionGivesEulersLoad(string ends, double ratio)
    {
        Worksheet sheet = Newmark("column", $"ends={ends} method.panels=64");
        Near.Equal(ratio, sheet.Result("p_ratio").Value, 2e-6);
        Near.Equal(1, sheet.Step("Equivalent uniform column").Cell("on the same supports", "EI"), 2e-6);
        Assert.True(sheet is { Converged: true, HigherMode: false, Workings.Warnings: [] });
    }

    private static Worksheet OneCycle(string model, int panels, double[] shape) =>
        (Case(model, Method.Newmark, $"method.panels={panels} method.max_cycles=1") with { Shape = shape }).Make();
}
