using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Data.Points;

/// <summary>Reads 1,234 or 1.234 by what the file's other numbers show.</summary>
/// <param name="shown">What the parameters' cells show.</param>
/// <param name="carried">The columns that set no parameter. Like a semicolon, they cast doubt but prove nothing.</param>
/// <param name="separator">The file's separator, or null for a workbook.</param>
internal sealed class DecimalMarks(Notation shown, IEnumerable<List<string>> carried, char? separator)
{
    private readonly Lazy<(Notation Any, Notation Numeric)> elsewhere = new(() => carried.Select(Shows)
        .Aggregate((Any: Notation.None, Numeric: Notation.None), (all, column) =>
            (all.Any | column.Shows, all.Numeric | (column.IsNumeric ? column.Shows : Notation.None))));

    /// <summary>The number, or null if it is ambiguous.</summary>
    public double? Decide(Cell cell) => (cell.Shows, shown) switch
    {
        (Notation.DecimalPoint, Notation.None) =>
            separator == ';' || (separator != ',' && OnlyCommas(elsewhere.Value.Numeric)) ? null : cell.Number,
        (Notation.DecimalPoint, Notation.DecimalPoint) => cell.Number,
        (Notation.DecimalPoint, Notation.DecimalComma | Notation.GroupingPoint) => cell.Grouped,
        (Notation.DecimalComma, Notation.DecimalComma or (Notation.DecimalComma | Notation.GroupingPoint)) => cell.Number,
        (Notation.DecimalComma, Notation.DecimalPoint) => separator == ';' ? null : cell.Grouped,
        _ => null,
    };

    /// <summary>Whether a cell that was read with a decimal point has decimal commas beside it all the same.</summary>
    public bool IsDoubtful(Cell cell) =>
        (cell.Shows, shown) is (Notation.DecimalPoint, Notation.None) && elsewhere.Value.Any.HasFlag(Notation.DecimalComma);

    private static bool OnlyCommas(Notation notation) =>
        notation.HasFlag(Notation.DecimalComma) && !notation.HasFlag(Notation.DecimalPoint);

    private static (Notation Shows, bool IsNumeric) Shows(List<string> texts) => texts.Where(text => !RowSource.IsBlank(text))
        .Select(text => Cells.Read(text)).Aggregate((Shows: Notation.None, IsNumeric: true), (all, cell) =>
            (all.Shows | (cell is { Grouped: null } sure ? sure.Shows : Notation.None), all.IsNumeric && cell is not null));
}
