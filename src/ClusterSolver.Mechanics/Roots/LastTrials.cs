using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>
/// The last three trial loads X and their residuals G, of which 2 is the latest. Loads are measured from the origin of the
/// search, in units of the first guess.
/// </summary>
internal sealed class LastTrials
{
    public BatchArray X0 { get; private set; } = new();

    public BatchArray X1 { get; private set; } = new();

    public BatchArray X2 { get; private set; } = new();

    public BatchArray G0 { get; private set; } = new();

    public BatchArray G1 { get; private set; } = new();

    public BatchArray G2 { get; private set; } = new();

    /// <summary>Reuses the oldest trial's arrays for the next.</summary>
    [MethodImpl(Jit.Inline)]
    public void Shift() => (X0, X1, X2, G0, G1, G2) = (X1, X2, X0, G1, G2, G0);
}
