using System.Globalization;
using ClusterSolver.Models;
using ClusterSolver.Numerics;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>Rounds in decimal, so that the direction holds for the digits that are printed.</summary>
/// <param name="precision">How far to round, and which way.</param>
/// <param name="safe">The output's safe side.</param>
internal sealed class Rounder(Precision precision, SafeSide safe)
{
    public const int UsualDigits = 6;

    /// <summary>More than the solver's own error, and far less than any table shows.</summary>
    private const double Noise = 1e-11;

    /// <summary>Down, up or to the nearest.</summary>
    public RoundingMode Direction { get; } = (precision.Mode, safe) switch
    {
        (RoundingMode.Safe, SafeSide.Low) => RoundingMode.Down,
        (RoundingMode.Safe, SafeSide.High) => RoundingMode.Up,
        (RoundingMode.Safe, _) => RoundingMode.Nearest,
        var (mode, _) => mode,
    };

    /// <summary>
    /// The short decimal that a value differs from by noise alone, such as 1 for 0.9999999999999998, or else the value.
    /// </summary>
    public static double Tidy(double value)
    {
        if (Math.Abs(value) is not (> 1e-15 and < 1e15))
        {
            return value;
        }

        int shift = UsualDigits - 1 - (int)Math.Floor(Portable.Log10(Math.Abs(value)));
        double scale = Portable.Exp10(Math.Abs(shift));
        double near = shift >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;
        return Math.Abs(near - value) <= Noise * Math.Abs(value) ? near : value;
    }

    public double Value(double value) => double.IsFinite(value) ? double.Parse(Text(value), CultureInfo.InvariantCulture) : value;

    /// <summary>The rounded number with its trailing zeros.</summary>
    public string Text(double value)
    {
        if (!double.IsFinite(value) || (value == 0 && precision.Decimals is null))
        {
            return Numbers.Text(value);
        }

        // Fifteen digits and an exponent: d.ddddddddddddddE+ddd.
        string spelt = Math.Abs(Tidy(value)).ToString("E14", CultureInfo.InvariantCulture);
        long all = long.Parse(spelt[..16].Remove(1, 1), CultureInfo.InvariantCulture);
        int exponent = int.Parse(spelt.AsSpan(17), CultureInfo.InvariantCulture), digits = precision.Digits ?? UsualDigits;
        int last = Math.Max(precision.Decimals is { } decimals ? -decimals : exponent - digits + 1, exponent - 14);
        (long kept, long dropped) = Math.DivRem(all, Power(last - exponent + 14));
        bool away = Direction == RoundingMode.Nearest ? 2 * dropped >= Power(last - exponent + 14)
            : dropped > 0 && (Direction == RoundingMode.Up) == (value > 0);
        kept += away ? 1 : 0;
        if (precision.Decimals is null && kept == Power(digits))
        {
            (kept, last) = (kept / 10, last + 1);
        }

        return (value < 0 && kept > 0 ? "-" : "") + Spell(kept.ToString(CultureInfo.InvariantCulture), last);
    }

    private static long Power(int exponent) => (long)Portable.Exp10(Math.Min(exponent, 16));

    /// <summary>Formats digits whose last stands for this power of ten.</summary>
    private string Spell(string digits, int last)
    {
        int first = last + digits.Length - 1;
        return first > 11 || (first < -5 && precision.Decimals is null)
            ? $"{digits[0]}{(digits.Length > 1 ? "." : "")}{digits[1..]}e{first}"
            : last >= 0 ? digits + new string('0', last)
            : digits.PadLeft(1 - last, '0').Insert(Math.Max(digits.Length + last, 1), ".");
    }
}
