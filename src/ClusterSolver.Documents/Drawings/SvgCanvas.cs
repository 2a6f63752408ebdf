using System.Text;
using ClusterSolver.Documents.Charts;
using ClusterSolver.Numerics;
using static ClusterSolver.Documents.Text.Html;

namespace ClusterSolver.Documents.Drawings;

/// <summary>
/// A drawing along a member, whose axis is at y = 0. It grows to hold what is drawn, and keeps labels apart. Like the charts
/// it has no style attribute and no id.
/// </summary>
public sealed class SvgCanvas(double width, double length)
{
    public const string Ink = "currentColor";

    private const double Line = 14;

    private readonly StringBuilder shapes = new(), texts = new();
    private readonly List<(double Left, double Right, double Top, double Bottom)> taken = [];
    private double top, bottom;

    public double Left => width < 600 ? 34 : 56;

    public double Right => width - Left - (width < 600 ? 16 : 0);

    public double Bottom => bottom;

    public static string Polyline(IEnumerable<(double X, double Y)> points) => $"M{string.Join('L', points.Select(Plot.Point))}";

    public static double WidthOf(string text) => Plot.LetterWidth * text.Length;

    public double X(double position) => Portable.Lerp(Left, Right, position / length);

    /// <summary>Makes room between two heights.</summary>
    public void Reach(double from, double to) => (top, bottom) = (Math.Min(top, from), Math.Max(bottom, to));

    /// <summary>Makes room for a box, and keeps labels out of it.</summary>
    public void Take(double left, double right, double from, double to)
    {
        taken.Add((left, right, from, to));
        Reach(from, to);
    }

    public void Draw(string markup) => shapes.Append(markup).Append('\n');

    public void Stroke(string path, string colour = Ink, double weight = 1.3, string more = "") =>
        Draw($"<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{weight}\" {more}/>");

    public void Fill(string path, string colour, double opacity = 1) =>
        Draw($"<path d=\"{path}Z\" fill=\"{colour}\" fill-opacity=\"{opacity}\"/>");

    /// <summary>An arrow whose tip is the second point.</summary>
    public void Arrow((double X, double Y) from, (double X, double Y) tip, string colour, double head = 9)
    {
        double reach = Portable.Hypot(tip.X - from.X, tip.Y - from.Y);
        (double dx, double dy) = ((tip.X - from.X) / reach * head, (tip.Y - from.Y) / reach * head);
        (double x, double y) = (tip.X - dx, tip.Y - dy);
        Stroke(Polyline([from, (x, y)]), colour, head > 7 ? 1.8 : 1);
        Fill(Polyline([tip, (x - (0.42 * dy), y + (0.42 * dx)), (x + (0.42 * dy), y - (0.42 * dx))]), colour);
    }

    /// <summary>
    /// Centres a label on a point, or else some lines further up (-1) or down (1). One that finds no room is left out.
    /// </summary>
    public bool Label(double x, double y, string text, string colour = Ink, int direction = 1, int tries = 3)
    {
        double half = WidthOf(text) / 2;
        x = Math.Max(half + 2, Math.Min(x, width - half - 2));
        for (int i = 0; i < tries; i++, y += direction * Line)
        {
            double at = y;
            if (!taken.Exists(box =>
                box.Left < x + half + 4 && x - half - 4 < box.Right && box.Top < at + 6 && at - 6 < box.Bottom))
            {
                Take(x - half, x + half, y - 7, y + 7);
                texts.Append(Plot.Text(x, y + 4.2, text, $"text-anchor=\"middle\" fill=\"{colour}\""));
                return true;
            }
        }

        return false;
    }

    /// <summary>A heading above all that is drawn so far.</summary>
    public void Caption(string text)
    {
        texts.Append(Plot.Text(2, top - 8, text, "font-size=\"13\" font-weight=\"600\""));
        top -= 20;
    }

    public string ToSvg(string title)
    {
        double first = Math.Floor(top) - 4, height = Math.Ceiling(bottom) + 4 - first;
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" width="{width}" height="{height}"
             viewBox="0 0 {width} {height}" color="#1c2128" fill="currentColor" stroke-linejoin="round"
             font-family="system-ui, Helvetica, Arial, sans-serif" font-size="12">
            <title>{Escape(title)}</title>
            <rect class="paper" width="100%" height="100%" fill="#fff"/>
            <g transform="translate(0,{-first})">
            {shapes}{texts}</g>
            </svg>

            """;
    }
}
