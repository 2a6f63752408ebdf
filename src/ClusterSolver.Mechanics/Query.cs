using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>One result to compute for each member of a batch.</summary>
internal abstract record Query(BatchArray Result);

/// <summary>The load factor of a buckling mode.</summary>
internal sealed record ModeQuery(BatchArray Mode, BatchArray Result) : Query(Result);

/// <summary>The effective length at a position, in the first mode.</summary>
internal sealed record EffectiveLengthQuery(BatchArray At, BatchArray Result) : Query(Result);

/// <summary>A value of the second-order response, read at a position if it takes one.</summary>
internal sealed record ResponseQuery(ResponseReading Reading, BatchArray? At, BatchArray Result) : Query(Result)
{
    public double ReadFrom(IMemberResponse response, int point) => Reading.From(response, At?[point] ?? 0);
}
