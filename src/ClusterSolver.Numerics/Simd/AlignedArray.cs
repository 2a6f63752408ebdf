using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Numerics.Simd;

/// <summary>An array that starts on a cache line, so that no vector load straddles two.</summary>
public readonly struct AlignedArray<T>
    where T : unmanaged
{
    // The slab is pinned, so the address is valid for as long as this reference keeps the slab alive.
#pragma warning disable IDE0052
    private readonly byte[] slab;
#pragma warning restore IDE0052
    private readonly nint address;
    private readonly int length;

    public AlignedArray(int length)
    {
        this.length = length;
        address = Slabs.Take(checked(length * Unsafe.SizeOf<T>()), out slab);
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

/// <summary>Pinned memory, from a slab for each thread. Interleaved arrays would make cores prefetch each other's.</summary>
public static class Slabs
{
    private const int CacheLine = 64, Size = 1 << 16;

    [ThreadStatic]
    private static byte[]? current;

    [ThreadStatic]
    private static int used;

    /// <summary>The address of so many zero bytes, on a cache line.</summary>
    public static nint Take(int bytes, out byte[] slab)
    {
        // The spare line also keeps arrays from lying a whole number of pages apart, where they would share cache sets.
        int room = (bytes + (2 * CacheLine) - 1) & -CacheLine;
        if (current is null || room > current.Length - used)
        {
            (current, used) = (GC.AllocateArray<byte>(Math.Max(room, Size), pinned: true), 0);
        }

        slab = current;
        used += room;
        return (Marshal.UnsafeAddrOfPinnedArrayElement(slab, used - room) + CacheLine - 1) & -CacheLine;
    }
}
