using ClusterSolver.Documents.Text;

namespace ClusterSolver.Documents;

/// <summary>One quantity of a table's items: its heading, its name in JSON, and its raw value.</summary>
public sealed record TableField<T>(string Name, string Unit, string Key, Func<T, double> Value)
{
    /// <summary>The text of a cell. By default it is the value to six digits.</summary>
    public Func<T, string> Text { get; init; } = item => NumberText.Text(Value(item));
}

/// <summary>A table of texts for reading, which may also hold the raw values for JSON.</summary>
public sealed record DocumentTable(string Title, string[] Headings, IEnumerable<string[]> Rows) : DocumentPart
{
    /// <summary>How many columns at the left name the rows.</summary>
    public int RowHeadings { get; init; } = 1;

    /// <summary>The columns that hold words, which plain text aligns left.</summary>
    public IReadOnlyList<int> WordColumns { get; init; } = [0];

    /// <summary>A heading over all the columns of values.</summary>
    public string Spanner { get; init; } = "";

    /// <summary>Whether it is a design table's grid, which plain text rules and splits to fit the line.</summary>
    public bool IsGrid { get; init; }

    /// <summary>Whether HTML hides it until its title is clicked.</summary>
    public bool Collapsed { get; init; }

    /// <summary>Its title beside figures. A card on the web page shows only the first table that has one.</summary>
    public string? CardTitle { get; init; }

    /// <summary>What JSON holds under the key. See <see cref="DataFields"/> for the types.</summary>
    public object? Values { get; init; }

    /// <summary>The headings in one line, with the spanner in the corner, as in "k \ beta".</summary>
    internal string[] FlatHeadings => Spanner.Length == 0 ? Headings :
    [
        .. Headings.Select((heading, column) =>
            RowHeadings == 0 ? $"{Spanner} = {heading}" : column == RowHeadings - 1 ? $"{heading} \\ {Spanner}" : heading),
    ];

    public static string Heading(string name, string unit) => unit.Length > 0 ? $"{name} [{unit}]" : name;

    /// <summary>A row for each item, which is an object in JSON. The extra rows are only for reading.</summary>
    public static DocumentTable Of<T>(string title, IEnumerable<T> items, TableField<T>[] fields, params string[][] extra) => new(
        title, [.. fields.Select(field => Heading(field.Name, field.Unit))],
        items.Select(item => Array.ConvertAll(fields, field => field.Text(item))).Concat(extra))
    {
        Values = items.Select(item => new DataFields(fields.Select(field => (field.Key, (object?)field.Value(item))))),
    };

    /// <summary>Splits the table into tables of at most so many characters a line. Each repeats the row headings.</summary>
    internal IEnumerable<DocumentTable> Split(int width, int gap)
    {
        string[][] rows = [.. Rows];
        int[] widths = [.. Headings.Select((name, column) => gap + Math.Max(name.Length, rows.Max(row => row[column].Length)))];
        for (int first = RowHeadings, end; first < widths.Length; first = end)
        {
            int used = widths[..RowHeadings].Sum() + widths[first];
            for (end = first + 1; end < widths.Length && (used += widths[end]) <= width;)
            {
                end++;
            }

            Range shown = first..end;
            string[] Cut(string[] cells) => [.. cells[..RowHeadings], .. cells[shown]];
            string title = first > RowHeadings ? $"{Title} (continued)".Trim() : Title;
            yield return this with { Title = title, Headings = Cut(Headings), Rows = rows.Select(Cut) };
        }
    }
}

/// <summary>One step of a calculation by hand, with a quantity in each row.</summary>
/// <param name="Corner">The heading of the rows' names.</param>
/// <param name="Headings">The headings of the values.</param>
/// <param name="AtPoints">Whether the columns are points along a member, so that values can stand between them.</param>
/// <param name="Rows">The quantities.</param>
public sealed record StepTable(string Corner, IReadOnlyList<string> Headings, bool AtPoints, StepRow[] Rows) : DocumentPart
{
    internal int WidestCell => Rows.SelectMany(row => row.Cells).Concat(Headings).Max(cell => cell.Length);
}

/// <summary>A row whose cells are multiples of a common factor, if it has one. A ruled row has a line above it.</summary>
public sealed record StepRow(string Name, string[] Cells, string Factor, bool BetweenPoints, bool Ruled);
