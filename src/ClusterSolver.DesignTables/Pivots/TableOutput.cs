using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>One result at every entry of a table.</summary>
internal sealed class TableOutput
{
    private readonly bool roundsData, whole;

    public TableOutput(ResultColumn column, double[] values, TableRequest request)
    {
        (Column, Values, roundsData) = (column, values, request.RoundsData);
        Rounder = new(request.Precision, column.Safe);
        double[] sizes =
        [
            .. values.Where((value, row) => row % ((values.Length / 4096) | 1) == 0 && double.IsFinite(value)).Select(Math.Abs),
        ];
        Array.Sort(sizes);
        Typical = sizes.Length == 0 ? 0 : sizes[sizes.Length * 3 / 4];
        whole = Array.TrueForAll(values, value => double.IsInteger(value) ? Math.Abs(value) < 1000 : double.IsNaN(value))
            && column.Safe == SafeSide.None;
    }

    public ResultColumn Column { get; }

    public double[] Values { get; }

    public Rounder Rounder { get; }

    /// <summary>A size that three entries in four do not exceed.</summary>
    public double Typical { get; }

    /// <summary>A paper's own digits by row, if this column holds those.</summary>
    public IReadOnlyDictionary<int, string>? Printed { get; init; }

    /// <summary>
    /// Whether it is rounded. A count is not, nor is the place where an envelope occurs.
    /// </summary>
    public bool IsRounded => !whole && Column is { Role: ColumnRole.Output, Kind: ColumnKind.Number };

    /// <summary>An entry as people read it. It is empty if there is no value.</summary>
    public string Text(int row) =>
        IsRounded ? Rounder.Text(Clean(row))
        : Printed is null && Column.Kind == ColumnKind.Number ? Numbers.Rounded(Values[row], 10) : DataText(row);

    /// <summary>An entry as programs read it.</summary>
    public double Data(int row) => !IsRounded ? Values[row] : roundsData ? Rounder.Value(Clean(row)) : Rounder.Tidy(Clean(row));

    public string DataText(int row) =>
        Printed is not null ? Printed.GetValueOrDefault(row, "")
        : Column.Kind == ColumnKind.Label && !double.IsNaN(Values[row]) ? Column.Labels[(int)Values[row]]
        : IsRounded && roundsData ? Text(row)
        : Numbers.Text(Data(row));

    /// <summary>A deflection of 1e-18 at a support is a zero.</summary>
    private double Clean(int row) =>
        Column.Safe == SafeSide.None && Math.Abs(Values[row]) < 1e-14 * Math.Min(Typical, 1) ? 0 : Values[row];
}
