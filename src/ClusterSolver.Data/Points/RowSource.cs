using ClusterSolver.Numerics;

namespace ClusterSolver.Data.Points;

/// <summary>
/// A row that is not blank, with its number as a spreadsheet shows it. A cell is a string, or from a workbook a double, a
/// <see cref="Percentage"/> or a <see cref="LabelledNumber"/>. A cell with an error is empty.
/// </summary>
internal readonly record struct SourceRow(long Number, object[] Cells)
{
    public object this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The cells that hold anything, as texts.</summary>
    public IEnumerable<string> Texts => Cells.Where(cell => !RowSource.IsBlank(cell)).Select(cell => RowSource.Text(cell).Trim());
}

/// <summary>
/// One way to read a file as rows: a sheet of a workbook, or text cut at one separator. The rows can be read again.
/// </summary>
internal sealed record RowSource(IEnumerable<SourceRow> Rows, string? Name = null, char? Separator = null)
{
    public bool IsHidden { get; init; }

    public Lazy<SheetMarkup> Markup { get; init; } = new(() => new());

    public static bool IsBlank(object cell) => cell is string text && string.IsNullOrWhiteSpace(text);

    public static bool IsNumber(object cell) => cell is not string text || ClusterSolver.Sweeps.Axes.Cells.Read(text) is not null;

    public static string Text(object cell) => cell is double number ? Numbers.Text(number) : cell.ToString()!;

    /// <summary>A row's cells up to the last that holds anything.</summary>
    public static object[] Trimmed(object[] cells) =>
        Array.FindLastIndex(cells, cell => !IsBlank(cell)) + 1 is var length && length == cells.Length ? cells : cells[..length];

    /// <summary>A, B, ... Z, AA, for a place from 0.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
