using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables.Pivots;

namespace ClusterSolver.Reporting.Tables;

internal sealed class TextTable : TableFormat
{
    private const int TableWidth = 132, NoteWidth = 100;

    public override string Name => "text";

    public override string Extension => ".txt";

    public override string MediaType => "text/plain; charset=utf-8";

    private protected override long MostCells => 5_000_000;

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation) =>
        WriteLinesAsync(
            tables.SelectMany(table => Lines(table).Prepend("")).Skip(1).Select(AlignedColumns.Printable), output, cancellation);

    private static IEnumerable<string> Lines(DesignTable table) =>
    [
        table.Conditions.Length > 0 ? $"{table.Title} ({table.Conditions})" : table.Title,
        .. Prose.Narrowed(table, TableWidth, gap: 2).SelectMany(Lines),
        "",
        .. table.Warnings.Select(warning => $"Warning: {warning}").Concat(Prose.Notes(table))
            .SelectMany(note => Prose.Wrap(note, NoteWidth)),
        .. table.Formulas.SelectMany(formula => formula.Lines.Prepend("")),
        .. table.Formulas.Count > 0 ? [""] : (string[])[],
        Prose.Origin(table),
    ];

    private static IEnumerable<string> Lines(TableBlock section)
    {
        // Headings that are numbers are laid out as texts, so that they end where their columns do.
        var columns = new AlignedColumns([.. section.Headings.Select(_ => true)]);
        string[] lines = columns.Lines([[.. Prose.Corner(section).Select(heading => $" {heading}")], .. section.Rows])
            .Split('\n')[..^1];
        return
        [
            "", .. section.Title.Length > 0 ? [section.Title] : (string[])[], lines[0], new('-', lines.Max(line => line.Length)),
            .. lines[1..],
        ];
    }
}
