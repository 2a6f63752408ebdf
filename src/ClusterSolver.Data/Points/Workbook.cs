using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClusterSolver.Models;
using ExcelDataReader;

namespace ClusterSolver.Data.Points;

/// <summary>Reads an Excel workbook. A formula gives the value that was last saved with it.</summary>
internal static class Workbook
{
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    /// <summary>Whether the bytes begin as a zip archive or an older Excel file does.</summary>
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheets, which are read only when they are asked for.</summary>
    /// <exception cref="InputException">It is damaged, or unpacks to too much.</exception>
    public static List<RowSource> Sheets(ArraySegment<byte> bytes) => Guard(() =>
    {
        if (bytes[0] != 'P')
        {
            throw new InputException("this is an older .xls workbook, or has a password. Save it as .xlsx or CSV, without one.");
        }

        // The runtime unpacks no more of a part than its declared length.
        using (var archive = new ZipArchive(Stream(bytes)))
        {
            if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Limits.WorkbookBytes)
            {
                throw new InputException(
                    $"the workbook unpacks to more than the limit of {Limits.WorkbookBytes >> 20} MiB. Save the sheet as CSV.");
            }
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(Stream(bytes));
        List<RowSource> sheets = [];
        for (int place = 0; place < reader.ResultsCount; place++, reader.NextResult())
        {
            (string name, bool hidden) = (reader.Name, reader.VisibleState is not (null or "visible"));
            var markup = new Lazy<SheetMarkup>(() => Guard(() => Markup(bytes, name)));
            sheets.Add(new(Rows(bytes, place, markup), name) { IsHidden = hidden, Markup = markup });
        }

        return sheets;
    });

    private static MemoryStream Stream(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static SheetMarkup Markup(ArraySegment<byte> bytes, string sheet)
    {
        using var archive = new ZipArchive(Stream(bytes));
        return SheetMarkup.Read(archive, sheet);
    }

    private static IEnumerable<SourceRow> Rows(ArraySegment<byte> bytes, int place, Lazy<SheetMarkup> markup)
    {
        using IExcelDataReader reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(Stream(bytes)));
        for (int skipped = 0; skipped < place; skipped++)
        {
            Guard(reader.NextResult);
        }

        (int rows, int columns) = Guard(() => (reader.RowCount, reader.FieldCount));
        if (rows > MostRows || columns > MostColumns || (long)rows * columns > 4L * Limits.ListedCells)
        {
            throw new InputException($"the sheet spans {rows:N0} rows and {columns:N0} columns, which is past the limit. "
                + "Copy the list to a new workbook.");
        }

        var merged = new MergedCells(reader.MergeCells ?? []);
        ILookup<int, int> valueless = markup.Value.Valueless.ToLookup(cell => cell.Row, cell => cell.Column);
        Dictionary<string, NumberFormat> formats = [];
        for (int number = 1; Guard(() => reader.Read() ? Cells(reader, formats) : null) is { } cells; number++)
        {
            foreach (int column in valueless[number].Where(column => column >= 0 && column < cells.Length))
            {
                cells[column] = "";
            }

            merged.Fill(number - 1, cells);
            if (RowSource.Trimmed(cells) is var trimmed && (trimmed.Length > 0 || valueless.Contains(number)))
            {
                yield return new(number, trimmed);
            }
        }
    }

    private static object[] Cells(IExcelDataReader reader, Dictionary<string, NumberFormat> formats)
    {
        object[] cells = new object[reader.FieldCount];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column) switch
            {
                null => "",
                double number => Format(reader.GetNumberFormatString(column) ?? "").Cell(number),
                DateTime date =>
                    date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                bool truth => truth ? "TRUE" : "FALSE",
                var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
            };
        }

        return cells;

        NumberFormat Format(string code) =>
            formats.TryGetValue(code, out NumberFormat? known) ? known : formats[code] = NumberFormat.Parse(code);
    }

    /// <summary>A damaged workbook can raise almost any exception in the libraries beneath.</summary>
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException("this is not an Excel workbook, or it is damaged. Save it again as .xlsx or CSV.");
        }
    }
}
