using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using Snappier;

namespace ClusterSolver.Data.Parquet;

/// <summary>One column of the row group being gathered, as data pages. Field numbers are those of parquet.thrift.</summary>
internal abstract class ColumnChunk(string name, bool isText, bool compresses)
{
    private const int Plain = 0, Levels = 3, DictionaryCodes = 8;

    /// <summary>Snappy finds the period of a fast axis only in a page that is several periods long.</summary>
    private const int CodesInAPage = 1 << 17;

    private readonly ArrayBufferWriter<byte> pages = new(), lead = new(), head = new(), packed = new();
    private readonly ArrayBufferWriter<int> waitingCodes = new();
    private int[] codes = [];
    private int rows, nulls, waitingDictionarySize;
    private long savedBytes;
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
        WriteWaitingCodes();
        head.ResetWrittenCount();
        if (coded)
        {
            lead.ResetWrittenCount();
            int count = WriteDictionary(lead);
            ReadOnlySpan<byte> stored = Compress([], tries: true);
            PageHeader(head, 2, lead.WrittenCount, stored.Length).Struct(7).Int32(1, count).Int32(2, Plain).End().End();
            head.Write(stored);
            await output.WriteAsync(head.WrittenMemory, cancellation);
        }

        await output.WriteAsync(pages.WrittenMemory, cancellation);
        long length = head.WrittenCount + (long)pages.WrittenCount;
        Describe(footer, offset, length);
        pages.ResetWrittenCount();
        (rows, nulls, coded, savedBytes) = (0, 0, false, 0);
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
        WriteWaitingCodes();
        head.ResetWrittenCount();
        RunLengths.Run(head, 1, count, 1);
        EndLevels(count);
    }

    /// <summary>Begins a page in which NaN is no value, and returns the values that are left.</summary>
    protected double[] BeginPageWithGaps(double[] cells)
    {
        WriteWaitingCodes();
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

    /// <summary>Adds the codes of rows that all have a value. They may wait for more, to share a page.</summary>
    protected void AddCodes(ReadOnlySpan<int> values, int dictionarySize)
    {
        waitingCodes.Write(values);
        waitingDictionarySize = dictionarySize;
        if (!compresses || waitingCodes.WrittenCount >= CodesInAPage)
        {
            WriteWaitingCodes();
        }
    }

    /// <summary>Values that do not repeat are stored as they are, since looking for matches in them only costs time.</summary>
    protected void EndPage(int count, ReadOnlySpan<byte> values, bool repeat) => EndPage(count, Plain, values, repeat);

    protected void EndPage(int count, ReadOnlySpan<int> values, int dictionarySize)
    {
        int width = BitOperations.Log2((uint)Math.Max(dictionarySize - 1, 1)) + 1;
        lead.Write([(byte)width]);
        RunLengths.Write(lead, values, width);
        coded = true;
        EndPage(count, DictionaryCodes, [], repeat: true);
    }

    private ThriftWriter PageHeader(ArrayBufferWriter<byte> bytes, int type, int size, int storedSize)
    {
        savedBytes += size - storedSize;
        return new ThriftWriter(bytes).Begin().Int32(1, type).Int32(2, size).Int32(3, storedSize);
    }

    private void WriteWaitingCodes()
    {
        if (waitingCodes.WrittenCount is > 0 and int count)
        {
            head.ResetWrittenCount();
            RunLengths.Run(head, 1, count, 1);
            EndLevels(count);
            EndPage(count, waitingCodes.WrittenSpan, waitingDictionarySize);
            waitingCodes.ResetWrittenCount();
        }
    }

    /// <summary>
    /// The stored form of the lead and these values. Unless it tries to compress, the values must still follow it.
    /// </summary>
    private ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> values, bool tries)
    {
        if (!compresses)
        {
            return lead.WrittenSpan;
        }

        packed.ResetWrittenCount();
        if (tries)
        {
            lead.Write(values);
            packed.Advance(Snappy.Compress(lead.WrittenSpan, packed.GetSpan(Snappy.GetMaxCompressedLength(lead.WrittenCount))));
            return packed.WrittenSpan;
        }

        // A Snappy stream of one literal: the length, a tag that says that four bytes of length follow, and the bytes.
        const byte LongLiteral = 63 << 2;
        int size = lead.WrittenCount + values.Length;
        ThriftWriter.Varint(packed, (ulong)size);
        packed.Write([LongLiteral, .. BitConverter.GetBytes(size - 1), .. lead.WrittenSpan]);
        return packed.WrittenSpan;
    }

    private void EndLevels(int count)
    {
        lead.ResetWrittenCount();
        BinaryPrimitives.WriteInt32LittleEndian(lead.GetSpan(sizeof(int)), head.WrittenCount);
        lead.Advance(sizeof(int));
        lead.Write(head.WrittenSpan);
        rows += count;
    }

    private void EndPage(int count, int encoding, ReadOnlySpan<byte> values, bool repeat)
    {
        int size = lead.WrittenCount + values.Length;
        ReadOnlySpan<byte> stored = Compress(values, repeat);
        values = compresses && repeat ? [] : values;
        PageHeader(pages, 0, size, stored.Length + values.Length)
            .Struct(5).Int32(1, count).Int32(2, encoding).Int32(3, Levels).Int32(4, Levels).End().End();
        pages.Write(stored);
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
            .Int32(4, compresses ? 1 : 0).Int64(5, rows).Int64(6, length + savedBytes).Int64(7, length)
            .Int64(9, offset + head.WrittenCount);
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
