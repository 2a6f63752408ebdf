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
        ConcurrentQueue<LineWriter> idleWriters = [];
        ConcurrentQueue<ArrayBufferWriter<byte>> idleBuffers = [];
        await foreach (ArrayBufferWriter<byte> lines in threads.Map(rows.Where(block => block.Count > 0), Format, cancellation))
        {
            await output.WriteAsync(lines.WrittenMemory, cancellation);
            lines.ResetWrittenCount();
            idleBuffers.Enqueue(lines);
        }

        await output.FlushAsync(cancellation);

        ArrayBufferWriter<byte> Format(RowBlock block)
        {
            LineWriter writer = idleWriters.TryDequeue(out LineWriter? free) ? free : new(this, result);
            ArrayBufferWriter<byte> lines = idleBuffers.TryDequeue(out ArrayBufferWriter<byte>? empty) ? empty : new();
            writer.Write(block, lines);
            idleWriters.Enqueue(writer);
            return lines;
        }
    }

    /// <summary>A text as the format writes it.</summary>
    public abstract string Quote(string text);

    /// <summary>Infinity, or no value, as the format writes it.</summary>
    public abstract string NotFinite(double value);

    protected abstract string Header(IReadOnlyList<ResultColumn> columns);

    /// <summary>What stands before and after each cell of a column.</summary>
    protected abstract (string Before, string After) Around(ResultColumn column, bool first, bool last);

    /// <summary>Formats blocks for one thread, in runs of rows whose slots stay in the processor's cache.</summary>
    private sealed class LineWriter(LineRows format, IResultHeader result)
    {
        private const int UsualSlots = 512;

        private readonly CellWriter[] cells =
        [
            .. result.Columns.Select((column, place) =>
                new CellWriter(
                    format, column, format.Around(column, place == 0, place == result.Columns.Count - 1), result.Rows)),
        ];

        private TextSlots slots = new(UsualSlots);

        public void Write(RowBlock block, ArrayBufferWriter<byte> lines)
        {
            int stride = 0;
            foreach ((int column, CellWriter writer) in cells.Index())
            {
                writer.Load(block.Columns[column]);
                stride += writer.Slots;
            }

            int most = Math.Clamp(UsualSlots / stride, 1, ShortestDigits.MostValues);
            slots = slots.Lengths.Length < stride ? new(stride) : slots;
            for (int row = 0; row < block.Count; row += most)
            {
                (int count, int first) = (Math.Min(most, block.Count - row), 0);
                foreach (CellWriter writer in cells)
                {
                    writer.Write(row, count, slots, first, stride);
                    first += writer.Slots;
                }

                slots.JoinInto(lines, count * stride);
            }
        }
    }
}
