using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClusterSolver.Models;
using ExcelDataReader;

namespace ClusterSolver.Cli.Points;

/// <summary>Reads an Excel workbook. A formula gives the value that was last saved with it.</summary>
internal static class Workbook
{
    private const int MostSheets = 32, MostRows = 1 << 20, MostColumns = 1 << 14;

    /// <summary>Whether the bytes begin as a zip archive or an older Excel file does.</summary>
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The visible sheets.</summary>
    /// <exception cref="InputException">It is damaged, or unpacks to too much.</exception>
    public static List<Sheet> Sheets(ArraySegment<byte> bytes) => Guard(() =>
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
        List<Sheet> sheets = [];
        for (int place = 0; place < Math.Min(reader.ResultsCount, MostSheets); place++, reader.NextResult())
        {
            if (reader.VisibleState is null or "visible")
            {
                sheets.Add(new(Rows(bytes, place), reader.Name));
            }
        }

        return sheets;
    });

    private static MemoryStream Stream(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static IEnumerable<SheetRow> Rows(ArraySegment<byte> bytes, int place)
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

        for (long number = 1; Guard(() => reader.Read() ? Cells(reader) : null) is { } cells; number++)
        {
            if (cells.Length > 0)
            {
                yield return new(number, cells);
            }
        }
    }

    private static object[] Cells(IExcelDataReader reader)
    {
        object[] cells = new object[reader.FieldCount];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column) switch
            {
                null => "",
                double share when ShowsPercent(reader.GetNumberFormatString(column)) => new Percentage(share),
                double number => number,
                DateTime date =>
                    date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                bool truth => truth ? "TRUE" : "FALSE",
                var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
            };
        }

        return Sheet.Trimmed(cells);
    }

    /// <summary>A % sign in quotes or after a backslash is only a label, and does not scale the number.</summary>
    private static bool ShowsPercent(string? format) => format is not null && format.Contains('%', StringComparison.Ordinal)
        && format.Replace("\\%", "", StringComparison.Ordinal).Split('"').Where((_, place) => place % 2 == 0)
            .Any(part => part.Contains('%', StringComparison.Ordinal));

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

/// <summary>A workbook's number that is shown as a percentage, so that a heading's [%] must not scale it again.</summary>
internal sealed record Percentage(double Share)
{
    public override string ToString() => $"{Numbers.Rounded(Share * 100, 15)}%";
}
