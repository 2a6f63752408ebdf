using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>
/// Factors that take the user's units to ones in which the length and the largest EI are near 1.
/// They are powers of two, so scaling is exact.
/// </summary>
internal sealed class Scales
{
    /// <summary>The unit of EI. Values are divided by this one, and multiplied by the others.</summary>
    public BatchArray Rigidity { get; } = new();

    public BatchArray Length { get; } = new();

    /// <summary>For a moment, or a moment per rotation.</summary>
    public BatchArray Moment { get; } = new();

    public BatchArray Force { get; } = new();

    /// <summary>For a lateral spring, or a load per length.</summary>
    public BatchArray Lateral { get; } = new();

    [MethodImpl(Jit.Kernel)]
    public void Choose<T>(BatchArray lengths, BatchArray greatestRigidity, int vectors)
        where T : unmanaged, ILanes<T>
    {
        Span<T> length = lengths.As<T>(), greatest = greatestRigidity.As<T>(), rigidity = Rigidity.As<T>();
        Span<T> perLength = Length.As<T>(), moment = Moment.As<T>(), force = Force.As<T>(), lateral = Lateral.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            T unit = LaneMath.PowerOfTwoBelow(length[v]);
            rigidity[v] = LaneMath.PowerOfTwoBelow(greatest[v]);
            perLength[v] = LaneMath.TwoTo(-LaneMath.Exponent(unit));
            T scale = unit * LaneMath.TwoTo(-LaneMath.Exponent(greatest[v]));
            moment[v] = scale;
            force[v] = scale *= unit;
            lateral[v] = scale * unit;
        }
    }
}
