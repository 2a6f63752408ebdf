namespace ClusterSolver.Models.Structures;

/// <summary>The drawings of one case, as SVG that may be inlined under a strict content policy. Widths are in pixels.</summary>
internal static class Drawings
{
    public const double UsualWidth = 780;

    /// <summary>One for each buckling mode that was found.</summary>
    public static IEnumerable<string> Modes(Solution solution, double width = UsualWidth) =>
        solution.Model.Structure?.DrawModes(solution, width) ?? [];

    /// <summary>The diagrams of the response, if there is one.</summary>
    public static IEnumerable<string> Response(Solution solution, double width = UsualWidth) =>
        solution.Model.Structure?.DrawResponse(solution, width) ?? [];
}
