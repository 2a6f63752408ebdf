using ClusterSolver.Data;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>Which axes go down the side, across the top, and from panel to panel. The rest have one value.</summary>
internal sealed record PivotLayout(TableAxis[] Rows, TableAxis? Columns, TableAxis[] Panels, TableAxis[] Fixed)
{
    public static PivotLayout Of(TableRequest request, TableGrid grid)
    {
        TableAxis[] rows = [.. request.Rows.Select(name => grid.Axis(name, "rows"))];
        TableAxis? columns = request.Columns is { } across ? grid.Axis(across, "columns") : null;
        if (rows.Append(columns).CountBy(axis => axis?.Name ?? "").FirstOrDefault(use => use.Value > 1).Key is { } twice)
        {
            throw OptionError.Of(
                "columns", $"{twice} is named twice in option \"rows\" and option \"columns\". Name each axis once.");
        }

        if (rows.Length == 0)
        {
            TableAxis[] free = [.. grid.Axes.Where(axis => axis.Count > 1 && axis != columns)];
            (rows, columns) = ([.. free.Take(1)], columns ?? free.ElementAtOrDefault(1));
        }

        // Printed and computed values can stand side by side only when the outputs are the columns.
        if (request.Compare && columns is not null)
        {
            (rows, columns) = ([columns, .. rows], null);
        }

        ILookup<bool, TableAxis> others = grid.Axes.Except(rows).Where(axis => axis != columns).ToLookup(axis => axis.Count > 1);
        return new(rows, columns, [.. others[true]], [.. others[false]]);
    }

    public static long Count(IEnumerable<TableAxis> axes) => axes.Aggregate(1L, (count, axis) => count * axis.Count);

    /// <summary>How far each combination of these axes' values lies from the first row, with the last axis fastest.</summary>
    public static IEnumerable<int> Offsets(IEnumerable<TableAxis> axes) => axes.Aggregate(
        (IEnumerable<int>)[0], (outer, axis) =>
            outer.SelectMany(_ => Enumerable.Range(0, axis.Count), (offset, place) => offset + (place * axis.Stride)));

    public TableAxis[] Across => Columns is null ? [] : [Columns];
}
