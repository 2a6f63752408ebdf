using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>An axis that is left in the result rows.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="Place">Its place among the request's axes.</param>
/// <param name="Values">Its values in the order of the rows.</param>
/// <param name="IsReal">Whether the parameter takes values between whole numbers.</param>
/// <param name="IsLog">Whether it was spaced evenly in the logarithm.</param>
internal sealed record TableAxis(ResultColumn Column, int Place, double[] Values, bool IsReal, bool IsLog)
{
    /// <summary>How many rows lie between one of its values and the next.</summary>
    public int Stride { get; init; }

    public string Name => Column.Name;

    public int Count => Values.Length;

    /// <summary>Whether there is anything between its values.</summary>
    public bool IsContinuous => IsReal && Values.Where(double.IsFinite).Distinct().Skip(1).Any();

    public string Spell(double value) => Column.Kind == ColumnKind.Label ? Column.Labels[(int)value] : Numbers.Text(value);

    /// <summary>A value for people to read, without the last digits of a third or a logarithmic step.</summary>
    public string Show(double value) =>
        Column.Kind == ColumnKind.Label || Spell(value).Length <= 14 ? Spell(value) : Numbers.Rounded(value, ShownDigits);

    /// <summary>Its value in a row.</summary>
    public double At(int row) => Values[row / Stride % Count];

    private int ShownDigits => Count > 1 && Math.Abs(Values[1] - Values[0]) < 1e-4 * Math.Abs(Values[0]) ? 15 : 7;
}
