using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ClusterSolver.Data.Parquet;

/// <summary>Parquet's hybrid of runs and packed bits, for definition levels and dictionary codes.</summary>
internal static class RunLengths
{
    private const int ShortestRun = 16;

    public static void Run(ArrayBufferWriter<byte> bytes, int code, int count, int width)
    {
        ThriftWriter.Varint(bytes, (ulong)count << 1);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.GetSpan(sizeof(int)), code);
        bytes.Advance((width + 7) / 8);
    }

    /// <summary>Writes codes of so many bits each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ArrayBufferWriter<byte> bytes, ReadOnlySpan<int> codes, int width)
    {
        // Bits are packed in groups of eight codes, so a run can only start at the end of a group.
        for (int at = 0; at + ShortestRun <= codes.Length;)
        {
            int run = codes[at] != codes[at + ShortestRun - 1] ? 0 : codes[at..].IndexOfAnyExcept(codes[at]);
            run = run < 0 ? codes.Length - at : run;
            if (run < ShortestRun)
            {
                at += 8;
                continue;
            }

            Pack(bytes, codes[..at], width);
            Run(bytes, codes[at], run, width);
            codes = codes[(at + run)..];
            at = 0;
        }

        Pack(bytes, codes, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ArrayBufferWriter<byte> bytes, ReadOnlySpan<int> codes, int width)
    {
        if (codes.IsEmpty)
        {
            return;
        }

        int groups = (codes.Length + 7) / 8, length = 0, held = 0;
        ThriftWriter.Varint(bytes, ((ulong)groups << 1) | 1);
        Span<byte> room = bytes.GetSpan((groups * width) + sizeof(uint));
        ulong bits = 0;
        foreach (int code in codes)
        {
            bits |= (ulong)code << held;
            if ((held += width) >= 32)
            {
                BinaryPrimitives.WriteUInt32LittleEndian(room[length..], (uint)bits);
                (length, bits, held) = (length + sizeof(uint), bits >> 32, held - 32);
            }
        }

        room[length..(groups * width)].Clear();
        BinaryPrimitives.WriteUInt32LittleEndian(room[length..], (uint)bits);
        bytes.Advance(groups * width);
    }
}
