using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>The part of each member between two neighbouring joints, in scaled units.</summary>
internal sealed class Piece
{
    public BatchArray Length { get; } = new();

    /// <summary>1 / EI. For a varying segment this is its value at the segment's middle.</summary>
    public BatchArray Flexibility { get; } = new();

    public AxialForce Held { get; } = new();

    public AxialForce Scaled { get; } = new();

    /// <summary>About the compression at its middle. Only a member with distributed loads has slopes.</summary>
    [MethodImpl(Jit.Inline)]
    public T Middle<T>(AxialForce force, bool spread, int v)
        where T : unmanaged, ILanes<T> =>
        spread ? T.Fma(force.Slope.As<T>()[v], Length.As<T>()[v] * 0.5, force.End.As<T>()[v]) : force.End.As<T>()[v];

    /// <summary>Its length times √(N / EI) under the scaled loads, or zero in tension.</summary>
    [MethodImpl(Jit.Inline)]
    public T Phase<T>(bool spread, int v)
        where T : unmanaged, ILanes<T> =>
        Length.As<T>()[v] * T.Sqrt(T.Max(Middle<T>(Scaled, spread, v) * Flexibility.As<T>()[v], 0));
}

/// <summary>Compression along a piece: End + Slope d + Curve d², where d is the distance back from the piece's far end.</summary>
internal sealed class AxialForce
{
    public BatchArray End { get; } = new();

    public BatchArray Slope { get; } = new();

    public BatchArray Curve { get; } = new();
}
