using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Documents;
using ClusterSolver.Documents.Renderers;

namespace ClusterSolver.Reporting.Tables;

/// <summary>A format that people read, written by one of the renderers of documents.</summary>
internal sealed class DocumentFormat(
    string name, string extension, string mediaType, long mostCells, Func<Document[], IEnumerable<string>> lines) : TableFormat
{
    public static DocumentFormat Text { get; } = new("text", ".txt", "text/plain; charset=utf-8", 5_000_000, documents =>
        documents.SelectMany(document => new[] { "", TextRenderer.Render(document, withOrigin: true)[..^1] }).Skip(1));

    public static DocumentFormat Markdown { get; } =
        new("markdown", ".md", "text/markdown; charset=utf-8", 1_000_000, MarkdownRenderer.Render);

    public static DocumentFormat Latex { get; } = new("latex", ".tex", "application/x-latex", 200_000, LatexRenderer.Render);

    public static DocumentFormat Html { get; } =
        new("html", ".html", "text/html; charset=utf-8", 1_000_000, documents => [HtmlRenderer.Render(documents).TrimEnd()]);

    public override string Name => name;

    public override string Extension => extension;

    public override string MediaType => mediaType;

    private protected override long MostCells => mostCells;

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation) =>
        WriteLinesAsync(lines([.. tables.Select(TableDocument.Of)]), output, cancellation);
}
