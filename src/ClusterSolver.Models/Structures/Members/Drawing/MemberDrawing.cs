using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Drawings;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Drawing;

/// <summary>A member with its supports and loads. x runs to the right, and positive deflections and loads point down.</summary>
internal sealed class MemberDrawing
{
    public const double UsualWidth = 780;

    private const double Deepest = 9;

    private readonly ResolvedMember member;
    private readonly SvgCanvas canvas;
    private readonly double stiffest;

    private MemberDrawing(ResolvedMember member, double width) =>
        (this.member, canvas, stiffest) =
            (member, new(width, member.Length), member.Segments.Max(segment => segment.Rigidity.Max()));

    /// <summary>The width is in pixels, from about 340.</summary>
    public static string Svg(ResolvedMember member, double width = UsualWidth) => new MemberDrawing(member, width).Draw();

    private static string Range(IReadOnlyList<double> values) =>
        values.Count == 1 ? NumberText.Text(values[0], 4)
        : values.Max() > Math.Max(values[0], values[^1]) || values.Min() < Math.Min(values[0], values[^1])
            ? $"between {NumberText.Text(values.Min(), 4)} and {NumberText.Text(values.Max(), 4)}"
            : $"{NumberText.Text(values[0], 4)} to {NumberText.Text(values[^1], 4)}";

    private static IEnumerable<string> Notes(ResolvedSupport support) => ((string?[])
    [
        support.Lateral is > 0 and < double.PositiveInfinity ? $"k = {NumberText.Text(support.Lateral, 4)}" : null,
        support.Rotational is > 0 and < double.PositiveInfinity ? $"R = {NumberText.Text(support.Rotational, 4)}" : null,
        support.IsCoupled
            ? $"coupling {NumberText.Text(support.ForcePerRotation, 4)}, {NumberText.Text(support.MomentPerDeflection, 4)}"
                : null,
        support.Settlement != 0 ? $"settlement {NumberText.Text(support.Settlement, 4)}" : null,
    ]).OfType<string>();

    private string Draw()
    {
        Soil();
        Body();
        var symbols = new SupportSymbols(canvas, member, 1);
        foreach (ResolvedSupport support in member.Supports)
        {
            symbols.Draw(support, DepthAt(support.At));
        }

        new LoadSymbols(canvas, member, Deepest).Draw();
        foreach (ResolvedPointLoad hinge in member.Hinges)
        {
            symbols.Hinge(hinge.At, 0, rigid: hinge.Size > 0);
        }

        Annotate();
        Dimensions();
        return canvas.ToSvg("The member, with its supports and loads");
    }

    /// <summary>Half the depth drawn, which follows the cube root of EI as a rectangle's would.</summary>
    private double Depth(double rigidity) => Math.Max(2, Deepest * Portable.Pow(rigidity / stiffest, 1.0 / 3));

    private double DepthAt(double x) => member.Segments.Where(s => s.From <= x && x <= s.To)
        .Select(s => Depth(s.Rigidity[(int)Math.Round((x - s.From) / (s.To - s.From) * (s.Rigidity.Count - 1))]))
        .DefaultIfEmpty(2).Max();

    private IEnumerable<(double X, double Value)> Along(ResolvedSegment segment, IReadOnlyList<double> values) =>
        (values.Count == 1 ? [values[0], values[0]] : values) is var all
            ? all.Select((value, i) => (canvas.X(Portable.Lerp(segment.From, segment.To, i / (all.Count - 1.0))), value)) : [];

    private void Body()
    {
        (double X, double Y)[] edge =
            [.. member.Segments.SelectMany(s => Along(s, s.Rigidity)).Select(p => (p.X, Depth(p.Value)))];
        string outline = SvgCanvas.Polyline([.. edge, .. edge.Reverse().Select(p => (p.X, -p.Y))]);
        canvas.Fill(outline, SvgCanvas.Ink, 0.12);
        canvas.Stroke($"{outline}Z");
        canvas.Take(canvas.Left, canvas.Right, -Deepest, Deepest);
        if (member.Bow != 0)
        {
            IEnumerable<(double, double)> bow = Enumerable.Range(0, 41)
                .Select(i => (canvas.X(member.Length * i / 40), Math.CopySign(20, member.Bow) * Portable.Sin(Math.PI * i / 40)));
            canvas.Stroke(SvgCanvas.Polyline(bow), weight: 1, more: "stroke-dasharray=\"5 4\"");
            canvas.Reach(-20, 20);
        }
    }

    private void Soil()
    {
        double most = member.Segments.Max(segment => segment.Foundation.Max());
        foreach (ResolvedSegment segment in member.Segments.Where(segment => segment.Foundation.Max() > 0))
        {
            IEnumerable<(double, double)> bed =
                Along(segment, segment.Foundation).Select(p => (p.X, Deepest + 4 + (18 * p.Value / most)));
            canvas.Fill(
                SvgCanvas.Polyline([(canvas.X(segment.From), 0), .. bed, (canvas.X(segment.To), 0)]), Palette.Curve(5, 6), 0.3);
            canvas.Reach(0, Deepest + 22);
        }
    }

    private void Annotate()
    {
        (double At, string Text)[] notes = [.. member.Supports.SelectMany(s => Notes(s).Select(note => (s.At, note)))];
        if (notes.Length > 4 && notes.All(note => note.Text == notes[0].Text))
        {
            notes = [(notes[notes.Length / 2].At, $"{notes.Length} with {notes[0].Text}")];
        }

        foreach ((double at, string text) in notes)
        {
            canvas.Label(canvas.X(at), Deepest + 19, text, tries: 7);
        }

        foreach (ResolvedPointLoad splice in member.Hinges.Where(hinge => hinge.Size > 0))
        {
            canvas.Label(canvas.X(splice.At), Deepest + 11, $"splice R = {NumberText.Text(splice.Size, 4)}", tries: 6);
        }

        foreach (ResolvedSegment segment in member.Segments.Where(segment => segment.Foundation.Max() > 0))
        {
            canvas.Label(canvas.X((segment.From + segment.To) / 2), Deepest + 32, $"foundation {Range(segment.Foundation)}");
        }

        if (member.Bow != 0)
        {
            canvas.Label(canvas.X(member.Length / 2), 30, $"bow {NumberText.Text(member.Bow, 4)}", tries: 6);
        }
    }

    private void Dimensions()
    {
        double y = canvas.Bottom + 26;
        IEnumerable<string> ticks = member.Landmarks.Select(x => $"M{canvas.X(x):0.#},{y:0.#}v4")
            .Concat(member.Segments.Select(s => s.From).Append(member.Length).Select(x => $"M{canvas.X(x):0.#},{y:0.#}v-14"));
        canvas.Stroke(
            $"M{canvas.Left},{y:0.#}H{canvas.Right}{string.Concat(ticks.Distinct())}", weight: 1, more: "stroke-opacity=\".55\"");
        foreach (double x in member.Landmarks.Prepend(member.Length))
        {
            canvas.Label(canvas.X(x), y + 13, NumberText.Text(x, 4), tries: 1);
        }

        foreach (ResolvedSegment segment in member.Segments)
        {
            string[] forms = [$"{segment.Number}: EI = {Range(segment.Rigidity)}", Range(segment.Rigidity), $"{segment.Number}"];
            double room = canvas.X(segment.To) - canvas.X(segment.From);
            if (Array.Find(forms, text => SvgCanvas.WidthOf(text) + 4 < room) is { } fits)
            {
                canvas.Label(canvas.X((segment.From + segment.To) / 2), y - 9, fits, tries: 1);
            }
        }
    }
}
