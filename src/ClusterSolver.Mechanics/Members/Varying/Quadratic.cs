using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>A polynomial in t that is small enough to stay in registers.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Quadratic<T>(T constant, T linear, T square)
    where T : unmanaged, ILanes<T>
{
    public readonly T Constant = constant, Linear = linear, Square = square;

    /// <summary>No value from 0 to 1 is larger in size.</summary>
    public T Bound
    {
        [MethodImpl(Jit.Inline)]
        get => T.Fma(T.Abs(Square), 0.25, T.Max(T.Abs(Constant), T.Abs(Constant + Linear + Square)));
    }

    /// <summary>The polynomial size p(start + width t), rounded just as one of a higher degree would be.</summary>
    [MethodImpl(Jit.Inline)]
    public Quadratic<T> Shifted(T start, T width, T size)
    {
        T slope = T.Fma(Square, start, Linear), scale = size * width;
        return new(T.Fma(slope, start, Constant) * size, T.Fma(Square, start, slope) * scale, Square * (scale * width));
    }
}
