using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Drawings;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Solutions;
using ClusterSolver.Reporting.Cases;

namespace ClusterSolver.Web;

/// <summary>A picture of what a model describes. A formula of the user's has none.</summary>
internal static class ModelDrawing
{
    private const string Span = "segments: [{length: 1, EI: 1}], supports: [{at: 0, type: fixed}, {at: 1, type: fixed}], "
        + "axial: [{at: 1, force: u * abs(u)}]";

    /// <summary>The members that the catalogue's closed forms and iterations stand for.</summary>
    private static readonly Dictionary<string, string> Members = new()
    {
        ["stability-functions"] = $"{{parameters: {{u: 0}}, member: {{{Span}}}}}",
        ["clamped-span"] = $"{{parameters: {{u: 0, load_at: 0.5}}, member: {{{Span}, loads: [{{at: load_at, force: 1}}]}}}}",
        ["newmark-braced"] = "{parameters: {k: 0}, member: {segments: [{length: 1, EI: 1}], axial: [{at: 1, force: 1}], "
            + "supports: [{at: 0, type: pinned}, {at: 1, type: pinned}, {at: 0.5, lateral: k}]}}",
    };

    /// <exception cref="InputException">The values do not make a case.</exception>
    public static string? Of(Model model, Dictionary<Parameter, double> values, int width, CancellationToken cancellation)
    {
        string known = Catalogue.Find(model.Name)?.Text == model.Text ? model.Name : "";
        if (Members.TryGetValue(known, out string? text))
        {
            model = Model.Parse(text);
            values = model.Parameters
                .Join(values, own => own.Name, given => given.Key.Name, (own, given) => (own, given.Value)).ToDictionary();
        }

        var calculation = new Calculation(model, [], values, model.Outputs);
        return known == "battened" ? Battened(width)
            : Solution.SketchOf(calculation, cancellation) is { } sketch ? MemberDrawing.Svg(sketch, width)
            : model.Kernel is null ? null
            : Drawings.Modes(Solution.Of(calculation, 1, cancellation), width).FirstOrDefault();
    }

    private static string Battened(int width)
    {
        const int Bays = 7, Half = 22;
        var sheet = new SvgCanvas(width, Bays);
        (double left, double right) = (sheet.X(0), sheet.X(Bays));
        sheet.Stroke($"M{left},{-Half}H{right}M{left},{Half}H{right}", weight: 4);
        sheet.Stroke(
            string.Concat(Enumerable.Range(0, Bays + 1).Select(bay => $"M{sheet.X(bay):0.#},{-Half - 2}V{Half + 2}")), weight: 2);
        sheet.Arrow((left - 32, 0), (left - 3, 0), Palette.Curve(1, 2));
        sheet.Arrow((right + 32, 0), (right + 3, 0), Palette.Curve(1, 2));
        sheet.Label(left - 20, -12, "P", Palette.Curve(1, 2));
        sheet.Label(right + 20, -12, "P", Palette.Curve(1, 2));
        sheet.Label(sheet.X(Bays / 2.0), -Half - 14, "two flanges b apart, joined by battens");
        sheet.Stroke($"M{left},{Half + 14}v10m0,-5H{right}m0,-5v10", weight: 0.8);
        sheet.Label(sheet.X(Bays / 2.0), Half + 30, "L");
        return sheet.ToSvg("A battened column");
    }
}
