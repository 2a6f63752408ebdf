using System.Globalization;
using ClusterSolver.DesignTables.Interpolation;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.DesignTables.Published;

/// <summary>
/// Sets a paper's printed values beside the computed ones. Cells that the scan of the paper damaged are not held.
/// </summary>
internal static class PrintedComparison
{
    public static IReadOnlyList<PrintedValue> Load(string table, string model) =>
    [
        .. PublishedTable.Read("printed.csv")!.Split('\n').Select(line => line.Split(','))
            .Where(cells => cells[0] == table && cells[1] == model)
            .Select(cells => new PrintedValue([.. cells[2].Split(' ').Select(TableOptions.Pair)], cells[3], cells[4])),
    ];

    public static DesignTable Add(DesignTable table)
    {
        List<TableOutput> columns = [];
        List<(double Share, string Where)> differences = [];
        foreach (TableOutput computed in table.Outputs)
        {
            Dictionary<int, string> printed = [];
            double[] values = [.. Enumerable.Repeat(double.NaN, computed.Values.Length)];
            foreach (PrintedValue cell in table.Request.Printed!.Value.Where(cell => cell.Output == computed.Column.Name))
            {
                if (RowOf(table.Grid, cell.Inputs) is { } row)
                {
                    (printed[row], values[row]) = (cell.Text, double.Parse(cell.Text, CultureInfo.InvariantCulture));
                    double difference = Math.Abs(values[row] - computed.Values[row]);
                    differences.Add((difference == 0 ? 0 : difference / Math.Abs(computed.Values[row]),
                        $"{cell.Text} for {table.Label(computed.Column)} at {table.Where(table.Grid.Axes, row)}"));
                }
            }

            var column = new ResultColumn($"{computed.Column.Name}_printed", ColumnRole.Other);
            columns.AddRange(
                printed.Count == 0 ? [computed] : [computed, new(column, values, table.Request) { Printed = printed }]);
        }

        string note = differences.Count == 0 ? "No printed values are held for these entries."
            : $"{differences.Count:N0} printed values stand beside the computed ones. " +
                $"The furthest is {differences.Max().Where}, " +
                $"which differs by {InterpolationSummary.Percent(differences.Max().Share)}.";
        if (columns.Exists(column => column.Printed?.Count < column.Values.Length))
        {
            note += " A blank is an entry that the paper lacks, or that its scan leaves in doubt.";
        }

        return table with { Outputs = [.. columns], Notes = [.. table.Notes, note] };
    }

    /// <summary>The row of a printed cell, or null if the table has none for it or has axes that the paper lacks.</summary>
    private static int? RowOf(TableGrid grid, IReadOnlyList<Assignment> inputs)
    {
        int[] places =
        [
            .. grid.Axes.Select(
                axis => inputs.FirstOrDefault(input => input.Name == axis.Name) is { } input ? Place(axis, input.Text) : -1),
        ];
        return places.Length == inputs.Count && !places.Contains(-1)
            ? places.Zip(grid.Axes, (place, axis) => place * axis.Stride).Sum() : null;

        static int Place(TableAxis axis, string text) => Array.IndexOf(
            axis.Values, axis.Column.Kind == ColumnKind.Label ? axis.Column.Labels.ToList().IndexOf(text)
                : double.Parse(text, CultureInfo.InvariantCulture));
    }
}
