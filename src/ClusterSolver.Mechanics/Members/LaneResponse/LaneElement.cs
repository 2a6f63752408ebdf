using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>
/// A uniform <see cref="BeamElement"/> in each lane. A lane that needs fewer elements than its neighbours has empty ones, of no
/// length and with nothing at their start, which change no bit of its result.
/// </summary>
internal struct LaneElement<T>
    where T : unmanaged, ILanes<T>
{
    public LaneNode<T> Start;
    public T Length, Flexibility, Force;

    /// <summary>The load per length at the start, and how much it rises over the element.</summary>
    public T Load, LoadRise;

    /// <summary>The bow and its slope at the start.</summary>
    public T Bow, BowSlope;

    /// <summary>What makes the components of a state comparable here, for the choice of pivots.</summary>
    public LaneState<T> Weights;

    /// <summary>The two free solutions just past the start.</summary>
    public LaneState<T> First, Second;

    /// <summary>The loaded solution just past the start, which becomes the beam's own once it is solved.</summary>
    public LaneState<T> State;

    /// <summary>How many eliminations led to these solutions.</summary>
    public int Eliminations;
}
