using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Sweeps.Results;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace ClusterSolver.Reporting.Tables;

/// <summary>A sheet for each panel, with the outputs side by side, and a last sheet of notes.</summary>
internal sealed class WorkbookTable : TableFormat
{
    private const int MostSheets = 1000, LongestName = 31;

    public override string Name => "xlsx";

    public override string MediaType => Workbooks.MediaType;

    public override bool IsBinary => true;

    public override async Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation)
    {
        await using Spreadsheet book = await Workbooks.CreateAsync(output, tables[0].Provenance, cancellation);

        // Excel keeps the name History for itself.
        HashSet<string> taken = new([Workbooks.AboutSheet, "History"], StringComparer.OrdinalIgnoreCase);
        foreach (DesignTable table in tables)
        {
            foreach (int panel in PivotLayout.Offsets(table.Layout.Panels))
            {
                string where = string.Join(' ', table.Layout.Panels.Select(axis => $"{axis.Name}={axis.Show(axis.At(panel))}"));
                await WriteSheetAsync(
                    book, SheetName(where.Length > 0 ? where : table.Grid.Plan.ModelName, taken), table, panel, cancellation);
            }
        }

        await Workbooks.FinishAsync(book, tables[0].Provenance, tables.SelectMany(Notes), cancellation);
    }

    private protected override void Check(TableRequest request, TableGrid grid, PivotLayout layout)
    {
        foreach ((long needed, int most, string what) in new[]
        {
            (PivotLayout.Count(layout.Rows) + 2, Workbooks.MostRows, "rows in a sheet"),
            ((PivotLayout.Count(layout.Across) * grid.Results.Length) + layout.Rows.Length, Workbooks.MostColumns,
                "columns in a sheet"),
            (PivotLayout.Count(layout.Panels), MostSheets, "sheets"),
        })
        {
            if (needed > most)
            {
                throw TooLarge($"An Excel workbook holds at most {most:N0} {what}", needed);
            }
        }

        base.Check(request, grid, layout);
    }

    private static IEnumerable<(string, string)> Notes(DesignTable table, int part) =>
    [
        ("Table", table.Title),
        .. part > 0 ? [("Request", table.Provenance.ToOrigin().Summary)] : ((string, string)[])[],
        .. table.Warnings.Select(warning => ("Warning", warning)),
        .. table.Glossary,
        ("Rounding", table.Request.RoundsData ? table.Rounding : "None."),
        .. table.Notes.Select(note => ("Note", note)),
        .. table.Formulas.Select(formula => ("Fit", string.Join('\n', formula.Lines.Select(line => line.Trim())))),
    ];

    private static string SheetName(string wanted, HashSet<string> taken)
    {
        string legal =
            string.Concat(wanted.Select(c => char.IsControl(c) || char.IsSurrogate(c) || "[]:*?/\\'".Contains(c) ? '_' : c))
                .Trim();
        for (int copy = 1; ; copy++)
        {
            string suffix = copy == 1 ? "" : $" ({copy})",
                name = legal[..Math.Min(legal.Length, LongestName - suffix.Length)] + suffix;
            if (name.Length > 0 && taken.Add(name))
            {
                return name;
            }
        }
    }

    private static DataCell Cell(TableAxis axis, double value) =>
        axis.Column.Kind == ColumnKind.Label ? new(axis.Spell(value)) : Workbooks.Number(value);

    private static DataCell Cell(DesignTable table, TableOutput quantity, int row) =>
        double.IsNaN(quantity.Values[row]) ? table.Gap(quantity, row) is { Length: > 0 } gap ? new(gap) : default
        : quantity.Column.Kind == ColumnKind.Label ? new(quantity.DataText(row)) : Workbooks.Number(quantity.Data(row));

    private static async Task WriteSheetAsync(
        Spreadsheet book, string name, DesignTable table, int panel, CancellationToken cancellation)
    {
        PivotLayout layout = table.Layout;
        (TableOutput Quantity, int Offset)[] cells =
        [
            .. table.Outputs.SelectMany(_ => PivotLayout.Offsets(layout.Across), (q, offset) => (q, offset)),
        ];
        StyleId left = Workbooks.Bold(book), right = Workbooks.Bold(book, HorizontalAlignment.Right);
        string where = table.Where([.. layout.Fixed, .. layout.Panels], panel);
        string[] keys = [.. layout.Rows.Select(axis => table.Label(axis.Column))];
        List<StyledCell[]> headers = [];
        if (layout.Columns is { } across)
        {
            string corner = table.Label(across.Column);
            keys = keys.Length == 0 ? [corner] : [.. keys[..^1], $"{keys[^1]} \\ {corner}"];
            string Title(TableOutput quantity) => table.Label(quantity.Column) + (where.Length > 0 ? $" at {where}" : "");
            headers.Add(
                [.. keys.Select(_ => default(StyledCell)),
                    .. cells.Select(cell => cell.Offset == 0 ? new StyledCell(Title(cell.Quantity), left) : default)]);
            headers.Add(
                [.. keys.Select(key => new StyledCell(key, right)),
                    .. cells.Select(cell => new StyledCell(Cell(across, across.At(cell.Offset)), right))]);
        }
        else
        {
            headers.AddRange(where.Length > 0 ? [[new(where, left)]] : []);
            headers.Add(
                [.. keys.Concat(cells.Select(cell => table.Label(cell.Quantity)))
                    .Select(heading => new StyledCell(heading, right))]);
        }

        var options = new WorksheetOptions
        {
            FrozenRows = headers.Count,
            FrozenColumns = keys.Length > 0 ? keys.Length : null,
            DefaultColumnWidth = 15
        };
        await book.StartWorksheetAsync(name, options, cancellation);
        foreach (StyledCell[] header in headers)
        {
            await book.AddRowAsync(header, cancellation);
        }

        foreach (int row in PivotLayout.Offsets(layout.Rows).Select(offset => panel + offset))
        {
            StyledCell[] line =
            [
                .. keys.Select((_, key) => key < layout.Rows.Length
                    ? new StyledCell(Cell(layout.Rows[key], layout.Rows[key].At(row)), right) : default),
                .. cells.Select(cell => new StyledCell(Cell(table, cell.Quantity, row + cell.Offset), null)),
            ];
            await book.AddRowAsync(line, cancellation);
        }
    }
}
