using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Drawings;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.Structures.Members.Drawing;

/// <summary>Curves along a member, which line up under its drawing at the same width.</summary>
internal static class Diagrams
{
    /// <summary>A mode's shape over the member's supports, positive downward.</summary>
    public static string Mode(ResolvedMember member, Mode mode, double width)
    {
        const double Height = 36;
        SvgCanvas canvas = Axis(member, width);
        var symbols = new SupportSymbols(canvas, member, 0.6);
        foreach (ResolvedSupport support in member.Supports)
        {
            symbols.Draw(support, 0);
        }

        canvas.Stroke(
            SvgCanvas.Polyline(mode.X.Zip(mode.Deflection, (x, y) => (canvas.X(x), y * Height))), Palette.Curve(0, 1), 2.4);
        canvas.Reach(Math.Min(Height * mode.Deflection.Min(), -8), Height + 2);
        foreach (ResolvedPointLoad hinge in member.Hinges)
        {
            symbols.Hinge(hinge.At, Height * mode.DeflectionAt(hinge.At), rigid: hinge.Size > 0);
        }

        return Titled(canvas, $"Mode {mode.Number}: load factor {NumberText.Text(mode.LoadFactor)}");
    }

    /// <summary>Deflection, drawn downward like the loads; then moment and shear, drawn upward.</summary>
    public static IEnumerable<string> Response(ResolvedMember member, Response response, UnitNames units, double width)
    {
        yield return Curve(UnitNames.Heading("Deflection", units.Length), s => s.Deflection, response.Deflection, 1, 0);
        yield return Curve(UnitNames.Heading("Moment", units.Moment), s => s.Moment, response.Moment, -1, 3);
        yield return Curve(UnitNames.Heading("Shear", units.Force), s => s.Shear, response.Shear, -1, 2);

        string Curve(string name, Func<ResponseStation, double> part, Peak peak, int down, int number)
        {
            SvgCanvas canvas = Axis(member, width);
            string colour = Palette.Curve(number, 4);
            double[] values = [.. response.Stations.Select(station => NumberText.Beside(part(station), peak.Value))];
            double range = Math.Max(values.Max(), 0) - Math.Min(values.Min(), 0), scale = range > 0 ? down * 84 / range : 0;
            (double X, double Y)[] points =
                [.. response.Stations.Zip(values, (station, value) => (canvas.X(station.X), value * scale))];
            canvas.Fill(SvgCanvas.Polyline([(canvas.Left, 0), .. points, (canvas.Right, 0)]), colour, 0.15);
            canvas.Stroke(SvgCanvas.Polyline(points), colour, 2);
            canvas.Reach(points.Min(point => point.Y), points.Max(point => point.Y) + 4);
            foreach (int i in Turns(values).OrderByDescending(i => Math.Abs(values[i])).Take(12))
            {
                double y = points[i].Y + (10 * Math.Sign(points[i].Y));
                canvas.Label(points[i].X, y, NumberText.Text(values[i], 4), tries: 1);
            }

            return Titled(
                canvas, range > 0 ? $"{name}: {NumberText.Text(peak.Value)} at x = {NumberText.Text(peak.At, 4)}" : $"{name}: 0");
        }
    }

    /// <summary>A curve's ends, the middles of its level runs, and where its magnitude is greater than on either side.</summary>
    private static IEnumerable<int> Turns(double[] values)
    {
        double level = 1e-9 * values.Max(Math.Abs);
        for (int first = 0, beyond; first < values.Length; first = beyond)
        {
            double value = values[first];
            for (beyond = first + 1; beyond < values.Length && Math.Abs(values[beyond] - value) <= level;)
            {
                beyond++;
            }

            if (value != 0
                && (first == 0 || beyond == values.Length || beyond - first > 4 || (Lower(first - 1) && Lower(beyond))))
            {
                yield return (first + beyond - 1) / 2;
            }

            bool Lower(int i) => values[i] / value < 1;
        }
    }

    private static SvgCanvas Axis(ResolvedMember member, double width)
    {
        var canvas = new SvgCanvas(width, member.Length);
        IEnumerable<string> ticks = member.Landmarks.Select(x => $"M{canvas.X(x):0},-3v6").Distinct();
        canvas.Stroke($"M{canvas.Left},0H{canvas.Right}{string.Concat(ticks)}", weight: 1, more: "stroke-opacity=\".55\"");
        canvas.Reach(-4, 4);
        return canvas;
    }

    private static string Titled(SvgCanvas canvas, string title)
    {
        canvas.Caption(title);
        return canvas.ToSvg(title);
    }
}
