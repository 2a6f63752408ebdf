using System.Text.RegularExpressions;
using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Documents.Text;

namespace ClusterSolver.Reporting.Tables;

/// <summary>GitHub's Markdown.</summary>
internal sealed partial class MarkdownTable : TableFormat
{
    public override string Name => "markdown";

    public override string Extension => ".md";

    public override string MediaType => "text/markdown; charset=utf-8";

    private protected override long MostCells => 1_000_000;

    public static string Escape(string text) => Markup().Replace(AlignedColumns.Printable(text).Trim(), m => m.Value switch
    {
        "<" => "&lt;",
        ">" => "&gt;",
        "&" => "&amp;",
        var mark => $"\\{mark}",
    });

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation) =>
        WriteLinesAsync(tables.SelectMany(Blocks).SelectMany(block => block.Prepend("")).Skip(1), output, cancellation);

    private static IEnumerable<IEnumerable<string>> Blocks(DesignTable table) =>
    [
        [$"## {Escape(table.Title)}"],
        .. table.Conditions.Length > 0 ? [[Escape(table.Conditions)]] : (string[][])[],
        .. table.Warnings.Select(warning => new[] { $"**Warning:** {Escape(warning)}" }),
        .. table.Blocks().Select(Lines),
        .. Prose.Notes(table).Select(note => new[] { Escape(note) }),
        .. table.Formulas.Select(formula => new[]
        {
            Escape($"Fit for {formula.Scope}. {formula.Statement}"), "", $"    {formula.Output} = {formula.Formula}",
            $"    {formula.Spreadsheet}",
        }),
        [Escape(Prose.Origin(table))],
        [$"<details><summary>Model file</summary><pre>{OneLine(table.Provenance.ModelText)}</pre></details>"],
    ];

    /// <summary>An empty line would end the HTML block, and what followed would be read as Markdown.</summary>
    private static string OneLine(string text) => Html.Escape(text.ReplaceLineEndings("\n")).ReplaceLineEndings("&#10;");

    private static IEnumerable<string> Lines(TableBlock section) =>
    [
        .. section.Title.Length > 0 ? [$"### {Escape(section.Title)}", ""] : (string[])[],
        Row(Prose.Corner(section)),
        $"|{string.Concat(section.Headings.Select(_ => "---:|"))}",
        .. section.Rows.Select(Row),
    ];

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Escape))} |";

    // An underscore inside a word is plain text, so p_cr stays readable.
    [GeneratedRegex(@"[\\`*\[\]<>&|#~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[-+](?=\s|-)|(?<=^\d+)[.)](?=\s)")]
    private static partial Regex Markup();
}
