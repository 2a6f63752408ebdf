using static ClusterSolver.Sweeps.Requests.SensitivityMethod;
using static ClusterSolver.Tests.Sweeps.Sensitivities.Study;

namespace ClusterSolver.Tests.Sweeps.Sensitivities;

public class MorrisTests
{
    [Fact]
    public void ALinearEffectIsItsSlopeTimesItsRange()
    {
        var rows = OfFormula(Morris, "2 * a - 3 * b + 0 * c", "a=0..1 b=10..14 c=0..1", 10).Rows();
        foreach ((var row, double effect) in rows.Zip([2, -12, 0]))
        {
            Near.Equal(effect, row.Number("mu"), 1e-12);
            Near.Equal(Math.Abs(effect), row.Number("mu_star"), 1e-12);
            Near.Equal(0, row.Number("sigma"), 0, 1e-12);
        }
    }

    [Fact]
    public void AnInteractionShowsInSigma() => Assert.All(OfFormula(Morris, "a * b + 1e9", "a=-1..1 b=-1..1", 4096).Rows(), row =>
    {
        // The effect of either is twice the other, which is uniform from -2 to 2.
        Near.Equal(0, row.Number("mu"), 0, 1e-3);
        Near.Equal(1, row.Number("mu_star"), 1e-3);
        Near.Equal(2 / Math.Sqrt(3), row.Number("sigma"), 1e-3);
    });

    [Fact]
    public void AWaveIsNotMissed() =>
        Assert.All(OfFormula(Morris, Ishigami, IshigamiAxes, 64).Rows(), row => Assert.True(row.Number("mu_star") > 3));
}
