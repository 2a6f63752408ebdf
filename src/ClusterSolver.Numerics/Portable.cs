using System.Globalization;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Numerics;

/// <summary>
/// The functions of <see cref="Math"/> for one value, with the same bits on every platform. The runtime's own call the C
/// library, or fuse a multiplication only where the processor can, so the build bans them.
/// </summary>
public static class Portable
{
    private const double Ln10 = 2.302585092994046;

    public static double Exp(double x) => Elementary.Exp<Scalar>(x).Value;

    public static double Log(double x) => Elementary.Log<Scalar>(x).Value;

    public static double Pow(double x, double y) => Elementary.Pow<Scalar>(x, y).Value;

    public static double Sin(double x) => Elementary.SinCos<Scalar>(x).Sin.Value;

    public static double Tan(double x) => Elementary.SinCos<Scalar>(x) is var (sin, cos) ? sin.Value / cos.Value : default;

    /// <summary>sin(pi x), which is exactly zero at whole numbers.</summary>
    public static double SinPi(double x) => Math.Round(x) is var turns && double.IsEvenInteger(turns)
        ? Sin(Math.PI * (x - turns)) : Sin(Math.PI * (turns - x));

    public static (double Sin, double Cos) SinCosPi(double x) => (SinPi(x), SinPi(0.5 - x));

    public static double Lerp(double from, double to, double share) => Math.FusedMultiplyAdd(from, 1 - share, to * share);

    /// <summary>The length of a vector. The squares must neither overflow nor underflow.</summary>
    public static double Hypot(double x, double y) => Math.Sqrt((x * x) + (y * y));

    /// <summary>10 to a power, correctly rounded where that is a whole number.</summary>
    public static double Exp10(double power) => double.IsInteger(power) && Math.Abs(power) < 400
        ? Math.Abs(power) <= 22 ? Pow(10, power)
            : double.Parse(string.Create(CultureInfo.InvariantCulture, $"1e{power}"), CultureInfo.InvariantCulture)
        : Pow(10, power);

    /// <summary>Its floor is always the decimal exponent, and it is whole exactly at the powers of ten.</summary>
    public static double Log10(double x)
    {
        double near = Log(x) / Ln10, whole = Math.Round(near);
        if (!(Math.Abs(near - whole) < 1e-9))
        {
            return near;
        }

        double power = Exp10(whole);
        return x == power ? whole : x < power ? Math.Min(near, Math.BitDecrement(whole))
            : Math.Max(near, Math.BitIncrement(whole));
    }
}
