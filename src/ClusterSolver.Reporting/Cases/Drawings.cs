using ClusterSolver.Models.Solutions;

namespace ClusterSolver.Reporting.Cases;

/// <summary>The drawings of one case, as SVG that may be inlined under a strict content policy. Widths are in pixels.</summary>
internal static class Drawings
{
    /// <summary>One for each mode of a member or of the frame, and none for other models.</summary>
    public static IEnumerable<string> Modes(Solution solution, double width = MemberDrawing.UsualWidth) => solution switch
    {
        { Member: { Member: { } sketch } member } => member.Modes.Select(mode => Diagrams.Mode(sketch, mode, width)),
        { Frame: { } frame } => frame.Modes.Select(mode => FrameDrawing.Svg(frame, mode)),
        _ => [],
    };

    /// <summary>Deflection, moment and shear, or none if there is no response.</summary>
    public static IEnumerable<string> Response(Solution solution, double width = MemberDrawing.UsualWidth) =>
        solution.Member is { Member: { } sketch, Response: { } response }
            ? Diagrams.Response(sketch, response, UnitNames.Of(solution.Model), width) : [];
}
