using System.Text;
using static ClusterSolver.Documents.Text.Html;

namespace ClusterSolver.Documents.Renderers;

/// <summary>
/// A page that needs no other file, runs no script, and prints well. Every text is escaped, except by <see cref="Raw"/>.
/// </summary>
public sealed class HtmlPage(string title)
{
    private readonly StringBuilder body = new();

    /// <summary>More CSS, which may use the variables --ink, --paper, --faint, --rule, --shade, --accent and --warn.</summary>
    public string Style { get; init; } = "";

    public HtmlPage Heading(string text, int level = 2) => Raw($"<h{level}>{Escape(text)}</h{level}>");

    public HtmlPage Paragraph(string text) => Raw($"<p>{Escape(text)}</p>");

    /// <summary>Small print.</summary>
    public HtmlPage Note(string text) => Raw($"<p class=\"note\">{Escape(text)}</p>");

    public HtmlPage Warning(string text) => Raw($"<p class=\"warning\">{Escape(text)}</p>");

    public HtmlPage Code(string text) => Raw($"<pre>{Escape(text)}</pre>");

    /// <summary>Names with their values.</summary>
    public HtmlPage Facts(IEnumerable<(string Name, string Value)> facts) =>
        Raw($"<dl>{string.Concat(facts.Select(fact => $"<dt>{Escape(fact.Name)}</dt><dd>{Escape(fact.Value)}</dd>"))}</dl>");

    /// <summary>
    /// A table whose first columns, so many of them, name its rows. A spanner is a heading over all the others.
    /// </summary>
    public HtmlPage Table(
        IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, int rowHeadings = 1, string spanner = "")
    {
        string[] names = [.. headings.Select(heading => $"<th scope=\"col\">{Escape(heading)}</th>")];
        string corner = string.Concat(Enumerable.Repeat("<td></td>", rowHeadings));
        body.Append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>")
            .Append(spanner.Length > 0 ? $"<tr>{corner}<th colspan=\"{names.Length - rowHeadings}\">{Escape(spanner)}</th></tr>"
                : "")
            .Append("<tr>").AppendJoin("", names).Append("</tr></thead>\n<tbody>\n");
        foreach (IEnumerable<string> row in rows)
        {
            Raw(Row(row, rowHeadings));
        }

        return Raw("</tbody></table></div>");
    }

    /// <summary>A drawing. The SVG is taken as it is, so its own texts must be escaped, as the charts' are.</summary>
    public HtmlPage Figure(string svg, string caption = "") =>
        Raw($"<figure>{svg}{(caption.Length > 0 ? $"<figcaption>{Escape(caption)}</figcaption>" : "")}</figure>");

    /// <summary>Ends the page with where its numbers came from.</summary>
    public HtmlPage Footer((string Model, string Request, string ComputedBy, string ModelText) provenance) => Raw("<footer>")
        .Facts([("Model", provenance.Model), ("Request", provenance.Request), ("Engine", provenance.ComputedBy)])
        .Raw("<details><summary>Model file</summary>").Code(provenance.ModelText).Raw("</details></footer>");

    /// <summary>Markup, taken as it is.</summary>
    public HtmlPage Raw(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }

    public override string ToString()
    {
        using var css = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="generator" content="ClusterSolver">
            <title>{Escape(title)}</title>
            <style>
            {css.ReadToEnd()}{Style}</style>
            </head>
            <body>
            <main>
            <h1>{Escape(title)}</h1>
            {body}</main>
            </body>
            </html>

            """;
    }

    private static string Row(IEnumerable<string> cells, int rowHeadings) => "<tr>" +
        string.Concat(
            cells.Select(
                (cell, place) => place < rowHeadings ? $"<th scope=\"row\">{Escape(cell)}</th>" : $"<td>{Escape(cell)}</td>"))
        + "</tr>";
}
