using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using MathNet.Numerics.RootFinding;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>The papers' transcendental equations, solved by Math.NET, against the general engine.</summary>
public sealed class ClosedFormTests
{
    private const double PiSquared = Math.PI * Math.PI;

    [Fact]
    public void AStepMeetsItsEquationOverTwelveDecades()
    {
        var random = new Random(1);
        double[][] points =
        [
            .. Enumerable.Range(0, 20_000)
                .Select(_ => new[] { Math.Pow(10, (12 * random.NextDouble()) - 6), random.NextDouble() }),
        ];
        foreach ((double[] point, double[] result) in points.Zip(Batch.Solve(Model.Load("stepped-unsymmetric"), points)))
        {
            (double r, double a) = (Math.Sqrt(point[0]), point[1]);
            double c = r * (1 - a), middle = Math.PI / (a + c);
            double root = Brent.FindRoot(
                t => (r * Math.Sin(t * middle * a) * Math.Cos(t * middle * c))
                    + (Math.Cos(t * middle * a) * Math.Sin(t * middle * c)), 0.5, 1.5, 1e-13 * (1 + r), 500);
            root = Polish(t => (r * Math.Sin(t * a) * Math.Cos(t * c)) + (Math.Cos(t * a) * Math.Sin(t * c)), root * middle);
            Near.Equal(root * root, result[0], 1e-11, what: $"beta={point[0]} alpha={a}");
        }
    }

    /// <summary>At k = 16 pi^2 the symmetric mode overtakes the other, and a search for sign changes would miss both.</summary>
    [Fact]
    public void BothModesOfABraceAreFoundThroughTheDoubleRoot()
    {
        double[] offsets = [0, .. Enumerable.Range(0, 300).Select(i => Math.Pow(10, -15 + (i / 20.0)) * (i % 2 == 0 ? 1 : -1))];
        double[][] points = [.. offsets.Select(offset => new[] { 16 * PiSquared * (1 + offset), 1 })];
        foreach ((double[] point, double[] result) in points.Zip(Batch.Solve(Model.Load("braced"), points)))
        {
            double k = point[0];
            double Symmetric(double h) => (((16 * h * h * h) - (k * h)) * Math.Cos(h)) + (k * Math.Sin(h));
            double half = Polish(Symmetric, Brent.FindRoot(Symmetric, 1.5, 4.49, 1e-10, 500)), symmetric = 4 * half * half;
            Near.Equal(Math.Min(symmetric, 4 * PiSquared), result[0], 1e-11, what: $"k={k:R}");
            Near.Equal(Math.Max(symmetric, 4 * PiSquared), result[3], 1e-11, what: $"k={k:R}");
        }
    }

    /// <summary>
    /// Equal clamped spans buckle together, and trials on either side of such a root can lie on a straight line.
    /// </summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void EveryModeOfAMultipleRootIsFound(int spans)
    {
        var model = Model.Parse($$"""
            parameters: {n: 1, span: 1}
            member:
              segments: [{length: {{spans}} * span, EI: 1}]
              supports: [{count: {{spans + 1}}, at: (i - 1) * span, type: fixed}]
              axial: [{at: {{spans}} * span, force: 1}]
            outputs: {p: mode_factor(n) * span^2}
            """);
        var random = new Random(spans);
        double[][] points = [.. Enumerable.Range(0, 5000).Select(i => new[] { 1 + (i % spans), 1 + random.NextDouble() })];
        Assert.All(Batch.Solve(model, points), result => Near.Equal(4 * PiSquared, result[0], 1e-12));
    }

    [Fact]
    public void AnyModeOfAPinnedColumnIsASquare()
    {
        var model = Model.Parse("""
            parameters: {n: 1, a: 0.5}
            member:
              segments: [{length: a, EI: 1}, {length: 1 - a, EI: 1}]
              supports: [{at: 0, type: pinned}, {at: 1, type: pinned}]
              axial: [{at: 1, force: 1}]
            outputs: {p: mode_factor(n)}
            """);
        double[][] points = [.. Enumerable.Range(1, 1000).Select(n => new[] { n, n % 7 / 6.0 })];
        Assert.All(
            Batch.Solve(model, points).Index(), each => Near.Equal(Math.Pow(each.Index + 1, 2) * PiSquared, each.Item[0], 1e-11));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(999)]
    public void RigidBracesLeaveEachSpanItsEulerLoad(int braces) => Near.Equal(
        (braces + 1) * (braces + 1) * PiSquared, Batch.Solve(Model.Load("braced"), [[double.PositiveInfinity, braces]])[0][0],
        1e-11);

    /// <summary>With EI as the fourth power of a straight line, the load is that of the geometric mean of the ends' EI.</summary>
    [Fact]
    public void AConeMeetsItsClosedFormOverTwelveDecades()
    {
        double[][] points = [.. Enumerable.Range(0, 601).Select(i => new[] { Math.Pow(10, (i / 50.0) - 6), 4, 0 })];
        Assert.All(points.Zip(Batch.Solve(Model.Load("tapered"), points)),
            each => Near.Equal(PiSquared / Math.Sqrt(each.First[0]), each.Second[0], 1e-9));
    }

    [Fact]
    public void APinnedColumnInSoilPicksItsWeakestWave()
    {
        var model = Model.Parse("""
            parameters: {soil: 0}
            member:
              segments: [{length: 1, EI: 1, foundation: soil}]
              supports: [{at: 0, type: pinned}, {at: 1, type: pinned}]
              axial: [{at: 1, force: 1}]
            """);
        double[][] points =
        [
            [4 * PiSquared * PiSquared], [36 * PiSquared * PiSquared],
            .. Enumerable.Range(0, 200).Select(i => new[] { Math.Pow(10, i / 20.0) }),
        ];
        Assert.All(points.Zip(Batch.Solve(model, points)), each =>
            Near.Equal(Enumerable.Range(1, 200).Min(m => (m * m * PiSquared) + (each.First[0] / (m * m * PiSquared))),
                each.Second[0], 1e-9));
    }

    [Theory]
    [InlineData("1 - s", PointStatus.Invalid)]
    [InlineData("1 - 1.001 * exp(-((s - 0.3137) / 1e-5)^2)", PointStatus.Invalid)]
    [InlineData("(s - 0.3137)^2", PointStatus.Invalid)]
    [InlineData("sqrt(s - 0.2)", PointStatus.Invalid)]
    [InlineData("2 + sin(1e7 * s)", PointStatus.NotConverged)]
    public void AProfileThatCannotBeTrustedGivesNoNumber(string rigidity, PointStatus status)
    {
        double[] result = Batch.Solve(Pinned($"{{length: 1, EI: '{rigidity}'}}"), [[]])[0];
        Assert.Equal([double.NaN, (double)status], result);
    }

    [Theory]
    [InlineData("1 + abs(x - 0.3)", "{length: 0.3, EI: 1.3 - x}, {length: 0.7, EI: 0.7 + x}")]
    [InlineData("max(1, 3 - 5 * x)", "{length: 0.4, EI: 3 - 2 * s}, {length: 0.6, EI: 1}")]
    [InlineData(
        "1 - 0.99 * exp(-((x - 0.3137) / 1e-4)^2)",
        "{length: 0.3130, EI: 1}, {count: 14, length: 1e-4, EI: 1 - 0.99 * exp(-((x - 0.3137) / 1e-4)^2)}, {length: 0.6856, " +
        "EI: 1}")]
    public void AKinkOrANotchBetweenSamplesIsFound(string rigidity, string split) =>
        Near.Equal(
            Batch.Solve(Pinned(split), [[]])[0][0], Batch.Solve(Pinned($"{{length: 1, EI: '{rigidity}'}}"), [[]])[0][0], 1e-9);

    /// <summary>
    /// A moment at a hinge acts on the part before it, which at x = 0 is the support. A splice shares it with the span's 3 EI/L.
    /// </summary>
    [Theory]
    [InlineData(0, double.PositiveInfinity, 0, 0)]
    [InlineData(1e-9, double.PositiveInfinity, 0, 0)]
    [InlineData(0, 2, 6, 0.5)]
    [InlineData(0, 0, 6, 1)]
    public void AMomentAtAHingeOnTheBaseGoesToTheSupport(double at, double support, double splice, double reaction)
    {
        var model = Model.Parse("""
            parameters: {a: 0, r: 0, c: 0}
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: pinned, rotational: r}, {at: 1, type: pinned}]
              hinges: [{at: a, rotational: c}]
              loads: [{at: a, moment: 1}]
            outputs: {far: reaction(1)}
            """);
        Near.Equal(reaction, Batch.Solve(model, [[at, support, splice]])[0][0], 1e-12, 1e-12);
    }

    [Fact]
    public void LoadsThatOverflowAreInvalid() => Assert.Equal(
        PointStatus.Invalid,
        Model.Parse(
            "member: {segments: [{length: 1, EI: 1}], supports: [{at: 0, type: fixed}], loads: [{count: 2, at: 1, force: " +
            "1e308}]}")
            .Solve(cancellation: TestContext.Current.CancellationToken).Status);

    private static Model Pinned(string segments) => Model.Parse(
        $"member: {{segments: [{segments}], supports: [{{at: 0, type: pinned}}, {{at: 1, type: pinned}}], axial: [{{at: 1, " +
        $"force: 1}}]}}");

    /// <summary>Newton's steps take a root to the last digit, whatever the scale of its function.</summary>
    private static double Polish(Func<double, double> f, double x) =>
        Enumerable.Range(0, 3).Aggregate(x, (t, _) => t - (f(t) * t * 2e-8 / (f(t * (1 + 1e-8)) - f(t * (1 - 1e-8)))));
}
