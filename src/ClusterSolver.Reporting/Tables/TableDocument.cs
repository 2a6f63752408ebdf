using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Documents;

namespace ClusterSolver.Reporting.Tables;

/// <summary>A design table with its warnings, notes, fitted formulas and charts.</summary>
internal static class TableDocument
{
    /// <summary>Past this many rows, HTML puts the numbers below the notes and charts.</summary>
    private const int MostRowsFirst = 60;

    public static Document Of(DesignTable table)
    {
        var charts = new TableCharts(table);
        bool isShort = table.Blocks().Sum(_ => PivotLayout.Count(table.Layout.Rows)) <= MostRowsFirst;
        string omitted =
            charts.Count > TableCharts.MostCharts
                ? $"These are the first {TableCharts.MostCharts} of {charts.Count:N0} charts." : "";
        return new(table.Title,
        [
            .. table.Blocks().Select(block => new DocumentTable(block.Title, block.Headings, block.Rows)
            {
                RowHeadings = block.Keys, Spanner = block.Spanner, IsGrid = true, Prominent = isShort,
            }),
            new Paragraphs(TextKind.Warning, table.Warnings),
            new Facts(table.Glossary) { Prominent = true },
            new Paragraphs(TextKind.Note, table.Rounding) { Prominent = isShort },
            new Paragraphs(TextKind.Body, table.Notes) { Prominent = true },
            .. table.Formulas.Select(fit =>
                new Formula($"Fit for {fit.Scope}:", [$"{fit.Output} = {fit.Formula}", fit.Spreadsheet], fit.Statement)
                {
                    Prominent = true,
                }),
            new Figures(_ => charts.Svg()) { Prominent = true },
            new Paragraphs(TextKind.Note, omitted) { Prominent = true, Medium = Medium.HtmlOnly },
        ])
        { Subtitle = table.Conditions, Origin = table.Provenance.ToOrigin(), TextWidth = 100 };
    }
}
