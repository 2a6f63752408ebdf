using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>A <see cref="StateVector"/> in each lane, with its components in the same order.</summary>
internal struct LaneState<T>
    where T : unmanaged, ILanes<T>
{
    public T W, Phi, M, V;

    [MethodImpl(Jit.Inline)]
    public LaneState(T w, T phi, T m, T v) => (W, Phi, M, V) = (w, phi, m, v);

    /// <summary>
    /// A state in the order that puts one component first and the one that does work on it last. In that order a rotational
    /// spring or a hinge acts just as a lateral spring does.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static LaneState<T> Load(ref LaneState<T> from, int first) => new(
        Unsafe.Add(ref from.W, first), Unsafe.Add(ref from.W, first ^ 1), Unsafe.Add(ref from.W, first ^ 2),
        Unsafe.Add(ref from.W, first ^ 3));

    [MethodImpl(Jit.Inline)]
    public static LaneState<T> Select(T mask, in LaneState<T> a, in LaneState<T> b) =>
        new(T.Select(mask, a.W, b.W), T.Select(mask, a.Phi, b.Phi), T.Select(mask, a.M, b.M), T.Select(mask, a.V, b.V));

    /// <summary>Undoes <see cref="Load"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Store(ref LaneState<T> to, int first)
    {
        Unsafe.Add(ref to.W, first) = W;
        Unsafe.Add(ref to.W, first ^ 1) = Phi;
        Unsafe.Add(ref to.W, first ^ 2) = M;
        Unsafe.Add(ref to.W, first ^ 3) = V;
    }

    /// <summary>Copies field by field, which keeps the source in registers.</summary>
    [MethodImpl(Jit.Inline)]
    public void Set(in LaneState<T> other) => (W, Phi, M, V) = (other.W, other.Phi, other.M, other.V);

    [MethodImpl(Jit.Inline)]
    public readonly LaneState<T> Times(T factor) => new(W * factor, Phi * factor, M * factor, V * factor);

    [MethodImpl(Jit.Inline)]
    public readonly LaneState<T> Plus(T factor, in LaneState<T> other) =>
        new(T.Fma(factor, other.W, W), T.Fma(factor, other.Phi, Phi), T.Fma(factor, other.M, M), T.Fma(factor, other.V, V));

    /// <summary>The magnitudes of the components, each times its weight.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly LaneState<T> Weighted(in LaneState<T> weights) =>
        new(T.Abs(W) * weights.W, T.Abs(Phi) * weights.Phi, T.Abs(M) * weights.M, T.Abs(V) * weights.V);

    [MethodImpl(Jit.Inline)]
    public readonly T Greatest() => T.Max(T.Max(W, Phi), T.Max(M, V));

    /// <summary>In each lane, the one component whose mask is set, or zero.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Pick(in LaneState<T> masks) => ((W & masks.W) | (Phi & masks.Phi)) | ((M & masks.M) | (V & masks.V));
}
