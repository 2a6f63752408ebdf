using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Mechanics.Lanes;

/// <summary>One quantity for each point of a batch.</summary>
internal sealed class Column
{
    /// <summary>Points in a full batch: enough vectors to hide latency, and few enough to stay in the first-level cache.</summary>
    public const int Length = 128;

    private readonly AlignedArray<double> values = new(Length);

    public Span<double> Values
    {
        [MethodImpl(Jit.Inline)]
        get => MemoryMarshal.CreateSpan(ref values.First, Length);
    }

    public ref double this[int point]
    {
        [MethodImpl(Jit.Inline)]
        get => ref Values[point];
    }

    public static Column Of(double value)
    {
        var column = new Column();
        column.Values.Fill(value);
        return column;
    }

    public static Column[] Many(int count) => [.. Enumerable.Range(0, count).Select(_ => new Column())];

    /// <summary>The vectors that cover so many points.</summary>
    public static int Vectors<T>(int points)
        where T : unmanaged, ILanes<T> => (points + T.Count - 1) / T.Count;

    [MethodImpl(Jit.Inline)]
    public Span<T> As<T>()
        where T : unmanaged, ILanes<T> => MemoryMarshal.CreateSpan(ref Unsafe.As<double, T>(ref values.First), Length / T.Count);
}
