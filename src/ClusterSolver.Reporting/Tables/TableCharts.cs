using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Documents.Charts;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Tables;

/// <summary>Draws a table. A large one is drawn from an even sample of its entries.</summary>
public sealed class TableCharts(DesignTable table)
{
    public const int MostCharts = 24;
    private const int MostCurves = 16, MostPoints = 1201, MostContourPoints = 161;

    private readonly TableRequest request = table.Request;
    private readonly (TableAxis? Along, TableAxis? Family) axes = ChartAxes.Choose(table.Request, table.Grid, table.Layout);

    /// <summary>What the first title begins with, for a drawing that stands alone.</summary>
    public string Heading { get; init; } = "";

    /// <summary>The frame's width in pixels, from 200 to 2,000. The tick labels and the legend lie outside it.</summary>
    public double Width { get; init => field = double.IsNaN(value) ? 600 : Math.Clamp(Math.Round(value), 200, 2000); } = 600;

    /// <summary>How many charts there would be without <see cref="MostCharts"/>.</summary>
    public long Count => axes.Along is null || Drawn.Length == 0 ? 0
        : PivotLayout.Count(Others) * (request.Chart == ChartKind.Combined ? 1 : Drawn.Length);

    private double Height => Math.Max(Math.Round(Width * 380 / 600), 240);

    private TableAxis[] Others => [.. table.Grid.Axes.Where(axis => axis.Count > 1 && axis != axes.Along && axis != axes.Family)];

    private TableOutput? Abscissa =>
        request.Against is { } name
            ? table.Outputs.FirstOrDefault(quantity => quantity.Column == table.Grid.Find(name, "against")) : null;

    private TableOutput[] Drawn =>
    [
        .. table.Outputs.Where(q => q.Column is { Role: ColumnRole.Output, Kind: ColumnKind.Number } && q != Abscissa),
    ];

    /// <summary>Each chart as SVG.</summary>
    public IEnumerable<string> Svg() => Count == 0 ? [] : PivotLayout.Offsets(Others).SelectMany(
        _ => request.Chart == ChartKind.Combined ? [Drawn] : Drawn.Chunk(1),
        (offset, some) => request.Chart == ChartKind.Contour ? Contour(offset, some[0]) : Curves(offset, some)).Take(MostCharts);

    /// <summary>The indices of at most so many of an axis's values, with the first and the last.</summary>
    private static int[] Thinned(TableAxis axis, int most, bool rising)
    {
        IEnumerable<int> all = Enumerable.Range(0, axis.Count);
        int[] places = [.. rising ? all.OrderBy(place => axis.Values[place]) : all];
        int step = ((places.Length - 2) / (most - 1)) + 1;
        return [.. places.Where((_, rank) => rank % step == 0 || rank == places.Length - 1)];
    }

    private string Title(int offset, bool withFamily)
    {
        string where = table.Where(table.Layout.Fixed.Concat(Others), offset);
        string sample = withFamily && axes.Family is { Count: > MostCurves } family
            ? $"{Thinned(family, MostCurves, rising: false).Length} of {family.Count} curves" : "";
        return string.Join("; ", new[] { Heading, where, sample }.Where(part => part.Length > 0));
    }

    private string Description() => $"{table.Provenance.Model} {table.Provenance.Request}; {table.Provenance.ComputedBy}";

    private ChartAxis AxisOf(ResultColumn column, bool log = false)
    {
        bool explained = column.About.Length is > 0 and <= 44 && table.Label(column) == column.Heading;
        return new(explained ? $"{column.Heading}: {column.About}" : table.Label(column))
        {
            Log = log || request.Log.Any(name => table.Grid.Find(name, "log") == column),
            Names = column.Labels,
        };
    }

    private ChartAxis AxisOf(TableAxis axis) => AxisOf(axis.Column, axis.IsLog && axis.Values.All(value => value > 0));

    private string Curves(int offset, TableOutput[] quantities)
    {
        (TableAxis along, TableAxis? family, TableOutput? abscissa) = (axes.Along!, axes.Family, Abscissa);
        int[] points = Thinned(along, MostPoints, rising: true),
            members = family is null ? [0] : Thinned(family, MostCurves, rising: false);
        List<Curve> curves = [];
        foreach ((int kind, TableOutput quantity) in quantities.Index())
        {
            foreach ((int rank, int member) in members.Index())
            {
                int[] rows = [.. points.Select(point => offset + (point * along.Stride) + (member * (family?.Stride ?? 0)))];
                string label = table.Label(quantity.Column);
                string name = family is null ? quantities.Length > 1 ? label : ""
                    : quantities.Length > 1 ? $"{label}, {table.Where([family], rows[0])}" : family.Show(family.Values[member]);
                curves.Add(new(
                    name, [.. rows.Select(row => abscissa?.Values[row] ?? along.At(row))], [.. rows.Select(quantity.Data)])
                {
                    Stroke = along.Column.Kind == ColumnKind.Label ? Stroke.Markers : (Stroke)(kind % 3),
                    Colour = family is null ? kind : rank,
                });
            }
        }

        ChartAxis up = AxisOf(quantities[0].Column) with { Min = request.Limits?.Low, Max = request.Limits?.High };
        return new CurveChart(
            Title(offset, withFamily: true), abscissa is null ? AxisOf(along) : AxisOf(abscissa.Column),
            quantities.Length > 1 ? up with { Label = SharedLabel(quantities) } : up, curves)
        {
            LegendTitle = family is null || quantities.Length > 1 ? "" : table.Label(family.Column),
            Description = Description(),
            Width = Width,
            Height = Height,
        }.ToSvg();
    }

    /// <summary>Labels such as "Load, exact" and "Load, by hand" share their first part.</summary>
    private string SharedLabel(TableOutput[] quantities) =>
        string.Join(", ", quantities.Select(quantity => table.Label(quantity.Column).Split(", ")[0]).Distinct());

    private string Contour(int offset, TableOutput quantity)
    {
        (TableAxis across, TableAxis up) = (axes.Along!, axes.Family!);
        (int[] columns, int[] rows) =
            (Thinned(across, MostContourPoints, rising: true), Thinned(up, MostContourPoints, rising: true));
        return new ContourChart(
            Title(offset, withFamily: false), AxisOf(across), AxisOf(up),
            [.. columns.Select(place => across.Values[place])], [.. rows.Select(place => up.Values[place])],
            (column, row) => quantity.Data(offset + (columns[column] * across.Stride) + (rows[row] * up.Stride)))
        {
            LegendTitle = table.Label(quantity.Column),
            Description = Description(),
            Width = Width,
            Height = Height,
        }.ToSvg();
    }
}
