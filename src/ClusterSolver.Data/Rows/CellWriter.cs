using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Data.Rows;

/// <summary>Spells one column's cells as UTF-8, for one thread. Numbers and labels allocate nothing.</summary>
internal sealed class CellWriter
{
    /// <summary>The longest double is -1.2345678901234567e-308.</summary>
    private const int NumberRoom = 24;

    private const int MostRemembered = 1 << 15;

    private readonly LineRows format;
    private readonly byte[] before, after;
    private readonly byte[][]? labels;
    private readonly byte[] none, infinity, negativeInfinity;

    // An axis repeats its values, and finding one's text is quicker than spelling it.
    private readonly Spelling[]? remembered;
    private double[] numbers = [];
    private string[]? texts;
    private string quoted = "";

    public CellWriter(LineRows format, ResultColumn column, (string Before, string After) around, long rows)
    {
        this.format = format;
        (before, after) = (Bytes(around.Before), Bytes(around.After));
        none = Bytes(format.NotFinite(double.NaN));
        infinity = Bytes(format.NotFinite(double.PositiveInfinity));
        negativeInfinity = Bytes(format.NotFinite(double.NegativeInfinity));
        if (column.Kind == ColumnKind.Label)
        {
            labels = [.. column.Labels.Select(label => Bytes(format.Quote(label)))];
        }
        else if (column is { Role: ColumnRole.Parameter, Kind: ColumnKind.Number })
        {
            remembered = new Spelling[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(rows / 8, 1, MostRemembered))];
        }
    }

    /// <summary>
    /// Takes the next block's cells, and says how many bytes one can need besides what <see cref="Prepare"/> asks.
    /// </summary>
    public int Load(Array cells)
    {
        (numbers, texts) = (cells as double[] ?? [], cells as string[]);
        return before.Length + after.Length + Math.Max(NumberRoom, labels?.Max(label => label.Length) ?? 0);
    }

    public int Prepare(int row) => texts is null ? 0 : 3 * (quoted = format.Quote(texts[row])).Length;

    public int Write(int row, Span<byte> line)
    {
        int length = Copy(before, line);
        length += texts is null ? Number(numbers[row], line[length..]) : Encoding.UTF8.GetBytes(quoted, line[length..]);
        return length + Copy(after, line[length..]);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Copy(byte[] text, Span<byte> line)
    {
        // Most are a comma or nothing, for which a call costs more than the copy.
        for (int place = 0; place < text.Length; place++)
        {
            line[place] = text[place];
        }

        return text.Length;
    }

    private int Number(double value, Span<byte> line)
    {
        if (!double.IsFinite(value))
        {
            return Copy(double.IsNaN(value) ? none : value > 0 ? infinity : negativeInfinity, line);
        }

        if (labels is not null)
        {
            return Copy(labels[(int)value], line);
        }

        if (remembered is null)
        {
            return ShortestDigits.Write(value, line);
        }

        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ref Spelling known = ref remembered[(int)((bits * 0x9E3779B97F4A7C15) >> 49) & (remembered.Length - 1)];
        if (known.Bits != bits || known.Length == 0)
        {
            (known.Bits, known.Length) = (bits, ShortestDigits.Write(value, known.Text));
        }

        ((ReadOnlySpan<byte>)known.Text).CopyTo(line);
        return known.Length;
    }

    private struct Spelling
    {
        public ulong Bits;
        public int Length;
        public Digits Text;
    }

    [InlineArray(NumberRoom)]
    private struct Digits
    {
        private byte first;
    }
}
