using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables.Pivots;

namespace ClusterSolver.Reporting.Tables;

/// <summary>
/// One rectangle under one header. The axes of panels lead each line, and a column's heading is like "p_cr beta=2".
/// </summary>
internal sealed class CsvTable(CsvRows rows) : TableFormat
{
    public override string Name => rows.Name;

    public override string Extension => rows.Extension;

    public override string MediaType => "text/csv; charset=utf-8";

    private protected override bool HoldsNotes => false;

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation)
    {
        List<Field>[] parts = [.. tables.Select(table => Fields(table, named: tables.Count > 1))];
        string[] headings = [.. parts.SelectMany(part => part).Select(field => field.Heading).Distinct()];
        IEnumerable<string> lines = tables.Zip(parts).SelectMany(part => Lines(part.First, part.Second, headings));
        string header = rows.Preamble + string.Join(',', headings.Select(CsvRows.Cell));
        return WriteLinesAsync(lines.Prepend(header), output, cancellation);
    }

    private static IEnumerable<string> Lines(DesignTable table, List<Field> fields, string[] headings)
    {
        ILookup<string, Field> named = fields.ToLookup(field => field.Heading);
        Field?[] ordered = [.. headings.Select(heading => named[heading].FirstOrDefault())];
        return PivotLayout.Offsets([.. table.Layout.Panels, .. table.Layout.Rows])
            .Select(row => string.Join(',', ordered.Select(field => CsvRows.Cell(field?.Cell(row) ?? ""))));
    }

    private static List<Field> Fields(DesignTable table, bool named)
    {
        PivotLayout layout = table.Layout;
        List<Field> fields = named ? [new("model", _ => table.Grid.Plan.ModelName)] : [];
        fields.AddRange(
            layout.Panels.Concat(layout.Rows).Select(axis => new Field(axis.Column.Heading, row => axis.Spell(axis.At(row)))));
        foreach (TableOutput quantity in table.Outputs)
        {
            fields.AddRange(PivotLayout.Offsets(layout.Across).Select(offset => new Field(
                layout.Columns is { } axis ? $"{quantity.Column.Heading} {axis.Column.Heading}={axis.Spell(axis.At(offset))}"
                    : quantity.Column.Heading,
                row => quantity.DataText(row + offset))));
        }

        return fields;
    }

    private sealed record Field(string Heading, Func<int, string> Cell);
}
