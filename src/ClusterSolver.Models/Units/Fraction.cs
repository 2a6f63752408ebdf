using System.Globalization;
using System.Numerics;

namespace ClusterSolver.Models.Units;

/// <summary>
/// An exact ratio of whole numbers, in lowest terms, in which units are converted and a range's steps are taken.
/// </summary>
internal readonly struct Fraction
{
    private Fraction(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = (numerator / common, denominator / common);
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsWhole => Denominator.IsOne;

    public bool IsOne => IsWhole && Numerator.IsOne;

    public static Fraction operator +(Fraction a, Fraction b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) => a + (b * -1);

    public static Fraction operator *(Fraction a, BigInteger b) => new(a.Numerator * b, a.Denominator);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, BigInteger b) => new(a.Numerator, a.Denominator * b);

    public static Fraction operator /(Fraction a, Fraction b) => a * b.Denominator / b.Numerator;

    /// <summary>The shortest decimal that reads as this finite double: one tenth for 0.1.</summary>
    public static Fraction AsWritten(double value)
    {
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E'), digits = parts[0].Split('.');
        int power = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            - (digits.Length > 1 ? digits[1].Length : 0);
        return Scaled(BigInteger.Parse(string.Concat(digits), CultureInfo.InvariantCulture), 10, power);
    }

    public static Fraction Exactly(double value) =>
        value == 0 ? new(0, 1) : Scaled(new(Math.ScaleB(value, 52 - Math.ILogB(value))), 2, Math.ILogB(value) - 52);

    public Fraction Power(int power) => power < 0 ? new Fraction(Denominator, Numerator).Power(-power)
        : new(BigInteger.Pow(Numerator, power), BigInteger.Pow(Denominator, power));

    /// <summary>The nearest double.</summary>
    public double ToDouble()
    {
        // About sixty bits, and a sticky bit that records whether any were cut off.
        int shift = 60 - (int)(BigInteger.Abs(Numerator).GetBitLength() - Denominator.GetBitLength());
        (BigInteger bits, BigInteger rest) =
            BigInteger.DivRem(BigInteger.Abs(Numerator) << Math.Max(shift, 0), Denominator << Math.Max(-shift, 0));
        return Sign * Math.ScaleB(((long)bits << 1) | (rest.IsZero ? 0L : 1L), -shift - 1);
    }

    private static Fraction Scaled(BigInteger whole, int radix, int power) =>
        power >= 0 ? new(whole * BigInteger.Pow(radix, power), 1) : new(whole, BigInteger.Pow(radix, -power));
}
