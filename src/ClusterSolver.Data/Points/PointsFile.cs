using ClusterSolver.Models;
using ClusterSolver.Models.Yaml;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Data.Points;

/// <summary>Reads one case for each row of a CSV file or a workbook, as spreadsheets save them.</summary>
internal sealed class PointsFile
{
    private const int MostSheets = 32, MostLeadingRows = 5;

    private readonly Headings headings;
    private readonly PointsOptions options;
    private readonly ColumnChoices choices;
    private readonly FileNotes remarks;

    private PointsFile(string name, Headings headings, PointsOptions options) =>
        (this.headings, this.options, choices, remarks) = (headings, options, new(options, headings), new(name));

    /// <summary>The points, with parameters in the model's units under their own names, and the notes on reading them.</summary>
    /// <exception cref="InputException">The file is wrong.</exception>
    public static PointList Parse(ArraySegment<byte> bytes, string name, Headings headings, PointsOptions options)
    {
        var file = new PointsFile(name, headings, options);
        bool workbook = Workbook.Recognises(bytes);
        (bytes, bool guessed) = workbook ? (bytes, false) : TextFile.ToUtf8(bytes, name);
        if (guessed)
        {
            file.remarks.Note("it is not UTF-8, so it is read as Windows-1252. If its text is garbled, save it as CSV UTF-8.");
        }

        try
        {
            return file.Read(workbook ? file.InWorkbook(Workbook.Sheets(bytes)) : file.InText(bytes));
        }
        catch (InputException refused)
        {
            throw new InputException([.. refused.Problems.Select(problem => $"{name}: {problem}")]) { Field = "points" };
        }
    }

    private static string Quote(IEnumerable<RowSource> sheets) =>
        string.Join(", ", sheets.Select(s => $"'{Names.Brief(s.Name!)}'"));

    private Header InText(ArraySegment<byte> utf8) => options.Sheet is null ? Best(Find(DelimitedText.Readings(utf8)))
        : throw new InputException("this is a text file, which has no sheets. Leave out option \"sheet\".");

    private Header InWorkbook(List<RowSource> sheets)
    {
        if (options.Sheet is { } typed)
        {
            string[] names = [.. sheets.Select(sheet => sheet.Name!.Trim())];
            return Names.Match(typed.Trim(), names) is { } name ? Best(Find([sheets[Array.IndexOf(names, name)]]))
                : throw new InputException($"there is no sheet '{Names.Brief(typed)}'. {Names.Offer(typed, names)}");
        }

        Header[] found = Find(sheets.Take(MostSheets).Where(sheet => !sheet.IsHidden));
        RowSource[] serving = [.. found.Where(header => header.NamesParameters).Select(header => header.Source)];
        if (serving.Length > 1)
        {
            remarks.Warn($"only the sheet {Quote(serving[..1])} is read, but there are parameters on {Quote(serving[1..])} too. "
                + "Choose with option \"sheet\".");
        }
        else if (serving.Length == 1 && sheets.Count > 1)
        {
            remarks.Note($"the sheet {Quote(serving)} is read, of {sheets.Count}.");
        }

        return Array.Find(found, header => header.NamesParameters) ?? Best(found);
    }

    private Header[] Find(IEnumerable<RowSource> sheets) => [.. sheets.Select(sheet => Header.Find(sheet, headings, choices))];

    private Header Best(Header[] found)
    {
        Header? best =
            found.MaxBy(header => (header.Score, header.Fault is not null && header.Score == 0, header.Row.Cells.Length));
        if (best is { Score: > 0 })
        {
            return best;
        }

        if (best?.Fault is null && found.Any(header => header.Source.Rows.Any()))
        {
            // If a chosen heading is missing, report that, since it is the likelier cause.
            string[] widest = [.. best!.Row.Texts.DefaultIfEmpty("")];
            choices.Find(widest);
            throw new InputException($"{headings.NoneFound(widest)} Or say what each column sets, with option \"column\".");
        }

        throw best?.Fault ?? new InputException("the file is empty.");
    }

    private PointList Read(Header header)
    {
        using IEnumerator<SourceRow> rows = header.Source.Rows.GetEnumerator();
        SourceRow[] above = [.. Rest().Take(header.Above + 1).SkipLast(1)], leading = [.. Rest().Take(MostLeadingRows)];
        var layout = new ColumnLayout(header.Row, above, leading, headings, choices, remarks);
        SheetMarkup markup = header.Source.Markup.Value;
        if (above.Any(row => !layout.UnitRows.Contains(row.Number)))
        {
            remarks.Note($"the headings are in row {header.Row.Number}, and what is above them is not read.");
        }

        var others = new OtherRows(layout, headings, markup, remarks);
        PointColumn[] columns =
            new PointTable(layout, header.Source, remarks).Read(leading.Concat(Rest()).Where(row => !others.Take(row)));
        DescribeColumns(layout, markup);
        IEnumerable<(string Place, IEnumerable<string> Texts)> unread =
        [
            ("the sheet's name", [header.Source.Name ?? ""]),
            .. above.Concat(others.Texts).Select(row => ($"row {row.Number}", row.Texts)),
            .. columns.Where(column => column.Texts is [_, ..] && headings.Named(column.Name) is null)
                .Select(column => ($"the column '{Names.Brief(column.Name)}'", column.Texts!.Take(1).Where(IsUnit))),
        ];
        unread.SelectMany(text => Mentions.Warnings(text.Place, text.Texts, layout, headings)).Take(10).ToList()
            .ForEach(warning => remarks.Warn(warning));
        return new(columns) { Notes = [.. remarks.All] };

        bool IsUnit(string text) => headings.Model.Scope.Units is not null && WrittenUnit.MeasureOf(text) is not null;

        IEnumerable<SourceRow> Rest()
        {
            while (rows.MoveNext())
            {
                yield return rows.Current;
            }
        }
    }

    private void DescribeColumns(ColumnLayout layout, SheetMarkup markup)
    {
        List<string> uses = [];
        for (int column = 0; column < layout.Titles.Length; column++)
        {
            if (layout.Readers[column] is { } reader)
            {
                uses.Add(reader.Describe(layout.Titles[column]));
                remarks.OnHeadings.AddRange(reader.Doubt(layout.Titles[column]) is { } doubt ? [doubt] : []);
                if (markup.HiddenColumns.Exists(hidden => hidden.First <= column && column <= hidden.Last))
                {
                    remarks.Warn($"column {RowSource.Letters(column)} is hidden, but {uses[^1]}.");
                }
            }
        }

        remarks.Note($"{string.Join(", ", uses)}.");
    }
}
