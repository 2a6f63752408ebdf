using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace ClusterSolver.Data.Parquet;

/// <summary>One column of the row group being gathered, as data pages. Field numbers are those of parquet.thrift.</summary>
internal abstract class ColumnChunk(string name, bool isText)
{
    private const int Plain = 0, Levels = 3, DictionaryCodes = 8;

    private readonly ArrayBufferWriter<byte> pages = new(), lead = new(), head = new();
    private int[] codes = [];
    private int rows, nulls;
    private bool coded;

    public int Bytes => pages.WrittenCount;

    private int PhysicalType => isText ? 6 : 5;

    /// <summary>The least and greatest value, where they are kept.</summary>
    protected virtual (double Least, double Greatest)? Extremes => null;

    /// <summary>Adds one block's cells as a page.</summary>
    public abstract void Add(Array cells);

    public void Describe(ThriftWriter schema)
    {
        const int Optional = 1, Utf8 = 0;
        schema.Begin().Int32(1, PhysicalType).Int32(3, Optional).Text(4, name);
        if (isText)
        {
            schema.Int32(6, Utf8).Struct(10).Struct(1).End().End();
        }

        schema.End();
    }

    /// <summary>Writes the chunk at this place in the file, describes it in the footer, and returns its length.</summary>
    public async Task<long> FlushAsync(Stream output, long offset, ThriftWriter footer, CancellationToken cancellation)
    {
        head.ResetWrittenCount();
        if (coded)
        {
            lead.ResetWrittenCount();
            int count = WriteDictionary(lead);
            PageHeader(head, 2, lead.WrittenCount).Struct(7).Int32(1, count).Int32(2, Plain).End().End();
            head.Write(lead.WrittenSpan);
            await output.WriteAsync(head.WrittenMemory, cancellation);
        }

        await output.WriteAsync(pages.WrittenMemory, cancellation);
        long length = head.WrittenCount + (long)pages.WrittenCount;
        Describe(footer, offset, length);
        pages.ResetWrittenCount();
        (rows, nulls, coded) = (0, 0, false);
        Reset();
        return length;
    }

    protected static void WriteText(ArrayBufferWriter<byte> bytes, string text)
    {
        Span<byte> room = bytes.GetSpan(sizeof(int) + (3 * text.Length));
        int length = Encoding.UTF8.GetBytes(text, room[sizeof(int)..]);
        BinaryPrimitives.WriteInt32LittleEndian(room, length);
        bytes.Advance(sizeof(int) + length);
    }

    /// <summary>Writes the dictionary's values and returns their count.</summary>
    protected abstract int WriteDictionary(ArrayBufferWriter<byte> bytes);

    protected virtual void Reset()
    {
    }

    protected Span<int> Codes(int count) => (codes.Length < count ? codes = new int[count] : codes).AsSpan(0, count);

    /// <summary>Begins a page in which every row has a value.</summary>
    protected void BeginFullPage(int count)
    {
        head.ResetWrittenCount();
        RunLengths.Run(head, 1, count, 1);
        EndLevels(count);
    }

    /// <summary>Begins a page in which NaN is no value, and returns the values that are left.</summary>
    protected double[] BeginPageWithGaps(double[] cells)
    {
        Span<int> present = Codes(cells.Length);
        for (int row = 0; row < cells.Length; row++)
        {
            present[row] = double.IsNaN(cells[row]) ? 0 : 1;
        }

        head.ResetWrittenCount();
        RunLengths.Write(head, present, 1);
        EndLevels(cells.Length);
        double[] values = Array.FindAll(cells, cell => !double.IsNaN(cell));
        nulls += cells.Length - values.Length;
        return values;
    }

    protected void EndPage(int count, ReadOnlySpan<byte> values) => EndPage(count, Plain, values);

    protected void EndPage(int count, ReadOnlySpan<int> values, int dictionarySize)
    {
        int width = BitOperations.Log2((uint)Math.Max(dictionarySize - 1, 1)) + 1;
        lead.Write([(byte)width]);
        RunLengths.Write(lead, values, width);
        coded = true;
        EndPage(count, DictionaryCodes, []);
    }

    private static ThriftWriter PageHeader(ArrayBufferWriter<byte> bytes, int type, int size) =>
        new ThriftWriter(bytes).Begin().Int32(1, type).Int32(2, size).Int32(3, size);

    private void EndLevels(int count)
    {
        lead.ResetWrittenCount();
        BinaryPrimitives.WriteInt32LittleEndian(lead.GetSpan(sizeof(int)), head.WrittenCount);
        lead.Advance(sizeof(int));
        lead.Write(head.WrittenSpan);
        rows += count;
    }

    private void EndPage(int count, int encoding, ReadOnlySpan<byte> values)
    {
        PageHeader(pages, 0, lead.WrittenCount + values.Length)
            .Struct(5).Int32(1, count).Int32(2, encoding).Int32(3, Levels).Int32(4, Levels).End().End();
        pages.Write(lead.WrittenSpan);
        pages.Write(values);
    }

    private void Describe(ThriftWriter footer, long offset, long length)
    {
        footer.Begin().Int64(2, offset).Struct(3).Int32(1, PhysicalType)
            .List(2, ThriftWriter.Int32Type, coded ? 3 : 2).Item(Plain).Item(Levels);
        if (coded)
        {
            footer.Item(DictionaryCodes);
        }

        footer.List(3, ThriftWriter.BinaryType, 1).Item(Encoding.UTF8.GetBytes(name))
            .Int32(4, 0).Int64(5, rows).Int64(6, length).Int64(7, length).Int64(9, offset + head.WrittenCount);
        if (coded)
        {
            footer.Int64(11, offset);
        }

        footer.Struct(12).Int64(3, nulls);
        if (Extremes is var (least, greatest))
        {
            // The format asks that a zero bound cover both zeros.
            footer.Binary(5, BitConverter.GetBytes(greatest + 0.0)).Binary(6, BitConverter.GetBytes(least == 0 ? -0.0 : least));
        }

        footer.End().End().End();
    }
}
