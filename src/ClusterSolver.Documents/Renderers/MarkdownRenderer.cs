using System.Text.RegularExpressions;
using ClusterSolver.Documents.Text;

namespace ClusterSolver.Documents.Renderers;

/// <summary>GitHub's Markdown.</summary>
public static partial class MarkdownRenderer
{
    public static IEnumerable<string> Render(IReadOnlyList<Document> documents) =>
        documents.SelectMany(Blocks).SelectMany(block => block.Prepend("")).Skip(1);

    private static string Escape(string text) => Markup().Replace(AlignedColumns.Printable(text).Trim(), m => m.Value switch
    {
        "<" => "&lt;",
        ">" => "&gt;",
        "&" => "&amp;",
        var mark => $"\\{mark}",
    });

    private static IEnumerable<IEnumerable<string>> Blocks(Document document) =>
    [
        [$"## {Escape(document.Title)}"],
        .. document.PrintedParts.Prepend(new Paragraphs(TextKind.Body, document.Subtitle)).SelectMany(Blocks),
        [Escape(document.Origin?.Summary ?? "")],
        [$"<details><summary>Model file</summary><pre>{OneLine(document.Origin?.ModelText ?? "")}</pre></details>"],
    ];

    private static IEnumerable<IEnumerable<string>> Blocks(DocumentPart part) => part switch
    {
        Paragraphs list => list.Texts.Select(text => new[] { (part.IsWarning ? "**Warning:** " : "") + Escape(text) }),
        Facts facts => [[Escape(facts.InOneLine)]],
        Formula formula =>
            [[Escape($"{formula.Caption} {formula.Note}")],
                formula.Lines.Select(line => $"    {AlignedColumns.Printable(line)}")],
        DocumentTable table => [Lines(table)],
        _ => throw new NotSupportedException($"Markdown has no form for a {part.GetType().Name}."),
    };

    /// <summary>An empty line would end the HTML block, and what followed would be read as Markdown.</summary>
    private static string OneLine(string text) => Html.Escape(text.ReplaceLineEndings("\n")).ReplaceLineEndings("&#10;");

    private static IEnumerable<string> Lines(DocumentTable table) =>
    [
        .. table.Title.Length > 0 ? [$"### {Escape(table.Title)}", ""] : (string[])[],
        Row(table.FlatHeadings),
        $"|{string.Concat(table.Headings.Select(_ => "---:|"))}",
        .. table.Rows.Select(Row),
    ];

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Escape))} |";

    // An underscore inside a word is plain text, so p_cr stays readable.
    [GeneratedRegex(@"[\\`*\[\]<>&|#~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[-+](?=\s|-)|(?<=^\d+)[.)](?=\s)")]
    private static partial Regex Markup();
}
