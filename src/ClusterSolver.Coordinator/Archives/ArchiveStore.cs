using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Sweeps.Results;
using Google.Protobuf;

namespace ClusterSolver.Coordinator.Archives;

/// <summary>Puts the messages of one archive in a work's blob log, compressed and checksummed, and gets them back.</summary>
internal sealed class ArchiveStore(ILedger ledger, string blobLog)
{
    // Random samples hardly compress at any quality, and axes do at the fastest.
    private const int Quality = 1, Window = 20;

    public long BytesWritten { get; private set; }

    /// <summary>Wraps each write, so that a caller can try it again and need not begin the archive anew.</summary>
    public Func<Func<Task<BlobRef>>, Task<BlobRef>> Attempt { get; init; } = write => write();

    public async Task<CompressedMessage> PutAsync(IMessage content, CancellationToken cancellation)
    {
        byte[] plain = content.ToByteArray(), packed = new byte[BrotliEncoder.GetMaxCompressedLength(plain.Length)];
        int length = BrotliEncoder.TryCompress(plain, packed, out int written, Quality, Window) ? written
            : throw new InvalidOperationException("Brotli needed more room than its own bound.");
        CompressedMessage message = new() { Checksum = XxHash3.HashToUInt64(packed.AsSpan(0, length)) };
        for (int at = 0; at < length; at += BlobRef.MostBytes)
        {
            ReadOnlyMemory<byte> part = packed.AsMemory(at, Math.Min(BlobRef.MostBytes, length - at));
            BlobRef blob = await Attempt(() => ledger.PutAsync(blobLog, part, cancellation));
            message.Positions.Add(blob.Position);
            message.Lengths.Add(blob.Length);
        }

        BytesWritten += length;
        return message;
    }

    /// <exception cref="InvalidDataException">It is missing or damaged.</exception>
    public async Task<T> GetAsync<T>(CompressedMessage message, MessageParser<T> parser, CancellationToken cancellation)
        where T : IMessage<T>
    {
        byte[] packed = new byte[message.Lengths.Sum()];
        int at = 0;
        foreach ((long position, int length) in message.Positions.Zip(message.Lengths))
        {
            await ledger.GetAsync(blobLog, new(position, length), packed.AsMemory(at, length), cancellation);
            at += length;
        }

        await using BrotliStream plain = XxHash3.HashToUInt64(packed) == message.Checksum
            ? new(new MemoryStream(packed), CompressionMode.Decompress)
            : throw new InvalidDataException("A part of its archive is damaged or missing");
        return parser.ParseFrom(plain);
    }

    public Task<CompressedMessage> PutPageAsync(RowBlock rows, CancellationToken cancellation)
    {
        RowBlock differences = new(rows.FirstRow, rows.Count, [.. rows.Columns.Select(Differences)], rows.Tally);
        Page page = new()
        {
            Block = WireResults.ToWire(differences, 0, rows.Count, Enumerable.Range(0, rows.Columns.Count)),
            Troubles = { rows.Tally.Troubles.Select(WireResults.ToWire) },
        };
        return PutAsync(page, cancellation);
    }

    /// <exception cref="InvalidDataException">It is missing or damaged.</exception>
    public async Task<RowBlock> GetPageAsync(CompressedMessage message, CancellationToken cancellation)
    {
        Page page = await GetAsync(message, Page.Parser, cancellation);
        RowBlock rows = WireResults.FromWire([page.Block], page.Troubles);
        foreach (double[] numbers in rows.Columns.OfType<double[]>())
        {
            long last = 0, step = 0;
            foreach (ref long bits in MemoryMarshal.Cast<double, long>(numbers.AsSpan()))
            {
                bits = last += step += bits;
            }
        }

        return rows;
    }

    private static Array Differences(Array column)
    {
        if (column is not double[] numbers)
        {
            return column;
        }

        double[] copy = [.. numbers];
        long last = 0, step = 0;
        foreach (ref long bits in MemoryMarshal.Cast<double, long>(copy.AsSpan()))
        {
            (bits, step, last) = (bits - last - step, bits - last, bits);
        }

        return copy;
    }
}
