using ClusterSolver.Numerics;

namespace ClusterSolver.Sweeps.Results;

/// <summary>
/// Consecutive result rows, by column. Its arrays are exactly <see cref="Count"/> long and belong to the reader.
/// </summary>
public sealed class RowBlock(long firstRow, int count, IReadOnlyList<Array> columns, Tally tally)
{
    /// <summary>The most rows in a block, which keeps its arrays off the large object heap.</summary>
    public const int MostRows = 8192;

    public long FirstRow => firstRow;

    public int Count => count;

    /// <summary>A double[] for each column of numbers or labels, and a string[] for each of text.</summary>
    public IReadOnlyList<Array> Columns => columns;

    /// <summary>The points that went into these rows. The tallies of all blocks add up to the sweep's.</summary>
    public Tally Tally => tally;

    public double[] NumbersIn(int column) => (double[])columns[column];

    public string[] TextsIn(int column) => (string[])columns[column];

    /// <summary>One cell as result files write it.</summary>
    public string Cell(int row, int column, ResultColumn heading) => heading.Kind switch
    {
        ColumnKind.Text => TextsIn(column)[row],
        ColumnKind.Label when !double.IsNaN(NumbersIn(column)[row]) => heading.Labels[(int)NumbersIn(column)[row]],
        _ => Numbers.Text(NumbersIn(column)[row]),
    };

    /// <summary>The same block without its first rows.</summary>
    public RowBlock Skip(int rows) => new(
        firstRow + rows, count - rows,
        [.. columns.Select(c => c is double[] numbers ? numbers[rows..] : (Array)((string[])c)[rows..])], tally);
}
