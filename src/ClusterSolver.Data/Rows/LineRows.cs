using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Data.Rows;

/// <summary>A format with one line for each row, whose blocks can therefore be formatted in parallel.</summary>
internal abstract class LineRows : RowFormat
{
    public sealed override async Task WriteAsync(
        IResultHeader result, IAsyncEnumerable<RowBlock> rows, Stream output, ComputeThreads threads,
        CancellationToken cancellation)
    {
        await output.WriteAsync(Encoding.UTF8.GetBytes(Header(result.Columns)), cancellation);
        ConcurrentQueue<CellWriter[]> idleWriters = [];
        ConcurrentQueue<ArrayBufferWriter<byte>> idleBuffers = [];
        await foreach (ArrayBufferWriter<byte> lines in threads.Map(rows, Format, cancellation))
        {
            await output.WriteAsync(lines.WrittenMemory, cancellation);
            lines.ResetWrittenCount();
            idleBuffers.Enqueue(lines);
        }

        await output.FlushAsync(cancellation);

        ArrayBufferWriter<byte> Format(RowBlock block)
        {
            CellWriter[] writers = idleWriters.TryDequeue(out CellWriter[]? free) ? free : Writers(result);
            ArrayBufferWriter<byte> lines = idleBuffers.TryDequeue(out ArrayBufferWriter<byte>? empty) ? empty : new();
            WriteLines(block, writers, lines);
            idleWriters.Enqueue(writers);
            return lines;
        }
    }

    /// <summary>A text as the format spells it.</summary>
    public abstract string Quote(string text);

    /// <summary>Infinity, or no value, as the format spells it.</summary>
    public abstract string NotFinite(double value);

    protected abstract string Header(IReadOnlyList<ResultColumn> columns);

    /// <summary>What stands before and after each cell of a column.</summary>
    protected abstract (string Before, string After) Around(ResultColumn column, bool first, bool last);

    private static void WriteLines(RowBlock block, CellWriter[] writers, ArrayBufferWriter<byte> lines)
    {
        int room = 0;
        for (int column = 0; column < writers.Length; column++)
        {
            room += writers[column].Load(block.Columns[column]);
        }

        for (int row = 0; row < block.Count; row++)
        {
            int needed = room;
            foreach (CellWriter writer in writers)
            {
                needed += writer.Prepare(row);
            }

            Span<byte> line = lines.GetSpan(needed);
            int length = 0;
            foreach (CellWriter writer in writers)
            {
                length += writer.Write(row, line[length..]);
            }

            lines.Advance(length);
        }
    }

    private CellWriter[] Writers(IResultHeader result) =>
    [
        .. result.Columns.Select((column, place) =>
            new CellWriter(this, column, Around(column, place == 0, place == result.Columns.Count - 1), result.Rows)),
    ];
}
