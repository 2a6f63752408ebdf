using ClusterSolver.Data;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>Chooses and checks the axes of a table's charts.</summary>
internal static class ChartAxes
{
    public static void Check(TableRequest request, TableGrid grid, PivotLayout layout)
    {
        foreach (string name in request.Log)
        {
            _ = grid.Find(name, "log");
        }

        (TableAxis?, TableAxis?) chosen = Choose(request, grid, layout);
        if (request.Chart == ChartKind.Contour
            && chosen is not ({ Column.Kind: ColumnKind.Number }, { Column.Kind: ColumnKind.Number }))
        {
            throw OptionError.Of(
                "chart", "A contour map needs two axes of numbers. Name them with option \"rows\" and option \"columns\".");
        }
    }

    /// <summary>The axis along the foot, and the one with a curve for each value.</summary>
    public static (TableAxis? Along, TableAxis? Family) Choose(TableRequest request, TableGrid grid, PivotLayout layout)
    {
        ResultColumn? against = request.Against is { } name ? grid.Find(name, "against") : null;
        TableAxis[] varying =
        [
            .. layout.Rows.Reverse().Concat(layout.Across).Concat(layout.Panels).Where(axis => axis.Count > 1),
        ];
        TableAxis? along = varying.FirstOrDefault(axis => axis.Column == against)
            ?? varying.FirstOrDefault(axis => axis.IsContinuous) ?? varying.FirstOrDefault();
        return request.Chart == ChartKind.None ? default
            : (along, layout.Across.Concat(varying).FirstOrDefault(axis => axis != along && axis.Count > 1));
    }
}
