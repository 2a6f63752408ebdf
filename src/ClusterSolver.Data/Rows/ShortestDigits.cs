using System.Buffers.Text;
using System.Runtime.CompilerServices;
using ClusterSolver.Numerics;

namespace ClusterSolver.Data.Rows;

/// <summary>
/// Spells a finite double just as <see cref="ClusterSolver.Numerics.Numbers.Text"/> does, several times as fast. It follows Giulietti's Schubfach
/// method, in the range where 128 bits hold the arithmetic exactly, and leaves the rest to the runtime.
/// </summary>
internal static class ShortestDigits
{
    private const ulong Hidden = 1UL << 52;

    private static readonly ulong[] Fives = [.. Enumerable.Range(0, 21).Select(power => (ulong)Portable.Pow(5, power))];

    /// <summary>Returns the length written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        if (Math.Abs(value) is not (>= 1e-4 and < 1e15) || !TryShorten(Math.Abs(value), out ulong digits, out int decimals))
        {
            _ = Utf8Formatter.TryFormat(value + 0.0, text, out int written);
            text[..written].Replace((byte)'E', (byte)'e');
            return written;
        }

        Span<byte> spelt = stackalloc byte[24];
        _ = Utf8Formatter.TryFormat(digits, spelt[6..], out int count);
        spelt[..6].Fill((byte)'0');
        int end = 6 + count, point = end - decimals, length = value < 0 ? 1 : 0;
        ReadOnlySpan<byte> whole = spelt[Math.Min(6, point - 1)..point], fraction = spelt[point..end].TrimEnd((byte)'0');
        text[0] = (byte)'-';
        whole.CopyTo(text[length..]);
        length += whole.Length;
        if (fraction.IsEmpty)
        {
            return length;
        }

        text[length] = (byte)'.';
        fraction.CopyTo(text[(length + 1)..]);
        return length + 1 + fraction.Length;
    }

    /// <summary>
    /// Scales the value until the doubles beside it are from 1 to 10 away, so that at most one multiple of ten reads back to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShorten(double value, out ulong digits, out int decimals)
    {
        const int Log10Of2 = 1_262_611, Log10Shift = 22;
        ulong bits = BitConverter.DoubleToUInt64Bits(value), significand = (bits & (Hidden - 1)) | Hidden;
        int exponent = (int)(bits >> 52) - 1075;
        decimals = -((exponent * Log10Of2) >> Log10Shift);

        // The scaled value is whole + rest / one, and its neighbours are gap / one away.
        int shift = -exponent - decimals;
        ulong gap = Fives[decimals], one = 1UL << shift, high = Math.BigMul(significand, gap, out ulong low);
        ulong whole = (high << (64 - shift)) | (low >> shift), rest = low & (one - 1), last = whole % 10,
            pastTen = (last << shift) + rest;
        digits = 2 * pastTen < gap ? whole - last : 2 * ((10 * one) - pastTen) < gap ? whole - last + 10
            : whole + (2 * rest > one ? 1UL : 0);

        // A power of two has a nearer neighbour below, unless it needs no rounding, and ties are rare.
        return (significand != Hidden || pastTen == 0) && 2 * rest != one;
    }
}
