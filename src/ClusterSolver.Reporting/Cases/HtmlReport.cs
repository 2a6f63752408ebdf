using ClusterSolver.Documents.Renderers;
using ClusterSolver.Documents.Text;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Cases;

/// <summary>One case as a page that needs no other file.</summary>
internal sealed class HtmlReport
{
    private const string Style = """
        main { max-width: 52rem; }
        figure { margin: 1rem 0 0.25rem; }
        .values th, .values td:last-child { text-align: left; }
        .values td:last-child { white-space: normal; color: var(--faint); }
        .beside { display: flex; flex-wrap: wrap; }
        summary { cursor: pointer; margin-top: 0.75rem; }

        """;

    private readonly Solution solution;
    private readonly ReportTables tables;
    private readonly HtmlPage page;

    private HtmlReport(Solution solution)
    {
        (this.solution, tables) = (solution, new(solution));
        page = new(tables.Title) { Style = Style };
    }

    public static string Of(Solution solution, Provenance provenance) =>
        new HtmlReport(solution).Write().Footer(provenance.Footer).ToString();

    private HtmlPage Write()
    {
        string status = $"Status: {tables.Status}";
        _ = solution.Fault == Fault.None ? page.Paragraph(status) : page.Warning(status);
        foreach (string warning in tables.Warnings)
        {
            page.Warning(warning);
        }

        if (solution.Member?.Member is { } sketch)
        {
            UnitNames units = UnitNames.Of(solution.Model);
            page.Figure(
                MemberDrawing.Svg(sketch),
                "x = 0 is on the left. Positive loads and deflections point down. "
                + $"Axial loads are orange, and are carried to x = {NumberText.Text(sketch.Anchor)}."
                + (units.Force.Length > 0 ? $" Units are {units.Force} and {units.Length}." : ""));
        }

        Values("Outputs", "output", tables.Outputs);
        Values("Parameters", "parameter", tables.Parameters);
        if (solution.Frame is not null)
        {
            page.Heading("Modes").Raw("<div class=\"beside\">");
            Drawings.Modes(solution).ToList().ForEach(svg => page.Figure(svg));
            page.Raw("</div>").Note(ReportTables.FrameNote);
        }

        if (solution.Member is { } member)
        {
            Modes(member);
            Response(member.Response);
        }

        return Basis();
    }

    private void Modes(MemberSolution member)
    {
        if (member.Modes.Count > 0 || tables.ModesMissing is not null)
        {
            page.Heading("Buckling");
        }

        foreach ((Mode mode, string svg) in member.Modes.Zip(Drawings.Modes(solution)))
        {
            page.Figure(svg);
            ReportTable segments = tables.Segments(mode);
            Table(segments, folded: segments.Rows.Count > 15 ? $"Segments in mode {mode.Number}" : null);
        }

        if (member.Modes.Count > 0)
        {
            page.Note(ReportTables.SegmentsNote);
            Table(tables.Shapes(member), folded: "Ordinates of the modes");
        }

        if (tables.ModesMissing is { } reason)
        {
            page.Warning(reason);
        }
    }

    private void Response(Response? response)
    {
        if (tables.ResponseMissing is { } reason)
        {
            page.Heading("Response").Warning(reason);
        }
        else if (response is not null)
        {
            page.Heading("Response").Note(ReportTables.SignsNote);
            Drawings.Response(solution).ToList().ForEach(svg => page.Figure(svg));
            page.Heading("Reactions", 3);
            Table(tables.Reactions(response));
            Table(tables.Stations(response), folded: "Values along the member");
        }
    }

    private HtmlPage Basis()
    {
        if (solution.Model.Assumptions.Count > 0)
        {
            IEnumerable<string> items = solution.Model.Assumptions.Select(line => $"<li>{Html.Escape(line)}</li>");
            page.Heading("Assumptions").Raw($"<ul>{string.Concat(items)}</ul>");
        }

        return solution.Model.Source.Length > 0 ? page.Note($"Source: {solution.Model.Source}") : page;
    }

    private void Values(string title, string heading, IEnumerable<(string Name, string Value, string About)> values)
    {
        if (values.Any())
        {
            int columns = values.Any(value => value.About.Length > 0) ? 3 : 2;
            string[] headings = [heading, "value", "meaning"];
            page.Heading(title).Raw(columns == 3 ? "<div class=\"values\">" : "<div>")
                .Table(headings[..columns], values.Select(v => ((string[])[v.Name, v.Value, v.About])[..columns]))
                .Raw("</div>");
        }
    }

    private void Table(ReportTable table, string? folded = null) => page
        .Raw(folded is null ? "" : $"<details><summary>{folded}</summary>")
        .Table(table.Headings, table.Rows)
        .Raw(folded is null ? "" : "</details>");
}
