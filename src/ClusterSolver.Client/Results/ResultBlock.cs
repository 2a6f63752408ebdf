using System.Globalization;
using System.Runtime.InteropServices;

namespace ClusterSolver.Client;

/// <summary>Consecutive result rows, by column. It stays valid for as long as it is kept.</summary>
public sealed class ResultBlock
{
    private readonly Wire.Block block;

    internal ResultBlock(IReadOnlyList<ColumnInfo> columns, Wire.Block block) => (Columns, this.block) = (columns, block);

    /// <summary>The headings.</summary>
    public IReadOnlyList<ColumnInfo> Columns { get; }

    /// <summary>The index of its first row in the whole result.</summary>
    public long FirstRow => block.FirstRow;

    /// <summary>How many rows it holds.</summary>
    public int Count => block.RowCount;

    /// <summary>One row, counted from the start of this block.</summary>
    public ResultRow this[int row] =>
        row >= 0 && row < Count ? new(this, row) : throw new ArgumentOutOfRangeException(nameof(row));

    /// <summary>
    /// A column of numbers, with NaN for no value. For labels it holds places in <see cref="ColumnInfo.Labels"/>.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such column, or it holds text.</exception>
    public ReadOnlySpan<double> Numbers(string column) =>
        PlaceOf(column) is var at && Columns[at].Kind != CellKind.Text ? NumbersAt(at)
        : throw new ArgumentException($"The column '{column}' holds text, not numbers.", nameof(column));

    internal string Text(string column, int row)
    {
        int at = PlaceOf(column);
        if (Columns[at].Kind == CellKind.Text)
        {
            return block.Columns[at].Texts[row];
        }

        double value = NumbersAt(at)[row];
        return double.IsNaN(value) ? ""
            : Columns[at].Kind == CellKind.Label ? Columns[at].Labels[(int)value]
            : double.IsInfinity(value) ? (value > 0 ? "inf" : "-inf")
            : (value + 0.0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
    }

    private ReadOnlySpan<double> NumbersAt(int column) => MemoryMarshal.Cast<byte, double>(block.Columns[column].Numbers.Span);

    private int PlaceOf(string column)
    {
        for (int at = 0; at < Columns.Count; at++)
        {
            if (Columns[at].Name == column)
            {
                return at;
            }
        }

        throw new ArgumentException(
            $"There is no column '{column}'. The columns are {string.Join(", ", Columns.Select(known => known.Name))}.",
            nameof(column));
    }
}

/// <summary>One row of a result.</summary>
public readonly struct ResultRow
{
    private readonly ResultBlock block;
    private readonly int row;

    internal ResultRow(ResultBlock block, int row) => (this.block, this.row) = (block, row);

    /// <summary>Its place in the whole result, from 0.</summary>
    public long Index => block.FirstRow + row;

    /// <summary>The headings.</summary>
    public IReadOnlyList<ColumnInfo> Columns => block.Columns;

    /// <summary>A number, or NaN where there is no value. The column <c>status</c> then tells why.</summary>
    /// <exception cref="ArgumentException">There is no such column, or it holds text.</exception>
    public double this[string column] => block.Numbers(column)[row];

    /// <summary>Any cell as result files spell it: a label, a text or a number, or an empty string for no value.</summary>
    /// <exception cref="ArgumentException">There is no such column.</exception>
    public string Text(string column) => block.Text(column, row);
}
