using ClusterSolver.Numerics;

namespace ClusterSolver.Documents.Charts;

/// <summary>A contour map of values on a grid. Where a value is not finite the map is blank.</summary>
/// <param name="Title">The heading, or an empty string.</param>
/// <param name="X">The axis across.</param>
/// <param name="Y">The axis up.</param>
/// <param name="Across">The grid's values across, in rising or falling order.</param>
/// <param name="Up">The grid's values up, likewise.</param>
/// <param name="Value">The value at a place across and a place up.</param>
public sealed record ContourChart(
    string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<double> Across, IReadOnlyList<double> Up, Func<int, int, double> Value)
{
    /// <summary>The name of the quantity that is mapped.</summary>
    public string LegendTitle { get; init; } = "";

    /// <summary>Provenance, which is stored in the SVG but not drawn.</summary>
    public string Description { get; init; } = "";

    /// <summary>The frame's width in pixels.</summary>
    public double Width { get; init; } = 600;

    public double Height { get; init; } = 380;

    public string ToSvg()
    {
        int[] columns = [.. Enumerable.Range(0, Across.Count).Where(place => X.Shows(Across[place]))];
        int[] rows = [.. Enumerable.Range(0, Up.Count).Where(place => Y.Shows(Up[place]))];
        var plot = new Plot(Title, new(X, Across, roundOut: false), new(Y, Up, roundOut: false))
        {
            LegendTitle = LegendTitle,
            Description = Description,
            Grid = false,
            Width = Width,
            Height = Height,
        };
        double[][] values = [.. columns.Select(column => rows.Select(row => Value(column, row)).ToArray())];
        double[] finite = [.. values.SelectMany(column => column).Where(double.IsFinite)];
        if (finite.Length == 0)
        {
            return plot.ToString();
        }

        var contours = new Contours(values, (column, row) => plot.At(Across[columns[column]], Up[rows[row]]));
        double[] floors = [double.NegativeInfinity, .. Levels(finite.Min(), finite.Max())];
        List<(double X, double Y)> taken = [];
        List<string> labels = [];

        // Each band is painted over all the lower ones.
        for (int band = 0; band < floors.Length; band++)
        {
            List<List<Crossing>> loops = contours.Around(floors[band]);
            string outline = string.Concat(
                loops.Select(loop => $"M{string.Join('L', loop.Select(c => Plot.Point(c.At)).Distinct())}Z"));
            plot.Draw(
                $"<path d=\"{outline}\" fill=\"{Fill(band)}\" fill-rule=\"evenodd\" stroke=\"#26323f\" stroke-width=\".7\"/>");
            labels.AddRange(loops.Select(loop => Label(loop, floors[band], plot, taken)));
        }

        plot.Draw(string.Concat(labels));
        for (int band = floors.Length - 1; band >= 0; band--)
        {
            string range = $"{Bound(band, finite.Min())} to {Bound(band + 1, finite.Max())}";
            plot.Explain($"<rect y=\"-9.5\" width=\"26\" height=\"19\" fill=\"{Fill(band)}\"/>", range);
        }

        return plot.ToString();

        string Fill(int band) => Palette.Band(band / Math.Max(floors.Length - 1.0, 1));

        string Bound(int band, double extreme) =>
            band > 0 && band < floors.Length ? Scale.Text(floors[band]) : ClusterSolver.Numerics.Numbers.Rounded(extreme, 4);
    }

    private static IEnumerable<double> Levels(double least, double greatest)
    {
        double slack = 1e-9 * Math.Max(Math.Abs(least), Math.Abs(greatest));
        double[] marks = greatest - least <= slack ? []
            : least > 0 && greatest > 50 * least ? Scale.LogMarks(least, greatest, 15)
            : Scale.LinearMarks(least, greatest, 10);
        return marks.Where(mark => mark > least + slack && mark < greatest - slack);
    }

    /// <summary>Labels a contour near its middle, clear of the frame and of other labels, if there is room.</summary>
    private static string Label(List<Crossing> loop, double level, Plot plot, List<(double X, double Y)> taken)
    {
        string text = Scale.Text(level);
        double half = (Plot.LetterWidth * text.Length / 2) + 4;
        (double X, double Y)[] clear =
        [
            .. loop.Where(crossing => crossing.IsContour).Select(crossing => crossing.At)
                .Where(at => at.X > half && at.X < plot.Width - half && at.Y > 10 && at.Y < plot.Height - 10)
                .Where(at => taken.All(other => Math.Abs(other.X - at.X) > 2 * half || Math.Abs(other.Y - at.Y) > 16)),
        ];
        if (clear.Length == 0)
        {
            return "";
        }

        (double x, double y) = (clear.Average(at => at.X), clear.Average(at => at.Y));
        taken.Add(clear.MinBy(at => Portable.Hypot(at.X - x, at.Y - y)));
        const string Halo =
            "text-anchor=\"middle\" font-size=\"12\" fill=\"#10161d\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"";
        return Plot.Text(taken[^1].X, taken[^1].Y + 4, text, Halo);
    }
}
