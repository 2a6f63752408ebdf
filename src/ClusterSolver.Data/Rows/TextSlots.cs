using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClusterSolver.Data.Rows;

/// <summary>
/// Pieces of text of up to 32 bytes, each at a fixed place. Cells are formatted into slots column by column, so that none waits
/// for the length of the one before, and are joined into lines afterwards.
/// </summary>
internal sealed class TextSlots(int count)
{
    public const int Size = 32;

    public Vector256<byte>[] Texts { get; } = new Vector256<byte>[count];

    public int[] Lengths { get; } = new int[count];

    public static int SlotsFor(int bytes) => (bytes + Size - 1) / Size;

    public Span<byte> Bytes(int slot) => MemoryMarshal.AsBytes(Texts.AsSpan(slot));

    /// <summary>Spreads a text over so many slots.</summary>
    public void Set(int slot, int slots, ReadOnlySpan<byte> text)
    {
        text.CopyTo(Bytes(slot));
        for (int part = 0; part < slots; part++)
        {
            Lengths[slot + part] = Math.Clamp(text.Length - (part * Size), 0, Size);
        }
    }

    /// <summary>Gives so many rows the same text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Repeat(int slot, int slots, ReadOnlySpan<byte> text, int rows, int stride)
    {
        if (slots > 0)
        {
            Set(slot, slots, text);
        }

        (Vector256<byte>[] texts, int[] lengths) = (Texts, Lengths);
        for (int part = slot; part < slot + slots; part++)
        {
            (Vector256<byte> piece, int length) = (texts[part], lengths[part]);
            for (int row = 1; row < rows; row++)
            {
                (texts[part + (row * stride)], lengths[part + (row * stride)]) = (piece, length);
            }
        }
    }

    /// <summary>Appends the first so many. Each is copied whole, and the next overwrites what lay past its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void JoinInto(ArrayBufferWriter<byte> lines, int slots)
    {
        Span<byte> free = lines.GetSpan(slots * Size);
        ReadOnlySpan<Vector256<byte>> texts = Texts.AsSpan(0, slots);
        ReadOnlySpan<int> lengths = Lengths.AsSpan(0, slots);
        int length = 0;
        for (int slot = 0; slot < texts.Length; slot++)
        {
            int next = length + lengths[slot];
            texts[slot].CopyTo(free[length..]);
            length = next;
        }

        lines.Advance(length);
    }
}
