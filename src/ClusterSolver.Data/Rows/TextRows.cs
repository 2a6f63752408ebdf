using System.Text;
using ClusterSolver.Documents.Text;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Data.Rows;

/// <summary>Aligned columns for a terminal. The first rows set the widths, which later rows can only widen.</summary>
internal sealed class TextRows : RowFormat
{
    private const int RowsToMeasure = 1000;

    public override string Name => "text";

    public override string Extension => ".txt";

    public override string MediaType => "text/plain; charset=utf-8";

    public override async Task WriteAsync(
        IResultHeader result, IAsyncEnumerable<RowBlock> rows, Stream output, ComputeThreads threads,
        CancellationToken cancellation)
    {
        var columns = new AlignedColumns([.. result.Columns.Select(column => column.Kind == ColumnKind.Number)]);
        List<string[]> waiting = [[.. result.Columns.Select(column => column.Heading)]];
        await foreach (RowBlock block in rows.WithCancellation(cancellation))
        {
            waiting.AddRange(Enumerable.Range(0, block.Count)
                .Select(row => result.Columns.Select((column, place) => block.Cell(row, place, column)).ToArray()));
            if (waiting.Count > RowsToMeasure)
            {
                await WriteWaiting();
            }
        }

        await WriteWaiting();
        await output.FlushAsync(cancellation);

        async Task WriteWaiting()
        {
            await output.WriteAsync(Encoding.UTF8.GetBytes(columns.Lines(waiting)), cancellation);
            waiting.Clear();
        }
    }

    private protected override double BytesPerCell(ResultColumn column) => base.BytesPerCell(column) + 4;
}
