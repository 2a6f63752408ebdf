using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Tests.Mechanics.Responses;

namespace ClusterSolver.Tests.Models.Solutions;

/// <summary>The files of examples/ against the figures that their papers print.</summary>
public sealed class ExampleTests
{
    private const string Naca = "naca-beam-column";

    /// <summary>Each tolerance is a unit in the last digit of the figure or table entry that Dalal worked from.</summary>
    [Theory]
    [InlineData("dalal-symmetric-steps", "P_cr", 670.7, 0.1, "kip")]
    [InlineData("dalal-symmetric-steps", "L_eff", 210.1, 0.1, "in")]
    [InlineData("dalal-one-step", "P_cr", 527.8, 0.1, "kip")]
    [InlineData("dalal-one-step", "L_eff", 224.7, 0.1, "in")]
    [InlineData("dalal-end-load", "P_cr", 2216, 1, "kip")]
    [InlineData("dalal-distributed-load", "q_cr", 11.1, 0.1, "kip/in")]
    [InlineData("dalal-two-loads", "P_cr", 865.9, 0.14, "kip")]
    [InlineData("dalal-two-loads", "L_eff", 130.8, 0.1, "in")]
    [InlineData("dalal-step-and-two-loads", "P1_cr", 1028, 1, "kip")]
    [InlineData("dalal-step-and-two-loads", "P2_cr", 2056, 1, "kip")]
    [InlineData("dalal-step-and-two-loads", "L_eff", 97.98, 0.01, "in")]
    public void DalalsExamplesGiveHisAnswers(string file, string output, double printed, double tolerance, string unit)
    {
        Solution solution = Cases.Solve(file, modes: 0);
        Near.Equal(printed, solution.Output(output), 0, tolerance);
        Assert.Equal(unit, solution.Model.Outputs.Single(known => known.Name == output).Unit);
    }

    [Fact]
    public void TheNacaExampleGivesItsMovementsAndEndForces()
    {
        Solution solution = Cases.Solve(Naca);
        Near.Equal(0.0606307, solution.Output("theta_B"), 2e-4);
        Near.Equal(0.800022, solution.Output("delta_C"), 2e-4);
        Near.Equal(-0.0337160, solution.Output("theta_C"), 2e-4);
        Near.Equal(1.33161, solution.Output("reserve"), 0, 1e-5);

        // The report's end forces act on each span, downward and clockwise. Its fixed-end forces were read off graphs, so its
        // moments are good to 2e-4 of the largest.
        (double X, bool Start, double Shear, double Moment)[] ends =
        [
            (50, false, -100, 5000), (50, true, -213.82, -5000.0), (130, false, -286.18, 5369.1), (130, true, -263.20, -5369.1),
            (210, false, -136.80, 1505.2),
        ];
        foreach ((double x, bool start, double shear, double moment) in ends)
        {
            ResponseStation[] sides = [.. solution.Member!.Response!.Stations.Where(station => station.X == x)];
            Near.Equal(shear, start ? -sides[^1].Shear : sides[0].Shear, 2e-4);
            Near.Equal(moment, start ? sides[^1].Moment : -sides[0].Moment, 0, 2e-4 * 5369.1);
        }
    }

    [Fact]
    public void TheNacaExampleGivesTables4And5()
    {
        double[] deflections = [0, 0.504, 0.997, 1.420, 1.713, 1.842, 1.810, 1.646, 1.392, 1.092, 0.800];
        double[] moments = [-5000, 810, 6550, 11710, 15810, 14570, 12020, 8400, 4030, -690, -5360];
        string file = Model.Load(Checkout.PathOf($"examples/{Naca}.yaml")).Text;
        Solution solution = Cases.Solve(
            file + string.Concat(
                Enumerable.Range(0, 11).Select(i => $"  y{i}: deflection({50 + (8 * i)})\n  m{i}: moment({50 + (8 * i)})\n")));
        for (int i = 0; i <= 10; i++)
        {
            Near.Equal(deflections[i], solution.Output($"y{i}"), 0, 0.005);
            Near.Equal(moments[i], solution.Output($"m{i}"), 0, 25);
        }
    }

    [Fact]
    public void ARigidSupportSettledAtCActsLikeTheSpring()
    {
        Solution spring = Cases.Solve(Naca, modes: 0), settled = Cases.Solve(Naca, "k=inf settlement=0.8", modes: 0);
        Assert.Equal(0.8, settled.Output("delta_C"), 1e-14);
        Assert.All(["theta_B", "theta_C", "M_C", "M_D", "R_C"], name =>
            Near.Equal(spring.Output(name), settled.Output(name), 1e-3));
    }

    [Fact]
    public void TheCraneColumnAgreesWithFiniteElements()
    {
        const double Rigid = double.PositiveInfinity;
        var elements = new FiniteElements(
            new([new(0, 7, Varying.Of(210e6 * 4.5e-4), null), new(7, 10, Varying.Of(210e6 * 6e-5), null)],
                [new(0, Rigid, Rigid), new(10, Rigid, 0)])
            {
                Axial = [new(10, 350), new(7, 1000)],
            });
        double factor = elements.Modes(above: 0)![0].Factor;
        Solution solution = Cases.Solve("crane-column");
        Near.Equal(factor, solution.Output("reserve"), 1e-8);
        Near.Equal(Math.PI * Math.Sqrt(210e6 * 6e-5 / (350 * factor)) / 3, solution.Output("K_upper"), 1e-8);
    }

    [Fact]
    public void AUniformWeightlessMastOnARigidFootingIsEulersCantilever() =>
        Near.Equal(Math.PI * Math.PI / 4, Cases.Solve("mast", "top=1 weight=0 footing=inf").Output("p_cr"), 1e-10);
}
