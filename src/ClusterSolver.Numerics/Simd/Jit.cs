using System.Runtime.CompilerServices;

namespace ClusterSolver.Numerics.Simd;

/// <summary>How lane code is compiled.</summary>
public static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For a loop over lanes. It skips the unoptimised first tier, where each operator is a call, and it keeps
    /// an inlining budget of its own.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
