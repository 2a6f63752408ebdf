using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>The loads at which to count roots, and the vectors that still need a count.</summary>
internal sealed class Trial
{
    private readonly int[] active = new int[BatchArray.Length];

    /// <summary>The multiple of the scaled loads.</summary>
    public BatchArray Factor { get; } = new();

    /// <summary>The count need not be exact from this many roots on. Zero marks a lane whose answer is not wanted.</summary>
    public BatchArray TargetMode { get; } = new();

    /// <summary>The multiple of the held loads.</summary>
    public double Held { get; set; }

    public int ActiveCount { get; set; }

    public Span<int> Active => active.AsSpan(0, ActiveCount);

    public void Activate(int vector) => active[ActiveCount++] = vector;
}
