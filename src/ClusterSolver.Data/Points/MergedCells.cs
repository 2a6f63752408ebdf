using ExcelDataReader;

namespace ClusterSolver.Data.Points;

/// <summary>Gives each row that a merged cell spans its value. A number fills its columns too, but a text does not.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly Queue<CellRange> ahead = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, object Value)> open = [];

    /// <summary>Takes each row in turn, counting from 0. A row with nothing of its own stays blank.</summary>
    public void Fill(int row, object[] cells)
    {
        open.RemoveAll(merged => merged.Range.ToRow < row);
        while (ahead.TryPeek(out CellRange? range) && range.FromRow <= row)
        {
            ahead.Dequeue();
            open.Add((range, cells.ElementAtOrDefault(range.FromColumn) ?? ""));
        }

        foreach ((CellRange range, object value) in open.Count == 0 || cells.All(RowSource.IsBlank) ? [] : open)
        {
            for (int column = Math.Max(range.FromColumn, 0); column <= Math.Min(range.ToColumn, cells.Length - 1); column++)
            {
                cells[column] = column == range.FromColumn || value is not string ? value : cells[column];
            }
        }
    }
}
