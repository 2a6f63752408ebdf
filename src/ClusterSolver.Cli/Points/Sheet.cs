namespace ClusterSolver.Cli.Points;

/// <summary>
/// A row that is not blank, with its number as a spreadsheet shows it. A cell is a string, or a double from a workbook.
/// </summary>
internal readonly record struct SheetRow(long Number, object[] Cells);

/// <summary>
/// One way to read a file as rows: a sheet of a workbook, or text cut at one separator. The rows can be read again.
/// </summary>
internal sealed record Sheet(IEnumerable<SheetRow> Rows, string? Name = null, char? Separator = null)
{
    public static bool IsBlank(object cell) => cell is string text && string.IsNullOrWhiteSpace(text);

    /// <summary>A row's cells up to the last that holds anything.</summary>
    public static object[] Trimmed(object[] cells) =>
        Array.FindLastIndex(cells, cell => !IsBlank(cell)) + 1 is var length && length == cells.Length ? cells : cells[..length];

    /// <summary>A, B, ... Z, AA, for a place from 0.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
