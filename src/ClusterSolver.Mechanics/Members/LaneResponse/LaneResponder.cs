using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>Answers the response queries of members with uniform pieces, a vector at a time.</summary>
internal sealed class LaneResponder<T>
    where T : unmanaged, ILanes<T>
{
    private readonly ResponseQuery[] queries;
    private readonly LaneBeam<T> beam;
    private readonly LaneLoads<T> loads;
    private readonly LaneBeamBuilder<T> builder;
    private readonly LaneBeamSolver<T> solver;
    private readonly LaneBeamReader<T> reader;

    public LaneResponder(MemberDiscretization<T> mesh, LateralLoads<T> lateral, ResponseQuery[] queries)
    {
        this.queries = queries;
        beam = new(mesh.Member);
        loads = new(mesh.Member, lateral, beam);
        builder = new(mesh, loads, beam);
        solver = new(beam);
        reader = new(beam);
    }

    /// <summary>
    /// Solves the points whose mask is set, clears it where it could, and tells whether any is left. Other results become NaN.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public bool Respond(BatchArray masks, int vectors, CancellationToken cancellation)
    {
        Span<T> wanted = masks.As<T>();
        bool left = false;
        loads.Order();
        for (int v = 0; v < vectors; v++)
        {
            cancellation.ThrowIfCancellationRequested();
            beam.Live = 0;
            if (T.Any(wanted[v]))
            {
                builder.Build(v, wanted[v]);
                solver.Solve();
            }

            foreach (ResponseQuery query in queries)
            {
                T value = T.Any(beam.Live) ? reader.Read(query.Reading, query.At is null ? 0 : query.At.As<T>()[v]) : 0;
                query.Result.As<T>()[v] = T.Select(beam.Live, value, double.NaN);
            }

            left |= T.Any(wanted[v] &= ~beam.Live);
        }

        return left;
    }
}
