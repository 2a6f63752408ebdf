using ClusterSolver.DesignTables.Pivots;

namespace ClusterSolver.Reporting.Tables;

/// <summary>What the formats that people read have in common.</summary>
internal static class Prose
{
    /// <summary>The paragraphs below a table.</summary>
    public static IEnumerable<string> Notes(DesignTable table) =>
        new[] { string.Join(' ', table.Glossary.Select(term => $"{term.Name}: {term.Meaning.TrimEnd('.')}.")), table.Rounding }
            .Concat(table.Notes).Where(note => note.Length > 0);

    public static string Origin(DesignTable table) =>
        $"{table.Provenance.ComputedBy}: {table.Provenance.Model} {table.Provenance.Request}";

    /// <summary>The sections, each cut into as many as it takes to keep within so many characters.</summary>
    public static IEnumerable<TableBlock> Narrowed(DesignTable table, int width, int gap)
    {
        foreach (TableBlock section in table.Blocks())
        {
            string[][] rows = [.. section.Rows];
            int[] widths =
            [
                .. section.Headings.Select(
                    (heading, column) => gap + Math.Max(heading.Length, rows.Max(row => row[column].Length))),
            ];
            for (int first = section.Keys, beyond; first < widths.Length; first = beyond)
            {
                int used = widths[..section.Keys].Sum() + widths[first];
                for (beyond = first + 1; beyond < widths.Length && (used += widths[beyond]) <= width;)
                {
                    beyond++;
                }

                Range shown = first..beyond;
                string[] Cut(string[] cells) => [.. cells[..section.Keys], .. cells[shown]];
                string title = first > section.Keys ? $"{section.Title} (continued)".Trim() : section.Title;
                yield return section with { Title = title, Headings = Cut(section.Headings), Rows = rows.Select(Cut) };
            }
        }
    }

    /// <summary>The headings in one line, with the axis across the top named in the corner, as in "k \ beta".</summary>
    public static string[] Corner(TableBlock section) => section.Spanner.Length == 0 ? section.Headings :
    [
        .. section.Headings.Select((heading, column) =>
            section.Keys == 0 ? $"{section.Spanner} = {heading}" : column == section.Keys - 1 ? $"{heading} \\ {section.Spanner}"
                : heading),
    ];

    public static IEnumerable<string> Wrap(string text, int width)
    {
        string line = "";
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + word.Length >= width)
            {
                yield return line;
                line = "";
            }

            line += line.Length > 0 ? $" {word}" : word;
        }

        yield return line;
    }
}
