using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text;
using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Data.Rows;

/// <summary>
/// Formats doubles as Numbers.Text does, several times as fast. It follows Giulietti's Schubfach method in the range where
/// 128 bits hold the arithmetic exactly, and leaves the rest to the runtime. One thread may use it.
/// </summary>
/// <param name="notFinite">The text of infinity, and of no value.</param>
/// <param name="separator">One byte to put after each, or none.</param>
internal sealed class ShortestDigits(Func<double, string> notFinite, byte? separator)
{
    public const int MostValues = 128;

    private const int End = 32;
    private const ulong Hidden = 1UL << 52, Zeros = 0x3030303030303030;

    /// <summary>
    /// Stands for a value outside the range. It is the double just above 1, which the runtime then formats too.
    /// </summary>
    private const ulong Declined = 0x3FF0000000000001;

    private static readonly ulong[] Fives = [.. Enumerable.Range(0, 21).Select(power => (ulong)Portable.Pow(5, power))];

    private readonly Number[] numbers = new Number[MostValues];

    /// <summary>Formats each value into a slot, so many slots apart.</summary>
    /// <remarks>Each step is a loop of its own, short enough to stay in registers and to run several values at once.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<double> values, TextSlots slots, int first, int stride)
    {
        Span<Number> own = numbers.AsSpan(0, values.Length);
        Shorten(values, own, Fives);
        WriteDigits(own);
        Locate(own, separator is null ? 0 : 1);
        Assemble(own, slots.Texts.AsSpan(first), stride, Vector256.Create(separator ?? 0));
        int[] lengths = slots.Lengths;
        for (int i = 0; i < own.Length; i++)
        {
            lengths[first + (i * stride)] = own[i].Length;
        }

        for (int i = 0; i < own.Length; i++)
        {
            if (own[i].Digits == 0)
            {
                lengths[first + (i * stride)] = WriteByRuntime(values[i], slots.Bytes(first + (i * stride)));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Shorten(ReadOnlySpan<double> values, Span<Number> numbers, ulong[] fives)
    {
        for (int i = 0; i < values.Length; i++)
        {
            ulong bits = BitConverter.DoubleToUInt64Bits(values[i]);
            numbers[i].Sign = (int)(bits >> 63);
            Shorten(Math.Abs(values[i]) is >= 1e-4 and < 1e15 ? bits & long.MaxValue : Declined, fives, ref numbers[i]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void WriteDigits(Span<Number> numbers)
    {
        foreach (ref Number number in numbers)
        {
            (ulong upper, ulong lower) = Math.DivRem(number.Digits, 100_000_000);
            (ulong top, upper) = Math.DivRem(upper, 100_000_000);
            (number.Leading, number.Top) = (Zeros, (top << 56) | Zeros);
            (number.Upper, number.Lower) = (EightDigits(upper) | Zeros, EightDigits(lower) | Zeros);
        }
    }

    /// <summary>Finds where the text starts among the 32 digits, and how long it is without its trailing zeros.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Locate(Span<Number> numbers, int separators)
    {
        foreach (ref Number number in numbers)
        {
            uint notZero = ~Vector256.Equals(Text(ref number, 0), Vector256.Create((byte)'0')).ExtractMostSignificantBits();
            int point = End - number.Decimals, end = End - BitOperations.LeadingZeroCount(notZero);
            int start = BitOperations.TrailingZeroCount(notZero | (1u << (point - 1))) - number.Sign;
            int length = end > point ? end + 1 - start : point - start;
            (number.Start, number.Point, number.Ending, number.Length) = (
                start, (sbyte)(point - start), (sbyte)length, length + separators);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Assemble(Span<Number> numbers, Span<Vector256<byte>> texts, int stride, Vector256<byte> separator)
    {
        int slot = 0;
        foreach (ref Number number in numbers)
        {
            // The digits before the point come from one place, and those after it from one byte earlier.
            Vector256<sbyte> places = Vector256<sbyte>.Indices, point = Vector256.Create(number.Point);
            Vector256<byte> text = Choose(
                Vector256.LessThan(places, point), Text(ref number, number.Start), Text(ref number, number.Start - 1));
            text = Choose(Vector256.Equals(places, point), Vector256.Create((byte)'.'), text);
            text = Choose(Vector256.Equals(places, Vector256.Create(number.Ending)), separator, text);
            texts[slot] = Choose(
                Vector256.LessThan(places, Vector256.Create((sbyte)number.Sign)), Vector256.Create((byte)'-'), text);
            slot += stride;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<byte> Choose(Vector256<sbyte> mask, Vector256<byte> chosen, Vector256<byte> other) =>
        Vector256.ConditionalSelect(mask.AsByte(), chosen, other);

    /// <summary>
    /// The 32 bytes from a place among a number's digits, which is from 0 to 31 and so stays within its fields.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Vector256<byte> Text(ref Number number, int from) =>
        Vector256.LoadUnsafe(ref Unsafe.As<ulong, byte>(ref number.Leading), (nuint)(from & (End - 1)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int WriteByRuntime(double value, Span<byte> text)
    {
        int written = 1;
        text[0] = (byte)'0';
        if (!double.IsFinite(value))
        {
            written = Encoding.UTF8.GetBytes(notFinite(value), text);
        }
        else if (value != 0 && Utf8Formatter.TryFormat(value, text, out written))
        {
            text[..written].Replace((byte)'E', (byte)'e');
        }

        text[written] = separator ?? 0;
        return written + (separator is null ? 0 : 1);
    }

    /// <summary>
    /// A digit in each byte, the first in the lowest. Both halves are split at once by 100, then all four quarters by 10, each
    /// by a multiplication that is exact in its range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong number)
    {
        (uint high, uint low) = Math.DivRem((uint)number, 10_000);
        ulong halves = high | ((ulong)low << 32), hundreds = ((halves * 10_486) >> 20) & 0x0000007F0000007F;
        ulong quarters = hundreds | ((halves - (100 * hundreds)) << 16), tens = ((quarters * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((quarters - (10 * tens)) << 8);
    }

    /// <summary>
    /// Scales the value until the doubles beside it are from 1 to 10 away, so that at most one multiple of ten reads back to it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Shorten(ulong bits, ulong[] fives, ref Number number)
    {
        const int Log10Of2 = 1_262_611, Log10Shift = 22;
        int exponent = (int)(bits >> 52) - 1075, decimals = -((exponent * Log10Of2) >> Log10Shift), shift = -exponent - decimals;
        number.Decimals = decimals;

        // The scaled value is whole + rest / 2^64, and its neighbours are gap / 2^64 away. Both sides are then divided by 16.
        ulong significand = (bits & (Hidden - 1)) | Hidden, gap = fives[decimals], low = significand * gap;
        ulong high = Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(significand, gap) : Math.BigMul(significand, gap, out _);
        ulong whole = (high << -shift) | (low >> shift), rest = low << -shift, tens = whole / 10 * 10;
        ulong pastTen = ((whole - tens) << 60) + (rest >> 4), halfGap = gap << (59 - shift);

        // With no branch, since which way it goes cannot be predicted.
        ulong down = pastTen < halfGap ? 1UL : 0, up = (10UL << 60) - pastTen < halfGap ? 1UL : 0;
        number.Digits = tens + (10 * up) + ((whole - tens + (rest >> 63)) & ((down | up) - 1));

        // A power of two has a nearer neighbour below, unless it needs no rounding, and ties are rare.
        if (rest == 1UL << 63 || ((bits & (Hidden - 1)) == 0 && pastTen != 0) || bits == Declined)
        {
            number.Digits = 0;
        }
    }

    /// <summary>One value on its way to text. The first four fields are its 32 digits, with zeros before them.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 2 * End)]
    private struct Number
    {
        public ulong Leading, Top, Upper, Lower;

        /// <summary>The shortest digits as a whole number, or zero to leave the value to the runtime.</summary>
        public ulong Digits;
        public int Decimals, Sign, Start, Length;
        public sbyte Point, Ending;
    }
}
