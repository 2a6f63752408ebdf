using static ClusterSolver.Documents.Text.Html;

namespace ClusterSolver.Documents.Renderers;

/// <summary>An HTML page that needs no other file, runs no script, and prints well. Every text is escaped.</summary>
public static class HtmlRenderer
{
    /// <summary>One page. Documents after the first become its sections.</summary>
    public static string Render(params IReadOnlyList<Document> documents) => Page(documents[0].Title, string.Concat(
    [
        .. documents.Select((document, place) => Element("h2", place > 0 ? document.Title : "") + Element("p", document.Subtitle)
            + string.Concat(document.Parts.OrderBy(part => (!part.IsWarning, !part.Prominent)).Select(part => Markup(part, 2)))),
        .. documents.Select(document => document.Origin).OfType<DocumentOrigin>().Select(Footer),
    ]));

    /// <summary>A page around markup that is already escaped.</summary>
    public static string Page(string title, string body)
    {
        using var css = new StreamReader(typeof(HtmlRenderer).Assembly.GetManifestResourceStream("page.css")!);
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
            {css.ReadToEnd()}</style>
            </head>
            <body>
            <main>
            <h1>{Escape(title)}</h1>
            {body}</main>
            </body>
            </html>

            """;
    }

    private static string Markup(DocumentPart part, int level) => part switch
    {
        { Medium: Medium.TextOnly } or Paragraphs { Texts: [] } or ValueList { Items: [] } => "",
        PartGroup group => Element($"h{level}", group.Title)
            + string.Concat(group.Parts.Select(inner => Markup(inner, group.Title.Length > 0 ? level + 1 : level))),
        Paragraphs { Kind: TextKind.Bullet } list =>
            $"{Element($"h{level}", list.Title)}<ul>{string.Concat(list.Texts.Select(text => Element("li", text)))}</ul>\n",
        Paragraphs paragraphs => string.Concat(paragraphs.Texts.Select(text =>
            Element("p", text, part.IsWarning ? " class=\"warning\""
                : paragraphs.Kind == TextKind.Note ? " class=\"note\"" : ""))),
        Facts facts => Terms(facts.Items),
        Formula formula => Element("p", formula.Caption) + Element("pre", string.Join("\n\n", formula.Lines))
            + Markup(new Paragraphs(TextKind.Note, formula.Note), level),
        Figures figures => "<div class=\"figures\">" + string.Concat(figures.Draw(null).Select(svg =>
            $"<figure>{svg}{Element("figcaption", figures.Caption)}</figure>\n")) + "</div>\n",
        ValueList list => Element($"h{level}", list.Title) + Values(list),
        DocumentTable { Collapsed: true } table =>
            $"<details>{Element("summary", $"Table: {table.Title}")}{Table(table)}</details>\n",
        DocumentTable table => Element($"h{level}", table.CardTitle ?? table.Title) + Table(table),
        StepTable step => Step(step),
        _ => "",
    };

    /// <summary>An element that holds a text, or nothing if the text is empty.</summary>
    private static string Element(string tag, string text, string attributes = "") =>
        text.Length > 0 ? $"<{tag}{attributes}>{Escape(text)}</{tag}>\n" : "";

    private static string Terms(IEnumerable<(string Name, string Meaning)> terms) =>
        $"<dl>{string.Concat(terms.Select(term => $"<dt>{Escape(term.Name)}</dt><dd>{Escape(term.Meaning)}</dd>"))}</dl>\n";

    private static string Footer(DocumentOrigin origin)
    {
        (string Name, string Value)[] facts = [("Model", origin.Model), ("Request", origin.Request), ("Engine", origin.Engine)];
        return $"<footer>\n{Terms(facts.Where(fact => fact.Value.Length > 0))}"
            + $"<details><summary>Model file</summary>\n{Element("pre", origin.ModelText)}</details></footer>\n";
    }

    private static string Values(ValueList list)
    {
        int columns = list.Items.Any(item => item.About.Length > 0) ? 3 : 2;
        string[] headings = ["name", "value", "meaning"];
        return Table(
            new("", headings[..columns], list.Items.Select(item => new[] { item.Label, item.Text, item.About }[..columns])),
            " class=\"values\"");
    }

    private static string Table(DocumentTable table, string attributes = "")
    {
        int keys = table.RowHeadings;
        string spanner = table.Spanner.Length == 0 ? "" : $"<tr>{string.Concat(Enumerable.Repeat("<td></td>", keys))}"
            + $"<th colspan=\"{table.Headings.Length - keys}\">{Escape(table.Spanner)}</th></tr>";
        return Table(attributes, $"{spanner}<tr>{Headings(table.Headings, "col")}</tr>", table.Rows.Select(row =>
            $"<tr>{Headings(row[..keys], "row")}{string.Concat(row[keys..].Select(cell => $"<td>{Escape(cell)}</td>"))}</tr>\n"));
    }

    /// <summary>Points have columns of equal width, so a shift of half a column puts a value between two of them.</summary>
    private static string Step(StepTable step)
    {
        bool factors = step.Rows.Any(row => row.Factor.Length > 0);
        string factorHeading = factors ? "<th scope=\"col\" class=\"factor\">factor</th>" : "";
        return Table(
            step.AtPoints ? $" class=\"sheet points\" style=\"--w: {step.WidestCell}.5ch\"" : " class=\"sheet\"",
            $"<tr><th>{Escape(step.Corner)}</th>{Headings(step.Headings, "col")}{factorHeading}</tr>",
            step.Rows.Select(row => (row.Ruled ? "<tr class=\"ruled\">" : "<tr>") + Headings([row.Name], "row")
                + string.Concat(row.Cells.Select(Escape).Select(cell =>
                    row.BetweenPoints ? $"<td><span>{cell}</span></td>" : $"<td>{cell}</td>"))
                + (row.BetweenPoints ? "<td></td>" : "")
                + (factors ? $"<td class=\"factor\">{Escape(row.Factor)}</td>" : "") + "</tr>\n"));
    }

    private static string Headings(IEnumerable<string> texts, string scope) =>
        string.Concat(texts.Select(text => $"<th scope=\"{scope}\">{Escape(text)}</th>"));

    private static string Table(string attributes, string head, IEnumerable<string> rows) =>
        $"<div class=\"scroll\" tabindex=\"0\"><table{attributes}>\n<thead>{head}</thead>\n"
        + $"<tbody>\n{string.Concat(rows)}</tbody></table></div>\n";
}
