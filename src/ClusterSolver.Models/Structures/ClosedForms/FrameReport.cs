using ClusterSolver.Documents;
using ClusterSolver.Documents.Text;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>What the closed-form frame adds to the report of a case.</summary>
internal static class FrameReport
{
    public static IEnumerable<DocumentPart> Parts(FrameSolution frame)
    {
        IEnumerable<string[]> rows = frame.Modes.Select(mode =>
            new[] { mode.Name, NumberText.Text(mode.TotalLoad, 9), mode == frame.Governing ? "governs" : "" });
        IEnumerable<DataFields> values = frame.Modes.Select(mode => new DataFields(
            ("kind", mode.Symmetric ? "symmetric" : "sway"), ("mode", mode.Column.Number), ("total_load", mode.TotalLoad),
            ("governs", mode == frame.Governing),
            ("shape", new DataFields(("x", mode.Column.X), ("deflection", mode.Column.Deflection)))));
        yield return new PartGroup("Mode shapes",
        [
            new Figures(_ => frame.Modes.Select(mode => FrameDrawing.Svg(frame, mode))),
            new DocumentTable("Modes", ["mode", "total load", ""], rows) { Key = "modes", Values = values },
            new Paragraphs(
                TextKind.Note, "These are the bifurcations of the straight frame, which do not depend on sway or mode."),
        ]);
    }
}
