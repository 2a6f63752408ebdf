using ClusterSolver.Numerics;

namespace ClusterSolver.Tests.Numerics;

public sealed class PortableTests
{
    [Fact]
    public void EachFunctionAgreesWithTheRuntimes()
    {
        Random random = new(8);
        for (int trial = 0; trial < 2000; trial++)
        {
            (double x, double size) = ((random.NextDouble() * 40) - 20, Math.Exp((random.NextDouble() * 1400) - 700));
            Near.Equal(Math.Tan(x), Portable.Tan(x), 2e-15);
            Near.Equal(double.SinPi(x), Portable.SinPi(x), 2e-15);
            Near.Equal(Math.Log10(size), Portable.Log10(size), 2e-15);
            Near.Equal(Math.Pow(10, x), Portable.Exp10(x), 3e-14);
            Near.Equal(x + (0.3 * (7 - x)), Portable.Lerp(x, 7, 0.3), 0, 1e-14);
        }
    }

    [Fact]
    public void PowersOfTenAreExactAndTheirNeighboursKeepTheirExponents()
    {
        for (int power = -307; power <= 308; power++)
        {
            double exact = Csv.Number($"1e{power}");
            Assert.Equal((exact, power), (Portable.Exp10(power), Portable.Log10(exact)));
            Assert.Equal(power - 1, Math.Floor(Portable.Log10(Math.BitDecrement(exact))));
            Assert.Equal(power + 1, Math.Ceiling(Portable.Log10(Math.BitIncrement(exact))));
        }

        Assert.Equal((0.0, -1.0, double.NegativeInfinity), (Portable.SinPi(3), Portable.SinPi(1.5), Portable.Log10(0)));
    }
}
