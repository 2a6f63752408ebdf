using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>
/// One coordinate of Sobol's sequence, with the direction numbers of Joe and Kuo (2008) and Owen's nested scrambling. Digits are
/// kept in reverse, where a hash in which each bit depends only on the lower ones is such a scrambling (Laine and Karras 2011,
/// Burley 2020).
/// </summary>
internal sealed class SobolSequence(int coordinate, ulong key) : UnitSequence
{
    public const int MostCoordinates = 128;

    private const int Bits = 32, Run = 128;

    private static readonly Lazy<string[]> Table = new(() =>
    {
        using var reader = new StreamReader(typeof(SobolSequence).Assembly.GetManifestResourceStream("sobol-directions.csv")!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
    });

    private static readonly (uint[] Directions, uint[] FirstRun)?[] Known = new (uint[], uint[])?[MostCoordinates];

    private readonly (uint[] Directions, uint[] FirstRun) numbers = Numbers(coordinate);

    /// <summary>The first 32 binary digits of a point before scrambling, the first digit in the lowest bit.</summary>
    public uint Digits(long index) => Digits(numbers.Directions, index);

    [MethodImpl(Jit.Kernel)]
    public override void Read(long first, Span<double> values)
    {
        Span<double> run = stackalloc double[Run];
        Span<Vector<double>> units = MemoryMarshal.Cast<double, Vector<double>>(run);
        ReadOnlySpan<Vector<uint>> offsets = MemoryMarshal.Cast<uint, Vector<uint>>(numbers.FirstRun);
        while (!values.IsEmpty)
        {
            int from = (int)(first % Run), count = Math.Min(Run - from, values.Length);
            var start = new Vector<uint>(Digits(first - from));
            for (int v = from / Vector<uint>.Count; v * Vector<uint>.Count < from + count; v++)
            {
                Vector.Widen(Reverse(Scramble(start ^ offsets[v])), out Vector<ulong> low, out Vector<ulong> high);
                (units[2 * v], units[(2 * v) + 1]) = (Fraction(low), Fraction(high));
            }

            run.Slice(from, count).CopyTo(values);
            values = values[count..];
            first += count;
        }
    }

    private static uint Digits(uint[] directions, long index)
    {
        uint digits = 0;
        for (; index != 0; index &= index - 1)
        {
            digits ^= directions[BitOperations.TrailingZeroCount(index)];
        }

        return digits;
    }

    private static (uint[], uint[]) Numbers(int coordinate)
    {
        lock (Known)
        {
            return Known[coordinate] ??= Directions(coordinate) is var directions
                ? (directions, [.. Enumerable.Range(0, Run).Select(index => Digits(directions, index))]) : default;
        }
    }

    /// <summary>Extends the initial numbers by the recurrence of the coordinate's primitive polynomial.</summary>
    private static uint[] Directions(int coordinate)
    {
        string[] fields = coordinate == 0 ? [] : Table.Value[coordinate].Split(',', ' ');
        uint[] row = [.. fields.Skip(1).Select(field => uint.Parse(field, CultureInfo.InvariantCulture))];
        uint[] directions = new uint[Bits];
        for (int bit = 0, degree = row.Length - 1; bit < Bits; bit++)
        {
            if (coordinate == 0 || bit < degree)
            {
                directions[bit] = Reverse(new((coordinate == 0 ? 1 : row[bit + 1]) << (Bits - 1 - bit)))[0];
                continue;
            }

            directions[bit] = directions[bit - degree] << degree;
            for (int back = 1; back <= degree; back++)
            {
                directions[bit] ^= ((row[0] >> (degree - back)) & 1) * directions[bit - back];
            }
        }

        return directions;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<uint> Reverse(Vector<uint> x)
    {
        Vector<uint> bytes = Swap((x >> 16) | (x << 16), 8, 0x00FF00FF);
        return Swap(Swap(Swap(bytes, 4, 0x0F0F0F0F), 2, 0x33333333), 1, 0x55555555);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<uint> Swap(Vector<uint> x, int width, uint mask) =>
        ((x >> width) & new Vector<uint>(mask)) | ((x & new Vector<uint>(mask)) << width);

    /// <summary>The middle of the cell that 32 digits name, by making them the leading digits of a double from 1 to 2.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Fraction(Vector<ulong> digits) =>
        Vector.AsVectorDouble((digits << 20) | new Vector<ulong>(0x3FF0000000080000)) - Vector<double>.One;

    /// <summary>The constants are Vegdahl's (2021). The added key makes every point uniform, so estimates have no bias.</summary>
    [MethodImpl(Jit.Inline)]
    private Vector<uint> Scramble(Vector<uint> x)
    {
        x ^= x * 0x3D20ADEA;
        x = (x + new Vector<uint>((uint)key)) * ((uint)(key >> 32) | 1);
        x ^= x * 0x05526C56;
        return x ^ (x * 0x53A22864);
    }
}
