using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ClusterSolver.Numerics.Simd;

/// <summary>The width of the vectors that the kernels run on, in bits.</summary>
public enum LaneWidth
{
    Scalar = 64,
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

/// <summary>Creates an object whose vector type is chosen at run time.</summary>
public interface ILaneFactory<out TResult>
{
    TResult Create<T>()
        where T : unmanaged, ILanes<T>;
}

public static class LaneWidths
{
    /// <summary>The widest vectors that this processor runs natively. Emulated ones are far slower than narrow ones.</summary>
    public static LaneWidth Widest =>
        Vector512.IsHardwareAccelerated ? LaneWidth.Bits512
        : Vector256.IsHardwareAccelerated && Fma.IsSupported ? LaneWidth.Bits256
        : Vector128.IsHardwareAccelerated ? LaneWidth.Bits128
        : LaneWidth.Scalar;

    /// <summary>
    /// The widest, unless CLUSTERSOLVER_VECTOR_BITS is 64, 128, 256 or 512. Every width gives the same results.
    /// </summary>
    public static LaneWidth Chosen { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("CLUSTERSOLVER_VECTOR_BITS"), out int bits)
            && bits is 64 or 128 or 256 or 512
            ? (LaneWidth)bits : Widest;

    public static TResult Create<TResult>(this LaneWidth width, ILaneFactory<TResult> factory) => width switch
    {
        LaneWidth.Bits512 => factory.Create<V512>(),
        LaneWidth.Bits256 => factory.Create<V256>(),
        LaneWidth.Bits128 => factory.Create<V128>(),
        _ => factory.Create<Scalar>(),
    };
}
