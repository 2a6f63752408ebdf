using System.Globalization;
using ClusterSolver.Documents.Charts;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Reporting.Sensitivities;

/// <summary>The chart of each method, as SVG.</summary>
internal static class StudyCharts
{
    private const int MostShown = 24;

    /// <summary>One output of one study, or null if there is nothing to draw.</summary>
    public static string? Of(SensitivityMethod method, Ranking ranking, string label) => ranking.IsConstant ? null : method switch
    {
        SensitivityMethod.Sobol => Indices(ranking),
        SensitivityMethod.Morris => MorrisScatter(ranking, label),
        SensitivityMethod.Local => Tornado(ranking),
        _ => Histogram(ranking.First, label),
    };

    /// <summary>One output along the one axis of a grid of studies.</summary>
    public static string Trend(SensitivityMethod method, IReadOnlyList<Ranking> studies, ResultColumn axis, string label)
    {
        StudyRow[] rows = [.. studies.SelectMany(study => study.Rows).OrderBy(row => row[axis.Name])];
        (string column, string side) = method switch
        {
            SensitivityMethod.Sobol => ("total", "total index"),
            SensitivityMethod.Morris => ("mu_star", $"mu_star of {label}"),
            SensitivityMethod.Local => ("elasticity", "elasticity"),
            _ => ("", label),
        };
        IEnumerable<Curve> curves = column.Length == 0 ? StudyRow.Quantiles.Reverse().Select(name => Line(name, rows, name))
            : rows.Where(row => !row.IsPair).GroupBy(row => row.Parameter).Take(MostShown)
                .Select(own => Line(own.Key, [.. own], column));
        double[] places = [.. rows.Select(row => row[axis.Name]).Where(double.IsFinite).DefaultIfEmpty(0)];
        bool geometric = places[0] > 0 && places[^1] > 20 * places[places.Length / 2];
        var across = new ChartAxis(axis.Heading) { Names = axis.Labels, Log = geometric };
        return new CurveChart("", across, new(side) { Min = method <= SensitivityMethod.Morris ? 0 : null }, [.. curves]).ToSvg();

        Curve Line(string name, StudyRow[] own, string value) =>
            new(name, [.. own.Select(row => row[axis.Name])], [.. own.Select(row => row[value])])
            {
                Stroke = axis.Labels.Count > 0 ? Stroke.Markers : Stroke.Solid,
            };
    }

    private static string Indices(Ranking ranking)
    {
        StudyRow[] rows = [.. ranking.Rows.Take(MostShown)];
        IEnumerable<double> ends = rows.SelectMany(
            row => new[] { row["first"] - row["first_ci"], row["first"] + row["first_ci"], row["total"] + row["total_ci"] });
        double[] shown = [0, .. ends.Where(double.IsFinite).Select(end => Math.Clamp(end, -0.2, 1.2))];
        Plot plot =
            BarChart(
                rows, new($"share of the variance of {ranking.First.Output}") { Min = shown.Min(), Max = shown.Max() * 1.04 });
        foreach ((int colour, (string column, string name)) in new[] { ("first", "first order"), ("total", "total") }.Index())
        {
            foreach ((int place, StudyRow row) in rows.Index().Where(each => !double.IsNaN(each.Item[column])))
            {
                double middle = rows.Length - 1 - place + (row.IsPair ? 0 : colour == 0 ? 0.18 : -0.18);
                double width = row[$"{column}_ci"];
                (var left, var right) = (plot.At(row[column] - width, middle), plot.At(row[column] + width, middle));
                plot.Draw(Box(plot, (0, middle - 0.16), (row[column], middle + 0.16), colour));
                plot.Draw(Whisker(left, right.X - left.X));
            }

            plot.Explain(Swatch(colour), name);
        }

        plot.Explain(Whisker((0, 0), 26), "95% interval");
        return plot.ToString();
    }

    private static string? Tornado(Ranking ranking)
    {
        StudyRow[] rows = [.. ranking.Rows.Where(row => ranking.Weight(row) > 0 && row["value"] != 0).Take(MostShown)];
        if (rows.Length == 0)
        {
            return null;
        }

        double reach = 1.08 * ranking.Weight(rows[0]);
        Plot plot = BarChart(rows, new($"change in {ranking.First.Output}, %") { Min = -reach, Max = reach });
        foreach ((int colour, string column, int sign) in new[] { (0, "below", -1), (1, "above", 1) })
        {
            foreach ((int place, StudyRow row) in rows.Index().Where(each => !double.IsNaN(each.Item[column])))
            {
                // At a peak or a trough both bars point one way, and each takes half the row.
                double middle = rows.Length - 1 - place, change = sign * row[column] * Math.Abs(row["at"] / row["value"]);
                (double low, double high) = row["below"] * row["above"] < 0 ? (0, -sign * 0.3) : (-0.3, 0.3);
                plot.Draw(Box(plot, (0, middle + low), (change, middle + high), colour));
            }

            plot.Explain(Swatch(colour), sign < 0 ? "parameter 1% less" : "parameter 1% more");
        }

        plot.Draw($"<path d=\"{VerticalLine(plot, 0)}\" stroke=\"currentColor\"/>");
        return plot.ToString();
    }

    private static string MorrisScatter(Ranking ranking, string label)
    {
        StudyRow[] rows = [.. ranking.Rows.Take(MostShown)];
        double reach = 1.1 * rows.Max(row => Math.Max(row["mu_star"], row["sigma"])), margin = -0.02 * reach;
        Curve[] curves =
        [
            .. rows.Select(row => new Curve(row.Parameter, [row["mu_star"]], [row["sigma"]]) { Stroke = Stroke.Markers }),
            new("sigma = mu_star", [0, reach], [0, reach]) { Stroke = Stroke.Dotted },
        ];
        return new CurveChart(
            "", new($"mu_star: size of the effect on {label}") { Min = margin, Max = reach },
            new("sigma: curvature and interaction") { Min = margin, Max = reach }, curves).ToSvg();
    }

    private static string Histogram(StudyRow row, string label)
    {
        double[] shares =
            [.. row.Text("histogram").Split(' ').Select(share => 100 * double.Parse(share, CultureInfo.InvariantCulture))];
        (double from, double to) = row["histogram_from"] < row["histogram_to"] ? (row["histogram_from"], row["histogram_to"])
            : (row["min"], row["max"]);
        double width = (to - from) / shares.Length, top = 1.1 * shares.Max();

        // Where nearly all values are one value, the bars have no width of their own.
        double start = row["histogram_from"] < row["histogram_to"] ? from : row["histogram_from"] - (width / 2);
        var plot = new Plot(
            "", new(new(label), [from - width, to + width], roundOut: false),
            new(new("share of the samples, %"), [0, top], roundOut: true))
        {
            Height = 300,
        };
        foreach ((int bar, double share) in shares.Index().Where(each => each.Item > 0))
        {
            plot.Draw(Box(plot, (start + ((bar + 0.04) * width), 0), (start + ((bar + 0.96) * width), share), 0));
        }

        foreach ((string names, string dashes) in new[] { ("p50", "none"), ("p05 p95", "7 5"), ("p01 p99", "2 4") })
        {
            string pen = $"stroke=\"currentColor\" stroke-width=\"1.3\" stroke-dasharray=\"{dashes}\"";
            plot.Draw($"<path d=\"{string.Concat(names.Split(' ').Select(name => VerticalLine(plot, row[name])))}\" {pen}/>");
            plot.Explain($"<path d=\"M0,0h26\" {pen}/>", names.Replace(" ", " and ", StringComparison.Ordinal));
        }

        return plot.ToString();
    }

    /// <summary>Empty axes with a row for each parameter, the first at the top.</summary>
    private static Plot BarChart(StudyRow[] rows, ChartAxis across) => new(
        "", new(across, [], roundOut: false),
        new(new("parameter") { Names = [.. rows.Select(row => row.Parameter).Reverse()] }, [], roundOut: false))
    {
        Height = Math.Max(44 * rows.Length, 88),
    };

    private static string Box(Plot plot, (double X, double Y) corner, (double X, double Y) opposite, int colour)
    {
        (var from, var to) = (plot.At(corner.X, corner.Y), plot.At(opposite.X, opposite.Y));
        return $"<path d=\"M{Plot.Point(from)}H{to.X:0.#}V{to.Y:0.#}H{from.X:0.#}z\" fill=\"{Palette.Curve(colour, 2)}\"/>";
    }

    private static string VerticalLine(Plot plot, double across) => $"M{Plot.Point((plot.At(across, 0).X, 0))}v{plot.Height}";

    private static string Swatch(int colour) => $"<path d=\"M0,-6h26v12H0z\" fill=\"{Palette.Curve(colour, 2)}\"/>";

    private static string Whisker((double X, double Y) left, double length) =>
        $"<path d=\"M{Plot.Point(left)}m0,-4v8m0,-4h{length:0.#}m0,-4v8\" fill=\"none\" stroke=\"currentColor\"/>";
}
