using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Numerics.Simd;

/// <summary>One number for each point of a batch.</summary>
public sealed class BatchArray
{
    /// <summary>
    /// Points in a full batch: enough vectors to hide latency, and few enough to stay in the first-level cache.
    /// </summary>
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

    /// <summary>Whether it holds one value at every point of every batch, so that work on it need be done only once.</summary>
    public bool IsFixed { get; private init; }

    public static BatchArray Fixed(double value)
    {
        var array = new BatchArray { IsFixed = true };
        array.Values.Fill(value);
        return array;
    }

    public static BatchArray Of(double value)
    {
        var array = new BatchArray();
        array.Values.Fill(value);
        return array;
    }

    public static BatchArray[] Many(int count) => [.. Enumerable.Range(0, count).Select(_ => new BatchArray())];

    /// <summary>The number of vectors needed for this many points.</summary>
    public static int Vectors<T>(int points)
        where T : unmanaged, ILanes<T> => (points + T.Count - 1) / T.Count;

    [MethodImpl(Jit.Inline)]
    public Span<T> As<T>()
        where T : unmanaged, ILanes<T> => MemoryMarshal.CreateSpan(ref Unsafe.As<double, T>(ref values.First), Length / T.Count);

    /// <summary>Span.Fill calls native code for a block of this size, which costs more than the stores.</summary>
    [MethodImpl(Jit.Inline)]
    public void Fill<T>(T value)
        where T : unmanaged, ILanes<T>
    {
        ref T to = ref As<T>()[0];
        for (nint v = 0; v < Length / T.Count; v += 4)
        {
            Unsafe.Add(ref to, v) = Unsafe.Add(ref to, v + 1) = Unsafe.Add(ref to, v + 2) = Unsafe.Add(ref to, v + 3) = value;
        }
    }

    [MethodImpl(Jit.Inline)]
    public void CopyTo<T>(BatchArray other)
        where T : unmanaged, ILanes<T>
    {
        ref T from = ref As<T>()[0], to = ref other.As<T>()[0];
        for (nint v = 0; v < Length / T.Count; v += 2)
        {
            (Unsafe.Add(ref to, v), Unsafe.Add(ref to, v + 1)) = (Unsafe.Add(ref from, v), Unsafe.Add(ref from, v + 1));
        }
    }
}
