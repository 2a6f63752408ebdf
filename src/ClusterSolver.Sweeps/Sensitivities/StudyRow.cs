using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>One row of a study that was run with details, read by the names of its columns.</summary>
internal sealed class StudyRow(StudyPlan plan, RowBlock block, int row)
{
    public static IReadOnlyList<string> Quantiles { get; } = ["p01", "p05", "p50", "p95", "p99"];

    public string Output => Text("output");

    public string Parameter => Text("parameter");

    /// <summary>The study's place in the grid.</summary>
    public long Study => (block.FirstRow + row) / plan.RowsPerStudy;

    /// <summary>Its value on each axis.</summary>
    public IEnumerable<string> Axes => Enumerable.Range(0, plan.AxisColumns).Select(Cell);

    /// <summary>Such as " at beta=2", or nothing where there is one study.</summary>
    public string Place =>
        plan.AxisColumns == 0 ? "" : " at " + string.Join(' ', Axes.Zip(plan.Columns, (value, axis) => $"{axis.Name}={value}"));

    /// <summary>Whether it is the interaction of two parameters.</summary>
    public bool IsPair => Parameter.Contains(':');

    /// <summary>Whether a sampled output took one value throughout.</summary>
    public bool IsConstant => this["sd"] == 0;

    public double this[string column] => block.NumbersIn(Find(column))[row];

    /// <summary>A half-width to two digits, rounded up so that it still holds.</summary>
    public static string Width(double width) => width is > 1e-300 and < double.PositiveInfinity
        && Portable.Exp10(Math.Floor(Portable.Log10(width)) - 1) is var unit
        ? Numbers.Rounded(Math.Ceiling(width / unit) * unit, 2) : Numbers.Rounded(width, 2);

    public static IEnumerable<StudyRow> In(StudyPlan plan, RowBlock block) =>
        Enumerable.Range(0, block.Count).Select(row => new StudyRow(plan, block, row));

    public bool Has(string column) => Find(column) >= 0;

    public string Text(string column) => Cell(Find(column));

    public string Rounded(string column, int digits = 6) => Numbers.Rounded(this[column], digits);

    /// <summary>A sampled value, with the digits that its spread calls for: a large mean must not hide it.</summary>
    public string Level(string column) =>
        Rounded(column, IsConstant ? 10 : (int)Math.Clamp(Portable.Log10(Math.Abs(this[column]) / this["sd"]) + 5, 5, 16));

    private string Cell(int column) => block.Cell(row, column, plan.Columns[column]);

    private int Find(string name)
    {
        int column = plan.Columns.Count - 1;
        while (column >= 0 && plan.Columns[column].Name != name)
        {
            column--;
        }

        return column;
    }
}
