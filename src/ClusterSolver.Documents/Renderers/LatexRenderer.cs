using System.Text;
using ClusterSolver.Documents.Text;

namespace ClusterSolver.Documents.Renderers;

/// <summary>
/// A whole document for pdflatex. Its tables need only booktabs and longtable, so they can be pasted into another.
/// </summary>
public static class LatexRenderer
{
    private const int Width = 104;
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private const string Accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿŁłŠšŽžČčŒœ–—‘’“”";
    private const string GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon " +
        "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

    public static IEnumerable<string> Render(IReadOnlyList<Document> documents) =>
    [
        @"\documentclass{article}", @"\usepackage[a4paper,margin=18mm]{geometry}", @"\usepackage{booktabs,longtable}",
        @"\setlength{\parindent}{0pt}\setlength{\parskip}{4pt}\setlength{\LTleft}{0pt}", @"\begin{document}",
        @"\raggedright\small",
        .. documents.SelectMany(Lines),
        @"\end{document}",
        .. documents.SelectMany(document => $"Model file\n{document.Origin?.ModelText}".ReplaceLineEndings("\n").Split('\n'))
            .Select(line => $"% {AlignedColumns.Printable(line).Replace("\\", Escape("\\"), StringComparison.Ordinal)}"),
    ];

    /// <summary>A letter that pdflatex's standard fonts lack is shown by its Unicode number.</summary>
    private static string Escape(string text) => string.Concat(AlignedColumns.Printable(text).EnumerateRunes().Select(Escape));

    private static string Escape(Rune letter) => letter.Value switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{letter}",
        '[' or ']' or '*' => $"{{{letter}}}",
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => "''",
        < 127 => letter.ToString(),
        _ => Symbol(letter),
    };

    private static string Symbol(Rune letter) => letter.Value switch
    {
        '²' => "$^2$",
        '³' => "$^3$",
        '⁴' => "$^4$",
        '°' => @"$^\circ$",
        '·' => @"$\cdot$",
        '×' => @"$\times$",
        '−' => "$-$",
        '±' => @"$\pm$",
        '≤' => @"$\le$",
        '≥' => @"$\ge$",
        '∞' => @"$\infty$",
        '′' => "$'$",
        _ when Greek.IndexOf(letter.ToString(), StringComparison.Ordinal) is >= 0 and var place =>
            $"$\\{GreekNames.Split(' ')[place]}$",
        _ => Accented.Contains(letter.ToString(), StringComparison.Ordinal) ? letter.ToString() : $"(U+{letter.Value:X4})",
    };

    private static IEnumerable<string> Lines(Document document) =>
    [
        $"\\section*{{{Escape(document.Title)}}}",
        $"{Escape(document.Subtitle)}\\par",
        .. document.PrintedParts.SelectMany(part => part switch
        {
            Paragraphs { Kind: TextKind.Warning } list => list.Texts.Select(text => $"\\textbf{{Warning:}} {Escape(text)}\\par"),
            Paragraphs list => list.Texts.Select(Paragraph),
            Facts facts => [Paragraph(facts.InOneLine)],
            Formula formula => formula.Lines.Prepend(formula.Caption).Append(formula.Note).Select(Paragraph),
            DocumentTable table => table.Split(Width, gap: 3).SelectMany(Lines),
            _ => throw new NotSupportedException($"LaTeX has no form for a {part.GetType().Name}."),
        }),
        Paragraph(document.Origin?.Summary ?? ""),
    ];

    private static string Paragraph(string text) => $"{string.Join('\n', TextRenderer.Wrap(Escape(text), 120))}\\par";

    private static IEnumerable<string> Lines(DocumentTable table)
    {
        int all = table.Headings.Length, keys = table.RowHeadings;
        return
        [
            $"\\begin{{longtable}}{{{new string('r', all)}}}",
            .. table.Title.Length > 0
                ? [$"\\multicolumn{{{all}}}{{@{{}}l}}{{\\rlap{{\\textbf{{{Escape(table.Title)}}}}}}} \\\\[2pt]"] : (string[])[],
            @"\toprule",
            .. table.Spanner.Length == 0 ? (string[])[] :
            [
                $"{new string('&', keys)} \\multicolumn{{{all - keys}}}{{c}}{{{Escape(table.Spanner)}}} \\\\",
                $"\\cmidrule(l){{{keys + 1}-{all}}}",
            ],
            Row(table.Headings), @"\midrule", @"\endhead", @"\bottomrule", @"\endfoot",
            .. table.Rows.Select(Row),
            @"\end{longtable}",
        ];
    }

    private static string Row(string[] cells) => string.Join(" & ", cells.Select(cell => cell switch
    {
        "inf" => @"$\infty$",
        "-inf" => @"$-\infty$",
        ['-', >= '0' and <= '9', ..] => $"$-${Escape(cell[1..])}",
        ['(', ..] => $"{{}}{Escape(cell)}",
        _ => Escape(cell),
    })) + @" \\";
}
