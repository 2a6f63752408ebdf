namespace ClusterSolver.Documents.Renderers;

/// <summary>A section as the web page receives it. These property names are part of the page's routes.</summary>
public sealed record Card(string Title, string[] Drawings, string Note, CardTable? Table);

public sealed record CardTable(string Title, string Spanner, string[] Headings, int Keys, IEnumerable<string[]> Rows)
{
    public static CardTable Of(DocumentTable table) =>
        new(table.CardTitle ?? table.Title, table.Spanner, table.Headings, table.RowHeadings, table.Rows);
}

public static class CardRenderer
{
    /// <summary>A card for each section that has drawings, which are so many pixels wide.</summary>
    public static Card[] Render(Document document, double width) =>
    [
        .. from section in document.Parts.OfType<PartGroup>()
           let parts = DocumentPart.Flatten(section.Parts)
           let drawings = parts.OfType<Figures>().SelectMany(figures => figures.Draw(width)).ToArray()
           let notes = parts.OfType<Paragraphs>().Where(part => part.Kind == TextKind.Note).SelectMany(part => part.Texts)
           let tables = parts.OfType<DocumentTable>().Where(table => table.CardTitle is not null)
           where drawings.Length > 0
           select new Card(section.Title, drawings, string.Join(' ', notes), tables.Select(CardTable.Of).FirstOrDefault()),
    ];
}
