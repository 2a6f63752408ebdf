using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Drawings;

namespace ClusterSolver.Models.Structures;

/// <summary>A picture of what a model describes. A formula of the user's has none.</summary>
internal static class ModelDrawing
{
    /// <exception cref="InputException">The values do not make a case.</exception>
    public static string? Of(Model model, Dictionary<Parameter, double> values, int width, CancellationToken cancellation) =>
        model is { Name: "battened", IsBuiltIn: true } ? Battened(width)
        : model.Structure?.Draw(model, values, width, cancellation);

    /// <summary>The catalogue's one formula that stands for a column.</summary>
    private static string Battened(int width)
    {
        const int Bays = 7, Half = 22;
        var canvas = new SvgCanvas(width, Bays);
        (double left, double right) = (canvas.X(0), canvas.X(Bays));
        canvas.Stroke($"M{left},{-Half}H{right}M{left},{Half}H{right}", weight: 4);
        canvas.Stroke(
            string.Concat(Enumerable.Range(0, Bays + 1).Select(bay => $"M{canvas.X(bay):0.#},{-Half - 2}V{Half + 2}")),
            weight: 2);
        canvas.Arrow((left - 32, 0), (left - 3, 0), Palette.Curve(1, 2));
        canvas.Arrow((right + 32, 0), (right + 3, 0), Palette.Curve(1, 2));
        canvas.Label(left - 20, -12, "P", Palette.Curve(1, 2));
        canvas.Label(right + 20, -12, "P", Palette.Curve(1, 2));
        canvas.Label(canvas.X(Bays / 2.0), -Half - 14, "two flanges b apart, joined by battens");
        canvas.Stroke($"M{left},{Half + 14}v10m0,-5H{right}m0,-5v10", weight: 0.8);
        canvas.Label(canvas.X(Bays / 2.0), Half + 30, "L");
        return canvas.ToSvg("A battened column");
    }
}
