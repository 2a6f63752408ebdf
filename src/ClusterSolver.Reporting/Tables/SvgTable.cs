using System.Globalization;
using System.Text.RegularExpressions;
using ClusterSolver.Data;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Tables;

/// <summary>A table's charts, one below another.</summary>
internal sealed partial class SvgTable : TableFormat
{
    public override string Name => "svg";

    public override string MediaType => "image/svg+xml";

    private protected override bool HoldsNotes => false;

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation)
    {
        string[] charts = [.. tables.SelectMany(table => new TableCharts(table) { Heading = table.Title }.Svg())];
        List<string> stacked = [];
        (int width, int height) = (0, 0);
        foreach (string chart in charts)
        {
            int[] size =
            [
                .. Size().Match(chart).Groups.Values.Skip(1)
                    .Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture)),
            ];
            stacked.Add($"<g transform=\"translate(0,{height})\">\n{chart}</g>");
            (width, height) = (Math.Max(width, size[0]), height + size[1]);
        }

        return WriteLinesAsync(
            charts.Length == 1 ? [charts[0].TrimEnd()] :
            [
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\"",
                $" viewBox=\"0 0 {width} {height}\">",
                "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>", .. stacked, "</svg>",
            ],
            output, cancellation);
    }

    private protected override void Check(TableRequest request, TableGrid grid, PivotLayout layout)
    {
        base.Check(request, grid, layout);
        (TableAxis? along, TableAxis? family) = ChartAxes.Choose(request, grid, layout);
        int each = request.Chart == ChartKind.Combined ? 1 : grid.Results.Count(column => column.Role == ColumnRole.Output);
        long charts = each * PivotLayout.Count(grid.Axes.Where(axis => axis != along && axis != family));
        if ((along is null && request.Printed is null) || charts > TableCharts.MostCharts)
        {
            throw OptionError.Of("format",
                along is null
                ? $"There is nothing to draw. Give an axis several values, and leave out {OptionText.Of("chart: none")}."
                : $"An SVG holds at most {TableCharts.MostCharts} charts, and this needs {charts:N0}. " +
                    $"Give fewer panels or {OptionText.Of("outputs")}.");
        }
    }

    [GeneratedRegex("viewBox=\"0 0 (\\d+) (\\d+)\"")]
    private static partial Regex Size();
}
