using System.Text;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Documents.Text;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Tables;

/// <summary>Every published table and figure as files in one folder.</summary>
public static class Handbook
{
    /// <summary>The formats to write one in when the user names none. The first is the one to read.</summary>
    public static TableFormat[] Formats(PublishedTable table) =>
        [.. new[] { "html", table.IsFigure ? "svg" : "xlsx", "csv" }.Select(
            name => TableFormat.Choose(name, null, terminal: false))];

    /// <summary>A page of links to the files that were written.</summary>
    public static string Index(IEnumerable<(PublishedTable Table, TableFormat[] Formats)> written)
    {
        var page = new StringBuilder(
            "<p>The tables and plotted curves of four papers, recomputed. Each page states its source and rounding.</p>");
        foreach (var paper in written.GroupBy(item => item.Table.Title.Split(',')[0]))
        {
            page.Append($"\n<h2>{Html.Escape(paper.Key)}</h2>\n<table class=\"index\">")
                .Append("<colgroup><col width=\"18%\"><col><col width=\"14%\"></colgroup>\n");
            foreach ((PublishedTable table, TableFormat[] formats) in paper)
            {
                string Link(TableFormat format, string text) =>
                    $"<a href=\"{table.Name}{format.Extension}\">{Html.Escape(text)}</a>";
                string title = table.Title[(paper.Key.Length + 2)..];
                page.Append($"<tr><th scope=\"row\">{table.Name}</th>" +
                    $"<td>{Link(formats[0], char.ToUpperInvariant(title[0]) + title[1..])}</td>" +
                    $"<td>{string.Join(' ', formats.Skip(1).Select(format => Link(format, format.Name)))}</td></tr>\n");
            }

            page.Append("</table>");
        }

        return HtmlRenderer.Page("Handbook of column buckling tables", $"{page}<p class=\"note\">{Provenance.Producer}</p>\n");
    }
}
