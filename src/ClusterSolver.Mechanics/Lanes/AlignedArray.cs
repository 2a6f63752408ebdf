using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Mechanics.Lanes;

/// <summary>An array that starts on a cache line, so that no vector load straddles two.</summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    // The array is pinned, so its address stays good for as long as this keeps it alive.
    private readonly byte[] bytes;
    private readonly nint address;
    private readonly int length;

    public AlignedArray(int length)
    {
        this.length = length;
        bytes = GC.AllocateArray<byte>(checked((length * Unsafe.SizeOf<T>()) + CacheLine), pinned: true);
        address = (Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) + CacheLine - 1) & -CacheLine;
    }

    public Span<T> Span
    {
        [MethodImpl(Jit.Inline)]
        get => MemoryMarshal.CreateSpan(ref First, length);
    }

    public ref T First
    {
        [MethodImpl(Jit.Inline)]
        get => ref Unsafe.AddByteOffset(ref Unsafe.NullRef<T>(), address);
    }
}
