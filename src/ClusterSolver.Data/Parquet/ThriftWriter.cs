using System.Buffers;
using System.Text;

namespace ClusterSolver.Data.Parquet;

/// <summary>
/// The part of Thrift's compact protocol that Parquet's headers use. Fields go in rising order, at most 15 apart.
/// </summary>
internal sealed class ThriftWriter(ArrayBufferWriter<byte> bytes)
{
    public const byte Int32Type = 5, BinaryType = 8, StructType = 12;
    private const byte Int64Type = 6, ListType = 9;

    private readonly Stack<int> outer = [];
    private int last;

    public static void Varint(ArrayBufferWriter<byte> bytes, ulong value)
    {
        Span<byte> room = bytes.GetSpan(10);
        int length = 0;
        for (; value >= 0x80; value >>= 7)
        {
            room[length++] = (byte)(value | 0x80);
        }

        room[length] = (byte)value;
        bytes.Advance(length + 1);
    }

    public ThriftWriter Int32(int field, int value) => Field(field, Int32Type).Item(value);

    public ThriftWriter Int64(int field, long value) => Field(field, Int64Type).Item(value);

    public ThriftWriter Binary(int field, ReadOnlySpan<byte> value) => Field(field, BinaryType).Item(value);

    public ThriftWriter Text(int field, string value) => Binary(field, Encoding.UTF8.GetBytes(value));

    public ThriftWriter Struct(int field) => Field(field, StructType).Begin();

    /// <summary>Opens a list, which its items must follow.</summary>
    public ThriftWriter List(int field, byte itemType, int count)
    {
        Field(field, ListType);
        bytes.Write([(byte)((Math.Min(count, 15) << 4) | itemType)]);
        if (count >= 15)
        {
            Varint(bytes, (ulong)count);
        }

        return this;
    }

    public ThriftWriter Item(long value)
    {
        Varint(bytes, (ulong)((value << 1) ^ (value >> 63)));
        return this;
    }

    public ThriftWriter Item(ReadOnlySpan<byte> value)
    {
        Varint(bytes, (ulong)value.Length);
        bytes.Write(value);
        return this;
    }

    /// <summary>Opens a structure that is an item of a list, or stands alone.</summary>
    public ThriftWriter Begin()
    {
        outer.Push(last);
        last = 0;
        return this;
    }

    public ThriftWriter End()
    {
        bytes.Write([(byte)0]);
        last = outer.Pop();
        return this;
    }

    private ThriftWriter Field(int field, byte type)
    {
        bytes.Write([(byte)(((field - last) << 4) | type)]);
        last = field;
        return this;
    }
}
