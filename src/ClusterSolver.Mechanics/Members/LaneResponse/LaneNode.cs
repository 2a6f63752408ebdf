using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>A <see cref="BeamNode"/> in each lane, whose two coupling terms are equal.</summary>
internal struct LaneNode<T>
    where T : unmanaged, ILanes<T>
{
    public T X;
    public T Lateral, Rotational, Coupling, HingeFlexibility, Settlement;
    public T Force, Moment;

    public readonly T Reacts
    {
        [MethodImpl(Jit.Inline)]
        get => ~(T.Equal(Lateral, 0) & T.Equal(Coupling, 0));
    }

    /// <summary>Becomes an unloaded node, and in some lanes takes another's restraints away from it.</summary>
    [MethodImpl(Jit.Inline)]
    public void Take(T x, T lanes, ref LaneNode<T> from)
    {
        (X, Force, Moment) = (x, 0, 0);
        Lateral = Move(lanes, ref from.Lateral);
        Rotational = Move(lanes, ref from.Rotational);
        Coupling = Move(lanes, ref from.Coupling);
        HingeFlexibility = Move(lanes, ref from.HingeFlexibility);
        Settlement = Move(lanes, ref from.Settlement);
    }

    [MethodImpl(Jit.Inline)]
    private static T Move(T lanes, ref T from)
    {
        T taken = from & lanes;
        from ^= taken;
        return taken;
    }
}
