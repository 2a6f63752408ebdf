using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace ClusterSolver.Sweeps.Jobs;

/// <summary>One job's result as it is sent and stored: the payload, then a checksum that ties it to its sweep and job.</summary>
public static class Block
{
    public const int ChecksumSize = sizeof(ulong);

    /// <summary>No plan makes a larger block, so one always fits a NATS message of 1 MiB.</summary>
    public const int MostBytes = 900_000;

    public static ReadOnlyMemory<byte> Payload(ReadOnlyMemory<byte> block) => block[..^ChecksumSize];

    /// <summary>Writes the checksum into the block's last bytes.</summary>
    public static void WriteChecksum(Span<byte> block, string key, long job) =>
        BinaryPrimitives.WriteUInt64LittleEndian(block[^ChecksumSize..], Checksum(block, key, job));

    public static bool IsValid(ReadOnlySpan<byte> block, string key, long job) =>
        block.Length >= ChecksumSize
            && BinaryPrimitives.ReadUInt64LittleEndian(block[^ChecksumSize..]) == Checksum(block, key, job);

    private static ulong Checksum(ReadOnlySpan<byte> block, string key, long job) =>
        XxHash3.HashToUInt64(block[..^ChecksumSize], (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(key.AsSpan()), job));
}
