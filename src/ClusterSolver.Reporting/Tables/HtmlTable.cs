using System.Text;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Documents.Renderers;

namespace ClusterSolver.Reporting.Tables;

internal sealed class HtmlTable : TableFormat
{
    /// <summary>Past this many rows the numbers go below the notes and charts.</summary>
    private const int MostRowsFirst = 60;

    public override string Name => "html";

    public override string MediaType => "text/html; charset=utf-8";

    private protected override long MostCells => 1_000_000;

    public override async Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation)
    {
        var page = new HtmlPage(tables[0].Title);
        foreach ((int part, DesignTable table) in tables.Index())
        {
            Add(part > 0 ? page.Heading(table.Title) : page, table);
        }

        tables.ToList().ForEach(table => page.Footer(table.Provenance.Footer));
        await output.WriteAsync(Encoding.UTF8.GetBytes(page.ToString()), cancellation);
    }

    private static void Add(HtmlPage page, DesignTable table)
    {
        if (table.Conditions.Length > 0)
        {
            page.Paragraph(table.Conditions);
        }

        table.Warnings.ToList().ForEach(warning => page.Warning(warning));
        page.Facts(table.Glossary);
        bool numbersFirst = table.Blocks().Sum(_ => PivotLayout.Count(table.Layout.Rows)) <= MostRowsFirst;
        if (numbersFirst)
        {
            AddNumbers(page, table);
        }

        table.Notes.ToList().ForEach(note => page.Paragraph(note));
        foreach (FittedFormula formula in table.Formulas)
        {
            page.Heading($"Fit for {formula.Scope}", 3).Code($"{formula.Output} = {formula.Formula}\n\n{formula.Spreadsheet}")
                .Note(formula.Statement);
        }

        var charts = new TableCharts(table);
        charts.Svg().ToList().ForEach(svg => page.Figure(svg));
        if (charts.Count > TableCharts.MostCharts)
        {
            page.Note($"These are the first {TableCharts.MostCharts} of {charts.Count:N0} charts.");
        }

        if (!numbersFirst)
        {
            AddNumbers(page, table);
        }
    }

    private static void AddNumbers(HtmlPage page, DesignTable table)
    {
        foreach (TableBlock section in table.Blocks())
        {
            if (section.Title.Length > 0)
            {
                page.Heading(section.Title, 2);
            }

            page.Table(section.Headings, section.Rows, section.Keys, section.Spanner);
        }

        page.Note(table.Rounding);
    }
}
