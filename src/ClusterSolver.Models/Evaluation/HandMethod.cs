using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.HandMethods;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>How a hand method's run went, for each point. The last two are 1 or 0.</summary>
internal sealed record HandMethodStatus(BatchArray Cycles, BatchArray Converged, BatchArray HigherMode);

/// <summary>A method that answers a member's queries in place of the exact engine.</summary>
internal abstract class HandMethod
{
    /// <summary>Its settings, named like method.panels, each with a default.</summary>
    public abstract IReadOnlyList<Parameter> Settings { get; }

    /// <summary>The rough cost of a point at these settings, where a stepped column costs 1.</summary>
    public abstract double Cost(IReadOnlyList<double> settings);

    /// <summary>The one instance for a method, or null for the exact engine.</summary>
    public static HandMethod? For(Method method) => method switch
    {
        Method.Exact => null,
        Method.Newmark => NewmarkMethod.Shared,
        Method.Relaxation => RelaxationMethod.Shared,
        _ => throw new InputException($"There is no method '{method}'."),
    };

    /// <summary>
    /// A solver that runs after the exact engine has answered the same queries and raised its faults. The settings are in the
    /// order of <see cref="Settings"/>. One is made while a sweep is planned, so a refusal here comes before any work.
    /// </summary>
    /// <exception cref="InputException">The method cannot take a member of this structure, or these queries.</exception>
    public abstract IBatchSolver CreateSolver<T>(
        MemberBatch member, IReadOnlyList<Query> queries, IReadOnlyList<BatchArray> settings, HandMethodStatus report)
        where T : unmanaged, ILanes<T>;
}
