using System.Text;

namespace ClusterSolver.Documents.Charts;

public enum Stroke
{
    Solid,
    Dashed,
    Dotted,

    /// <summary>A dot at each point, and no line.</summary>
    Markers,
}

/// <summary>
/// Points joined in the order given. A value that is not finite leaves a gap. Without a name it has no legend line.
/// </summary>
public sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    public Stroke Stroke { get; init; }

    /// <summary>Curves with the same number share a colour. By default each has its own.</summary>
    public int? Colour { get; init; }
}

/// <summary>A family of curves on linear or logarithmic axes.</summary>
public sealed record CurveChart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Curve> Curves)
{
    public string LegendTitle { get; init; } = "";

    /// <summary>Provenance, which is stored in the SVG but not drawn.</summary>
    public string Description { get; init; } = "";

    /// <summary>The frame's width in pixels.</summary>
    public double Width { get; init; } = 600;

    public double Height { get; init; } = 380;

    public string ToSvg()
    {
        var x = new Scale(X, Curves.SelectMany(curve => curve.X), roundOut: false);
        var y = new Scale(Y, Curves.SelectMany(curve => curve.Y), roundOut: true);
        var plot = new Plot(Title, x, y) { LegendTitle = LegendTitle, Description = Description, Width = Width, Height = Height };
        int[] colours = [.. Curves.Select((curve, place) => curve.Colour ?? place)];
        foreach ((Curve curve, int number) in Curves.Zip(colours))
        {
            string pen =
                $"fill=\"none\" stroke=\"{Palette.Curve(number, colours.Max() + 1)}\" stroke-linejoin=\"round\" " +
                "stroke-linecap=\"round\"";
            string line = curve.Stroke switch
            {
                Stroke.Dashed => $"{pen} stroke-width=\"1.8\" stroke-dasharray=\"7 5\"",
                Stroke.Dotted => $"{pen} stroke-width=\"2\" stroke-dasharray=\".1 4.5\"",
                Stroke.Markers => $"{pen} stroke-width=\"7\"",
                _ => $"{pen} stroke-width=\"1.8\"",
            };
            (string joined, string dots) = Trace(curve, plot);
            plot.Draw(joined.Length > 0 ? $"<path d=\"{joined}\" {line}/>" : "");
            plot.Draw(dots.Length > 0 ? $"<path d=\"{dots}\" {pen} stroke-width=\"7\"/>" : "");
            if (curve.Name.Length > 0)
            {
                plot.Explain($"<path d=\"{(curve.Stroke == Stroke.Markers ? "M13,0h0" : "M0,0h26")}\" {line}/>", curve.Name);
            }
        }

        return plot.ToString();
    }

    /// <summary>The path data of a curve's lines, and of the points that join no other.</summary>
    private (string Joined, string Dots) Trace(Curve curve, Plot plot)
    {
        (double X, double Y)?[] points =
            [.. curve.X.Zip(
                curve.Y, (across, up) => X.Shows(across) && Y.Shows(up) ? plot.At(across, up) : ((double, double)?)null)];
        StringBuilder joined = new(), dots = new();
        for (int place = 0; place < points.Length; place++)
        {
            if (points[place] is { } point)
            {
                _ = Joins(place - 1) ? joined.Append('L').Append(Plot.Point(point))
                    : Joins(place) ? joined.Append('M').Append(Plot.Point(point))
                    : dots.Append('M').Append(Plot.Point(point)).Append("h0");
            }
        }

        return (joined.ToString(), dots.ToString());

        // A step from above the frame to below it passes through a pole, not through the values between.
        bool Joins(int first) =>
            curve.Stroke != Stroke.Markers && first >= 0 && first + 1 < points.Length
                && (points[first], points[first + 1]) is ({ } a, { } b)
            && !(Math.Min(a.Y, b.Y) < -1 && Math.Max(a.Y, b.Y) > Height + 1);
    }
}
