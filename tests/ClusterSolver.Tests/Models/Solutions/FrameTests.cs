using System.Numerics;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using MathNet.Numerics.RootFinding;

namespace ClusterSolver.Tests.Models.Solutions;

public sealed class FrameTests
{
    private static readonly Model Frame = Model.Load("frame");

    [Fact]
    public void EachModeIsThatRootOfTheThesissEquation()
    {
        Evaluator batch = RandomBatch(LaneWidths.Chosen);
        for (int i = 0; i < BatchArray.Length; i++)
        {
            (double r, double b, double sway, int mode) =
                (batch.Inputs[0][i], batch.Inputs[1][i], batch.Inputs[2][i], (int)batch.Inputs[3][i]);
            double ab = Scan(k1 => Equation(k1, (k1 * k1) - Shear(k1)), mode), shear = Shear(ab);
            double cd = Scan(k1 => Equation(k1, (k1 * k1) + shear), mode);
            string point = $"R={r:R} b={b:R} sway={sway:R} mode={mode}";
            Near.Equal(ab, Output("k1_ab"), 1e-10, what: point);
            Near.Equal(cd, Output("k1_cd"), 1e-9, what: point);
            Near.Equal((ab * ab) - shear, Output("base_ab"), 1e-8, 1e-8, point);
            Near.Equal((cd * cd) + shear, Output("base_cd"), 1e-8, 1e-8, point);
            Assert.Equal(Output("base_ab") < 0, double.IsNaN(Output("k2_ab")));

            double Output(string name) =>
                batch.Outputs[Frame.Outputs.Index().Single(output => output.Item.Name == name).Index][i];

            double Shear(double k1) => 12 * r * sway * k1 / Math.Tan(k1 / 2);

            double Equation(double k1, double square)
            {
                var k2 = Complex.Sqrt(square);
                double size = Math.Cosh(Math.Min(k2.Imaginary / 2, 300));
                k2 = new(k2.Real, Math.Min(k2.Imaginary, 600));
                Complex sine = Complex.Sin(k2 / 2) / Complex.Sqrt(square);
                return ((((k1 * Math.Sin(k1 / 2)) - (6 * r * b * Math.Cos(k1 / 2))) * sine)
                    - (Math.Cos(k1 / 2) * Complex.Cos(k2 / 2))).Real / size;
            }
        }

        Assert.True(batch.AllOk);
    }

    [Fact]
    public void EveryVectorWidthGivesTheSameBits()
    {
        Evaluator scalar = RandomBatch(LaneWidth.Scalar), widest = RandomBatch(LaneWidths.Widest);
        Assert.All(scalar.Outputs.Zip(widest.Outputs), pair =>
            Assert.Equal(pair.First.Values.ToArray(), pair.Second.Values.ToArray()));
    }

    [Theory]
    [InlineData("R=0", 0.5, 0.5)]
    [InlineData("R=0 mode=2", 1.5, 1.5)]
    [InlineData("R=inf", 1, 1)]
    [InlineData("R=inf sway=0", 1, 1)]
    [InlineData("R=inf sway=0 mode=2", 2, 2)]
    public void TheLimitsAreCantileversAndClampedHalves(string values, double ab, double cd)
    {
        Solution solution = Cases.Solve("frame", values);
        Near.Equal(ab * Math.PI, solution.Output("k1_ab"), 1e-14);
        Near.Equal(cd * Math.PI, solution.Output("k1_cd"), 1e-14);
    }

    [Theory]
    [InlineData("1e12")]
    [InlineData("inf")]
    public void AStiffBeamKeepsTheDigitsOfItsShear(string stiffness)
    {
        // As R grows, the shear tends to 2 π² sway / b in mode 1, and in mode 2 the lower half of AB tends to a clamped strut.
        Near.Equal(Math.PI * Math.PI * (1 - (2 * 0.1 / 0.25)), Cases.Solve("frame", $"R={stiffness}").Output("base_ab"), 1e-9);
        Near.Equal(4 * Math.PI * Math.PI, Cases.Solve("frame", $"R={stiffness} mode=2").Output("base_ab"), 1e-9);
    }

    [Theory]
    [InlineData(1.716, false)]
    [InlineData(1.718, true)]
    public void TheSymmetricModeGovernsAStiffBeam(double product, bool symmetric)
    {
        Solution solution = Cases.Solve("frame", $"R={product} b=1 sway=0");
        Assert.Equal(["sway 1", "sway 2", "symmetric"], solution.Frame!.Modes.Select(mode => mode.Name));
        Assert.Equal(
            (symmetric, solution.Output("p_cr")), (solution.Frame!.Governing!.Symmetric, solution.Frame!.Governing!.TotalLoad));
        Near.Equal(solution.Output("p_total"), solution.Frame!.Modes[0].TotalLoad, 1e-12);
        Near.Equal(
            Cases.Solve("frame", $"R={product} b=1 sway=0 mode=2").Output("p_total"), solution.Frame!.Modes[1].TotalLoad, 1e-12);
        Assert.Equal(0, solution.Frame!.Modes[2].Column.DeflectionAt(0.5));
    }

    [Theory]
    [InlineData("R=-1")]
    [InlineData("b=0")]
    [InlineData("sway=-0.1")]
    [InlineData("mode=3")]
    public void AUsersWiderRangesAreInvalid(string value) => Assert.Equal(
        PointStatus.Invalid,
        Cases.Solve("{parameters: {R: 1, b: 1, sway: 0, mode: 1}, kernel: frame, outputs: {k: k1_cd}}", value).Fault.Status());

    private static Evaluator RandomBatch(LaneWidth width)
    {
        var random = new Random(2003);
        Evaluator batch =
            new Calculation(Frame, Frame.Parameters, new Dictionary<Parameter, double>(), Frame.Outputs).CreateEvaluator(width);
        for (int i = 0; i < BatchArray.Length; i++)
        {
            batch.Inputs[0][i] = Math.Pow(10, (6 * random.NextDouble()) - 3);
            batch.Inputs[1][i] = Math.Pow(10, (2.5 * random.NextDouble()) - 2);
            batch.Inputs[2][i] = random.Next(5) == 0 ? 0 : 0.4 * random.NextDouble();
            batch.Inputs[3][i] = random.Next(1, 3);
        }

        batch.Evaluate(BatchArray.Length, TestContext.Current.CancellationToken);
        return batch;
    }

    /// <summary>The n-th change of sign, in steps that are finest about π, where a stiff beam crowds the roots.</summary>
    private static double Scan(Func<double, double> equation, int n)
    {
        double x = 1e-6, value = equation(x);
        while (true)
        {
            double next = x + (0.002 * Math.Abs(x - Math.PI)) + 1e-6, there = equation(next);
            if (value < 0 != there < 0 && --n == 0)
            {
                return Bisection.FindRoot(k => Math.Sign(equation(k)) * 1e-20, x, next, 1e-15, 200);
            }

            (x, value) = (next, there);
        }
    }
}
