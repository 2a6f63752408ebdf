using System.Text;
using static ClusterSolver.Documents.Text.Html;

namespace ClusterSolver.Documents.Charts;

/// <summary>
/// The frame, axes and legend that charts share. It uses no style attribute and no id, so it may be inlined any number of times
/// under a strict content policy. A page themes it through <c>.chart {color}</c> and <c>.chart .paper {fill}</c>.
/// </summary>
/// <remarks>
/// Why not a library: OxyPlot 2.2 colours its SVG with style attributes, which the page's content policy blocks, and takes about
/// twice as long to draw a first chart. ScottPlot 5.1 adds 13 MB, of which 11 MB are native libraries. Both write ids.
/// </remarks>
public sealed class Plot(string title, Scale x, Scale y)
{
    public const double LetterWidth = 7.4;
    private const double LegendLine = 19, BottomMargin = 52;

    private readonly StringBuilder data = new();
    private readonly List<(string Swatch, string Text)> legend = [];

    public double Width { get; init; } = 600;

    public double Height { get; init; } = 380;

    public string LegendTitle { get; init; } = "";

    /// <summary>Provenance, which is stored in the SVG but not drawn.</summary>
    public string Description { get; init; } = "";

    public bool Grid { get; init; } = true;

    public static string Point((double X, double Y) at) => $"{at.X:0.#},{at.Y:0.#}";

    /// <summary>Where a pair of values falls inside the frame.</summary>
    public (double X, double Y) At(double across, double up) => (Width * x.Share(across), Height * (1 - y.Share(up)));

    public void Draw(string markup) => data.Append(markup).Append('\n');

    /// <summary>Adds a line to the legend. Its swatch is drawn about the x axis, from 0 to 26.</summary>
    public void Explain(string swatch, string text) => legend.Add((swatch, Shorten(text, 44)));

    public override string ToString()
    {
        string[] titleLines = Wrap(title.Replace(" = ", "\u00a0=\u00a0", StringComparison.Ordinal), (int)(Width / 8.1));
        double left = 42 + (LetterWidth * y.Marks.Select(mark => Shorten(mark.Text, 24).Length).DefaultIfEmpty(1).Max());
        double top = 16 + (20 * titleLines.Length), legendTop = LegendTitle.Length > 0 ? LegendLine : 0;
        double right = legend.Count == 0 ? 28
            : 32 + Math.Max(34 + (LetterWidth * legend.Max(line => line.Text.Length)), 8.4 * Shorten(LegendTitle, 44).Length);
        double width = Math.Ceiling(left + Width + right),
            height = top + Math.Max(Height + BottomMargin, legendTop + (LegendLine * legend.Count) + 8);
        var svg = new StringBuilder($"""
            <svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" width="{width}" height="{height}"
             viewBox="0 0 {width} {height}" color="#1c2128" fill="currentColor"
             font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13">
            <title>{Escape(title.Length > 0 ? title : $"{y.Axis.Label} against {x.Axis.Label}")}</title>
            <desc>{Escape(Description)}</desc>
            <rect class="paper" width="100%" height="100%" fill="#fff"/>

            """);
        svg.AppendJoin(
            "", titleLines.Select((line, place) => Text(left, 22 + (20 * place), line, "font-size=\"14\" font-weight=\"600\"")))
            .Append($"<g transform=\"translate({Point((left, top))})\">\n{Axes(left)}")
            .Append($"<svg width=\"{Width}\" height=\"{Height}\" overflow=\"hidden\">\n{data}</svg>\n")
            .Append($"<rect width=\"{Width}\" height=\"{Height}\" fill=\"none\" stroke=\"currentColor\" " +
                "stroke-opacity=\".7\"/>\n")
            .Append(legend.Count > 0 ? Text(Width + 20, 12, Shorten(LegendTitle, 44), "font-weight=\"600\"") : "")
            .AppendJoin("", legend.Select((line, place) =>
                $"<g transform=\"translate({Point((Width + 20, legendTop + 9 + (LegendLine * place)))})\">" +
                $"{line.Swatch}{Text(34, 4.5, line.Text)}</g>"));
        return svg.Append("</g>\n</svg>\n").ToString();
    }

    public static string Text(double across, double down, string text, string attributes = "") =>
        $"<text x=\"{across:0.#}\" y=\"{down:0.#}\" {attributes}>{Escape(text)}</text>\n";

    private static string Shorten(string text, int most) => text.Length <= most ? text : $"{text[..(most - 1)]}…";

    private static string[] Wrap(string text, int most)
    {
        List<string> lines = [];
        foreach (string word in Shorten(text, 3 * most).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < most)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(Shorten(word, most));
            }
        }

        return [.. lines];
    }

    private string Axes(double left)
    {
        StringBuilder lines = new(), texts = new();
        double free = double.NegativeInfinity;
        foreach ((double value, string text) in x.Marks)
        {
            double at = Width * x.Share(value), half = LetterWidth * Shorten(text, 24).Length / 2;
            lines.Append($"M{Point((at, Grid ? 0 : Height))}V{Height + 5}");
            if (at - half > free)
            {
                texts.Append(Text(at, Height + 20, Shorten(text, 24), "text-anchor=\"middle\""));
                free = at + half + 4;
            }
        }

        foreach ((double value, string text) in y.Marks)
        {
            double at = Height * (1 - y.Share(value));
            lines.Append($"M{Point((-5, at))}H{(Grid ? Width : 0)}");
            texts.Append(Text(-9, at + 4.5, Shorten(text, 24), "text-anchor=\"end\""));
        }

        if (Grid && y.Axis is { Log: false, Names.Count: 0 } && y.Share(0) is > 0 and < 1 and var zero)
        {
            texts.Append(
                $"<path d=\"M{Point((0, Height * (1 - zero)))}H{Width}\" stroke=\"currentColor\" stroke-opacity=\".5\"/>\n");
        }

        return $"<path d=\"{lines}\" fill=\"none\" stroke=\"currentColor\" stroke-opacity=\"{(Grid ? 0.15 : 0.7)}\"/>\n{texts}"
            + Text(Width / 2, Height + 42, Shorten(x.Axis.Label, (int)((Width + 50) / LetterWidth)), "text-anchor=\"middle\"")
            + Text(-Height / 2, 20 - left, Shorten(y.Axis.Label, (int)((Height + 40) / 6.6)),
                "text-anchor=\"middle\" transform=\"rotate(-90)\"");
    }
}
