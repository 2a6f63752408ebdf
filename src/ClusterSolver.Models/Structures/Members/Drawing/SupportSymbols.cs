using ClusterSolver.Documents.Drawings;
using ClusterSolver.Models.Structures.Members.Solutions;

namespace ClusterSolver.Models.Structures.Members.Drawing;

/// <summary>Draws supports and hinges, smaller where there are many.</summary>
internal sealed class SupportSymbols(SvgCanvas canvas, ResolvedMember member, double size)
{
    private const string Pin = "M0,0L-9,16H9Z", Coil = "M0,0V6L6,9L-6,13L6,17L-6,21L6,25L0,28V32";
    private const string Spiral = "M0,0A3,3 0 0 1 6,0A6,6 0 0 1 -6,0A9,9 0 0 1 12,0A12,12 0 0 1 -12,0M-17,0H-7";
    private const string Ground = "M-14,0H14M-9,0l-5,6M-3,0l-5,6M3,0l-5,6M9,0l-5,6M14,0l-5,6";
    private const string Wall = "M0,-20V20M0,-20l-7,7M0,-13l-7,7M0,-6l-7,7M0,1l-7,7M0,8l-7,7M0,15l-7,7";

    private readonly double scale = size * Math.Clamp((canvas.Right - canvas.Left) / (30 * size * member.Supports.Count), 0.2, 1);

    /// <summary>Draws a support under a member that reaches this far from its axis.</summary>
    public void Draw(ResolvedSupport support, double depth)
    {
        double x = canvas.X(support.At), outward = support.At == 0 ? 1 : support.At == member.Length ? -1 : 0;
        bool held = double.IsInfinity(support.Lateral), clamped = double.IsInfinity(support.Rotational);
        if (clamped && outward != 0)
        {
            // A guided end is a plate that slides along the wall.
            Put(x, 0, held ? "" : "M0,-14V14M-3,-9m-2.5,0a2.5,2.5 0 1 0 0,-.1M-3,9m-2.5,0a2.5,2.5 0 1 0 0,-.1", outward);
            Put(x - (held ? 0 : 6 * outward * scale), 0, Wall, outward);
            canvas.Take(x - (8 * scale), x + (8 * scale), -20 * scale, 22 * scale);
        }
        else if (clamped)
        {
            Put(x, depth, held ? Ground : "M-7,3H7");
            Put(x, -depth, held ? Ground : "M-7,3H7", flip: -1);
            Put(x, 0, held ? "" : "M-7,-16V16M7,-16V16M-10,-18V18M10,-18V18");
            canvas.Reach(-depth - (18 * scale), depth + (18 * scale));
        }
        else if (support.Rotational > 0)
        {
            Put(x, 0, Spiral);
            canvas.Take(x - (12 * scale), x + (12 * scale), -10 * scale, 12 * scale);
        }

        if (held ? !clamped : support.Lateral > 0)
        {
            double foot = depth + ((held ? 16 : 32) * scale);
            Put(x, depth, held ? Pin : Coil);
            Put(x, foot, Ground);
            canvas.Take(x - (14 * scale), x + (14 * scale), depth, foot + (6 * scale));
        }
    }

    public void Hinge(double at, double y, bool rigid) => canvas.Draw(
        $"<circle cx=\"{canvas.X(at):0.#}\" cy=\"{y:0.#}\" r=\"{Math.Max(5 * scale, 2):0.#}\" "
        + $"{(rigid ? "" : "class=\"paper\" fill=\"#fff\" ")}stroke=\"{SvgCanvas.Ink}\" stroke-width=\"1.3\"/>");

    private void Put(double x, double y, string path, double mirror = 1, double flip = 1)
    {
        if (path.Length > 0)
        {
            string place = $"transform=\"translate({x:0.#},{y:0.#}) scale({mirror * scale:0.##},{flip * scale:0.##})\"";
            canvas.Stroke(path, more: place);
        }
    }
}
