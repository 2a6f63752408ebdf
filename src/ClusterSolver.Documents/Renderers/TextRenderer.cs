using ClusterSolver.Documents.Text;

namespace ClusterSolver.Documents.Renderers;

/// <summary>Plain text for a terminal. It leaves out figures, and replaces control characters with spaces.</summary>
public sealed class TextRenderer
{
    private const int TableWidth = 132;

    private readonly List<string> lines = [];
    private readonly int? textWidth;

    /// <summary>Whether the next paragraph follows with no blank line, as it does after a heading or another paragraph.</summary>
    private bool continues = true;

    private TextRenderer(Document document, bool withOrigin)
    {
        textWidth = document.TextWidth;
        string title = document.Subtitle.Length > 0 ? $"{document.Title} ({document.Subtitle})" : document.Title;
        lines.AddRange(title.Length == 0 ? [] : document.Parts.Any(HasHeading) ? Underlined(title, '=') : [title]);
        Add(document.Parts);
        Block(withOrigin && document.Origin is { } origin ? [origin.Summary] : [], gap: !continues);
    }

    public static string Render(Document document, bool withOrigin = false) =>
        string.Concat(new TextRenderer(document, withOrigin).lines.Select(line => $"{AlignedColumns.Printable(line)}\n"));

    internal static IEnumerable<string> Wrap(string text, int width)
    {
        string line = "";
        foreach (string word in AlignedColumns.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + word.Length >= width)
            {
                yield return line;
                line = "";
            }

            line += line.Length > 0 ? $" {word}" : word;
        }

        yield return line;
    }

    /// <summary>A section whose tables have titles needs no heading of its own.</summary>
    private static bool HasHeading(DocumentPart part) => part is PartGroup { Title: not "", Medium: not Medium.HtmlOnly } group
        && !DocumentPart.Flatten(group.Parts).Any(inner => inner is DocumentTable { Title: not "" });

    private static string[] Underlined(string title, char rule) => [title, new(rule, Math.Min(title.Length, TableWidth))];

    private static string[] Aligned(IEnumerable<string[]> rows, int columns, IReadOnlyList<int> words) =>
        new AlignedColumns([.. Enumerable.Range(0, columns).Select(column => !words.Contains(column))])
            .Lines([.. rows]).Split('\n')[..^1];

    private static string[] Titled(string title, IReadOnlyList<string> body) =>
        title.Length > 0 && body.Count > 0 ? [title, .. body.Select(line => $"  {line}")] : [.. body];

    private static string[] Grid(DocumentTable table)
    {
        // The space makes a heading that is a number count as text, so that it ends where its column does.
        string[] body = Aligned([[.. table.FlatHeadings.Select(name => $" {name}")], .. table.Rows], table.Headings.Length, []);
        string[] title = table.Title.Length > 0 ? [table.Title] : [];
        return [.. title, body[0], new('-', body.Max(line => line.Length)), .. body[1..]];
    }

    private void Add(IEnumerable<DocumentPart> parts)
    {
        foreach (DocumentPart part in parts.Where(part => part.Medium != Medium.HtmlOnly))
        {
            switch (part)
            {
                case PartGroup group:
                    Block(HasHeading(group) ? Underlined(group.Title, '-') : []);
                    continues = HasHeading(group);
                    Add(group.Parts);
                    break;
                case Paragraphs { Kind: TextKind.Bullet } list:
                    Block(Titled(list.Title, list.Texts));
                    break;
                case Paragraphs paragraphs:
                    continues &= paragraphs is not { Kind: TextKind.Problem, Texts.Count: > 0 };
                    Prose(paragraphs.Texts.Select(text => paragraphs.Kind == TextKind.Warning ? $"Warning: {text}" : text));
                    break;
                case Facts facts:
                    Prose([facts.InOneLine]);
                    break;
                case Formula formula:
                    Block([formula.Caption, .. formula.Lines.Append(formula.Note).Select(line => $"  {line}")]);
                    break;
                case ValueList list:
                    Block(Titled(list.Title, Aligned(list.Items.Select(v => new[] { v.Label, v.Text, v.About }), 3, [0, 1, 2])));
                    break;
                case DocumentTable { IsGrid: true } grid:
                    grid.Split(TableWidth, gap: 2).ToList().ForEach(piece => Block(Grid(piece)));
                    break;
                case DocumentTable table:
                    string[] body = Aligned([table.Headings, .. table.Rows], table.Headings.Length, table.WordColumns);
                    Block(Titled(table.Title, body), gap: table.Title.Length > 0 || !continues);
                    break;
                case StepTable step:
                    Step(step);
                    break;
            }
        }
    }

    private void Block(string[] block, bool gap = true)
    {
        if (block.Length > 0)
        {
            lines.AddRange(gap && lines.Count > 0 ? ["", .. block] : block);
            continues = false;
        }
    }

    private void Prose(IEnumerable<string> texts)
    {
        foreach (string text in texts.Where(text => text.Length > 0))
        {
            Block(textWidth is { } width ? [.. Wrap(text, width)] : [text], gap: !continues);
            continues = true;
        }
    }

    /// <summary>A wide table is split into blocks. Those of points overlap by one, to keep the values between.</summary>
    private void Step(StepTable step)
    {
        int label = step.Rows.Select(row => row.Name.Length).Append(step.Corner.Length).Max(), cell = 2 + step.WidestCell;
        int factor = step.Rows.Select(row => row.Factor.Length + 2).DefaultIfEmpty().Max(), overlap = step.AtPoints ? 1 : 0;
        int room = Math.Max(2, (TableWidth - label - factor) / cell) - overlap, count = step.Headings.Count - overlap;
        int blocks = (count + room - 1) / room, stride = (count + blocks - 1) / blocks;
        for (int from = 0; from < count; from += stride)
        {
            int shown = Math.Min(stride, count - from) + overlap, width = label + (shown * cell);
            Block([Line(new(step.Corner, [.. step.Headings], "", false, false))]);
            foreach ((int place, StepRow row) in step.Rows.Index())
            {
                lines.AddRange(row.Ruled || place == 0 ? [new('-', width), Line(row)] : [Line(row)]);
            }

            string Line(StepRow row)
            {
                (int taken, int shift) = row.BetweenPoints ? (shown - 1, cell / 2) : (shown, 0);
                string cells = string.Concat(row.Cells.Skip(from).Take(taken).Select(text => text.PadLeft(cell)));
                return $"{(row.Name.PadRight(label + shift) + cells).PadRight(width)}  {row.Factor}".TrimEnd();
            }
        }
    }
}
