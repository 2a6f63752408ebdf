using System.Text;
using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Structures.Members.Worksheets;
using ClusterSolver.Sweeps.Results;
using static ClusterSolver.Documents.Text.Html;

namespace ClusterSolver.Reporting.Worksheets;

/// <summary>Sets a worksheet as a page of its own, with the results and diagrams first.</summary>
internal static class WorksheetPage
{
    private const string Style = """
        main { max-width: 88rem; }
        .sheet { font-size: 0.8rem; }
        .sheet th[scope=row], .sheet thead th:first-child, .sheet .factor { text-align: left; }
        .sheet th[scope=row], .sheet td.factor { font-weight: 400; }
        .sheet td.factor { color: var(--faint); }
        .sheet .ruled { border-top: 1px solid var(--rule); }
        .points td:not(.factor), .points [scope=col]:not(.factor) { text-align: center; padding-inline: 0; width: var(--cell); }
        .points td:not(.factor) { min-width: var(--cell); }
        .points span { position: relative; left: calc(var(--cell) / 2); }
        .diagrams { display: flex; flex-wrap: wrap; column-gap: 1.5rem; }
        .diagrams figure { max-width: min(100%, 41rem); margin-block: 0.5rem; }
        @media print { .sheet { font-size: 6pt; } }

        """;

    public static string Of(Worksheet sheet, ResolvedMember? member, Provenance provenance)
    {
        var page = new HtmlPage(WorksheetSummary.Title(sheet)) { Style = Style };
        page.Paragraph(sheet.Model.Title).Note(string.Join(", ", WorksheetSummary.Inputs(sheet)));
        foreach (string warning in WorksheetSummary.Warnings(sheet))
        {
            page.Warning(warning);
        }

        if (member is not null)
        {
            page.Figure(MemberDrawing.Svg(member));
        }

        page.Table(WorksheetSummary.Headings, WorksheetSummary.Results(sheet));
        foreach (string line in sheet.Workings.Findings.Concat(sheet.Workings.Setting))
        {
            page.Paragraph(line);
        }

        page.Raw("<div class=\"diagrams\">");
        foreach (Diagram diagram in sheet.Workings.Diagrams)
        {
            Curve[] curves = [.. diagram.Lines.Select(line => new Curve(line.Name, line.X, line.Y))];
            page.Figure(new CurveChart(diagram.Title, new("x"), new(diagram.Quantity), curves) { Height = 200 }.ToSvg());
        }

        page.Raw("</div>");
        foreach (WorksheetTable step in sheet.Workings.Steps)
        {
            (step.Note.Length > 0 ? page.Heading(step.Title).Note(step.Note) : page.Heading(step.Title)).Raw(Table(step));
        }

        return page.Footer(provenance.Footer).ToString();
    }

    /// <summary>Panel points have equal columns, so half a column's shift sets a value between two of them.</summary>
    private static string Table(WorksheetTable step)
    {
        bool factors = step.Rows.Any(row => row.Factor is not null);
        int widest = step.Rows.SelectMany(WorksheetSummary.Cells).Concat(step.Columns).Max(cell => cell.Length);
        string kind = step.Points is null ? "class=\"sheet\"" : $"class=\"sheet points\" style=\"--cell: {widest}.5ch\"";
        var html = new StringBuilder($"<div class=\"scroll\" tabindex=\"0\"><table {kind}>\n");
        html.Append("<thead><tr><th>").Append(Escape(step.Corner)).Append("</th>");
        html.AppendJoin("", step.Columns.Select(column => $"<th scope=\"col\">{Escape(column)}</th>"));
        html.Append(factors ? "<th scope=\"col\" class=\"factor\">factor</th>" : "").Append("</tr></thead>\n<tbody>\n");
        foreach (Row row in step.Rows)
        {
            IEnumerable<string> cells = WorksheetSummary.Cells(row);
            cells = row.InPanels ? [.. cells.Select(cell => $"<span>{cell}</span>"), ""] : cells;
            html.Append(row.Ruled ? "<tr class=\"ruled\">" : "<tr>");
            html.Append("<th scope=\"row\">").Append(Escape(row.Name)).Append("</th>");
            html.AppendJoin("", cells.Select(cell => $"<td>{cell}</td>"));
            html.Append(factors ? $"<td class=\"factor\">{Escape(WorksheetSummary.Factor(row))}</td>" : "").Append("</tr>\n");
        }

        return html.Append("</tbody></table></div>").ToString();
    }
}
