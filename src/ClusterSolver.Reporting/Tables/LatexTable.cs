using System.Text;
using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables.Pivots;

namespace ClusterSolver.Reporting.Tables;

/// <summary>
/// A whole document for pdflatex. Its tables need only booktabs and longtable, so they can be pasted into another.
/// </summary>
internal sealed class LatexTable : TableFormat
{
    private const int Width = 104;
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private const string Accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿŁłŠšŽžČčŒœ–—‘’“”";
    private const string GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon " +
        "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

    public override string Name => "latex";

    public override string Extension => ".tex";

    public override string MediaType => "application/x-latex";

    private protected override long MostCells => 200_000;

    /// <summary>A letter that pdflatex's standard fonts lack is shown by its Unicode number.</summary>
    public static string Escape(string text) => string.Concat(AlignedColumns.Printable(text).EnumerateRunes().Select(Escape));

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation) =>
        WriteLinesAsync(Document(tables), output, cancellation);

    private static IEnumerable<string> Document(IReadOnlyList<DesignTable> tables) =>
        [
            @"\documentclass{article}", @"\usepackage[a4paper,margin=18mm]{geometry}", @"\usepackage{booktabs,longtable}",
            @"\setlength{\parindent}{0pt}\setlength{\parskip}{4pt}\setlength{\LTleft}{0pt}", @"\begin{document}",
            @"\raggedright\small",
            .. tables.SelectMany(Lines),
            @"\end{document}",
            .. tables.SelectMany(table => $"Model file\n{table.Provenance.ModelText}".ReplaceLineEndings("\n").Split('\n'))
                .Select(line => $"% {AlignedColumns.Printable(line).Replace("\\", Escape("\\"), StringComparison.Ordinal)}"),
        ];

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

    private static IEnumerable<string> Lines(DesignTable table) =>
    [
        $"\\section*{{{Escape(table.Title)}}}",
        $"{Escape(table.Conditions)}\\par",
        .. table.Warnings.Select(warning => $"\\textbf{{Warning:}} {Escape(warning)}\\par"),
        .. Prose.Narrowed(table, Width, gap: 3).SelectMany(Lines),
        .. Prose.Notes(table).Concat(table.Formulas.SelectMany(formula => formula.Lines)).Append(Prose.Origin(table))
            .Select(note => $"{string.Join('\n', Prose.Wrap(Escape(note), 120))}\\par"),
    ];

    private static IEnumerable<string> Lines(TableBlock section)
    {
        int all = section.Headings.Length, keys = section.Keys;
        return
        [
            $"\\begin{{longtable}}{{{new string('r', all)}}}",
            .. section.Title.Length > 0
                ? [$"\\multicolumn{{{all}}}{{@{{}}l}}{{\\rlap{{\\textbf{{{Escape(section.Title)}}}}}}} \\\\[2pt]"] : (string[])[],
            @"\toprule",
            .. section.Spanner.Length == 0 ? (string[])[] :
            [
                $"{new string('&', keys)} \\multicolumn{{{all - keys}}}{{c}}{{{Escape(section.Spanner)}}} \\\\",
                $"\\cmidrule(l){{{keys + 1}-{all}}}",
            ],
            Row(section.Headings), @"\midrule", @"\endhead", @"\bottomrule", @"\endfoot",
            .. section.Rows.Select(Row),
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
