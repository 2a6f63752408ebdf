using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Drawings;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models.Structures.Members.Solutions;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>The frame in one of its modes, over its unloaded shape.</summary>
internal static class FrameDrawing
{
    private const double Width = 250, Height = 240;

    public static string Svg(FrameSolution frame, FrameMode mode)
    {
        var canvas = new SvgCanvas(Width, 1);
        double span = Height * Math.Clamp(frame.Span, 0.25, 0.6), left = (Width - span) / 2, right = left + span;
        double sway = mode.Symmetric ? -34 : 34, mirror = mode.Symmetric ? -1 : 1;
        string colour = Palette.Curve(0, 1);
        canvas.Stroke($"M{left},0v{-Height}M{right},0v{-Height}M{left},{-Height / 2}H{right}", weight: 1,
            more: "stroke-dasharray=\"4 4\" stroke-opacity=\".5\"");
        foreach ((double x, double side, string name) in ((double, double, string)[])[(left, 1, "AB"), (right, mirror, "CD")])
        {
            Mode column = mode.Column;
            canvas.Stroke(
                SvgCanvas.Polyline(column.X.Zip(column.Deflection, (up, y) => (x + (side * sway * y), -Height * up))), colour,
                2.4);
            double top = x + (side * sway * column.DeflectionAt(1));
            canvas.Arrow((top, -Height - 30), (top, -Height - 2), Palette.Curve(1, 2));
            canvas.Stroke($"M{x - 14},0h28m0,0l-5,6m-1,-6l-5,6m-1,-6l-5,6m-1,-6l-5,6m-1,-6l-5,6");
            canvas.Label(x, 18, name);
        }

        // The beam carries no axial force, so it is the cubic that meets both columns square.
        double shift = sway * mode.Column.DeflectionAt(0.5), level = -Height / 2;
        double dip = sway * mode.Column.RotationAt(0.5) / Height * span / 3;
        canvas.Stroke(
            $"M{Plot.Point((left + shift, level))}C{Plot.Point((left + shift + (span / 3), level + dip))} "
            + $"{Plot.Point((right + shift - (span / 3), level - (mirror * dip)))} {Plot.Point((right + shift, level))}",
            colour, 2.4);
        string title = mode.Symmetric ? "Symmetric mode" : $"Sway mode {mode.Column.Number}";
        canvas.Label(
            Width / 2, 38, $"total load {NumberText.Text(mode.TotalLoad)}{(mode == frame.Governing ? ", governs" : "")}");
        canvas.Label(Width / 2, -Height - 44, title);
        return canvas.ToSvg(title);
    }
}
