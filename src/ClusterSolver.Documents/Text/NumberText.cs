using ClusterSolver.Numerics;

namespace ClusterSolver.Documents.Text;

/// <summary>Formats numbers for reading.</summary>
public static class NumberText
{
    /// <summary>At most so many significant digits, with an exponent only for very large or small values.</summary>
    public static string Text(double value, int digits = 6)
    {
        if (!double.IsFinite(value) || value == 0)
        {
            return double.IsNaN(value) ? "none" : Numbers.Text(value);
        }

        string scientific = value.ToString($"0.{new string('#', digits - 1)}e0", null);
        return Math.Abs(value) >= 1e-4 && Math.Abs(value) < Portable.Exp10(Math.Max(digits, 6))
            ? Numbers.Text(double.Parse(scientific, null)) : scientific;
    }

    /// <summary>The value, or zero if it is only rounding error compared with the largest of its kind.</summary>
    public static double Beside(double value, double largest) => Math.Abs(value) < 1e-9 * Math.Abs(largest) ? 0 : value;

    public static string Percent(double share) => $"{Math.Round(100 * share, 1) + 0.0:0.0}";
}
