using System.Globalization;

namespace ClusterSolver.Numerics;

/// <summary>Formats the numbers of results, the same in every locale.</summary>
public static class Numbers
{
    /// <summary>The shortest text that reads back to the same double, with inf for infinity and nothing for no value.</summary>
    public static string Text(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e')
        : double.IsNaN(value) ? "" : value > 0 ? "inf" : "-inf";

    /// <summary>The value rounded to a number of significant digits.</summary>
    public static string Rounded(double value, int digits = 6) =>
        double.IsFinite(value) ? (value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e')
            : Text(value);
}
