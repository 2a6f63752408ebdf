using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>A list of structs of vectors. A <see cref="List{T}"/> would let them straddle cache lines.</summary>
internal sealed class AlignedList<TItem>
    where TItem : unmanaged
{
    private AlignedArray<TItem> items = new(0);

    public int Count { get; private set; }

    public Span<TItem> Span
    {
        [MethodImpl(Jit.Inline)]
        get => items.Span[..Count];
    }

    public void Clear() => Count = 0;

    /// <summary>A new last item, which holds whatever was there before. Earlier references may no longer be valid.</summary>
    [MethodImpl(Jit.Inline)]
    public ref TItem Append()
    {
        if (Count == items.Span.Length)
        {
            Grow();
        }

        return ref items.Span[Count++];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var larger = new AlignedArray<TItem>(Math.Max(2 * Count, 8));
        Span.CopyTo(larger.Span);
        items = larger;
    }
}
