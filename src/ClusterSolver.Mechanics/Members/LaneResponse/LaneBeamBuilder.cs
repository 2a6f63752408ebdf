using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Mechanics.Members.Varying;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>Cuts one vector of members with uniform pieces into elements, where <see cref="BeamBuilder{T}"/> would.</summary>
internal sealed class LaneBeamBuilder<T>(MemberDiscretization<T> mesh, LaneLoads<T> loads, LaneBeam<T> beam)
    where T : unmanaged, ILanes<T>
{
    /// <summary>This bounds the memory, and leaves it to the scalar solver to say when there are too many steps.</summary>
    private const int MostElements = 4096;

    /// <summary>The restraints that wait in each lane for the next element that has a length.</summary>
    private LaneNode<T> waiting;

    /// <summary>Those of each lane's latest piece that has a length.</summary>
    private LaneState<T> weights;

    private T flexibility, force, waves, count;

    /// <summary>Builds the loaded members in some lanes. Any that need the scalar solver are left out of the beam.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Build(int v, T lanes)
    {
        T scale = mesh.Scales.Length.As<T>()[v], length = mesh.Joints[mesh.PieceCount].At.As<T>()[v] * scale;
        (beam.Live, beam.Length, beam.LengthScale) = (lanes, length, scale);
        (beam.MomentScale, beam.ForceScale) = (mesh.Scales.Moment.As<T>()[v], mesh.Scales.Force.As<T>()[v]);
        beam.Elements.Clear();
        (waiting, count) = (default, 0);
        Span<T> cuts = loads.Positions(v);
        T reach = length * Coincidence.Tolerance, from = 0;
        for (int p = 0, next = 0; p < mesh.PieceCount; p++)
        {
            Collect(mesh.Joints[p], p == 0, v);
            Enter(mesh.Pieces[p], v);
            T end = mesh.Joints[p + 1].At.As<T>()[v] * scale;
            while (next < cuts.Length && !T.Any(beam.Live & (cuts[next] > from)))
            {
                next++;
            }

            for (int i = next; i < cuts.Length && T.Any(beam.Live & (cuts[i] < end)); i++)
            {
                // A load beside a joint or the last cut is at that place.
                T apart = beam.Live & (cuts[i] - from > reach) & (end - cuts[i] > reach);
                if (T.Any(apart))
                {
                    T to = T.Select(apart, cuts[i], from);
                    AddSteps(from, to);
                    from = to;
                }
            }

            AddSteps(from, end);
            from = end;
        }

        Collect(mesh.Joints[mesh.PieceCount], true, v);
        Append(length, 0, ~(T)0);
        loads.Apply(v);
    }

    [MethodImpl(Jit.Inline)]
    private static T Read(Total total, int v) => total.Used ? total.Sum.As<T>()[v] : 0;

    [MethodImpl(Jit.Kernel)]
    private void Collect(Joint joint, bool atEnd, int v)
    {
        // Of the joints at one place only one holds anything.
        T owned = atEnd ? ~(T)0 : joint.OwnedAt.As<T>()[v] >= 0;
        T coupling = owned & Read(joint.ForcePerRotation, v), settlement = Read(joint.Settlement, v);
        waiting.Lateral |= owned & Read(joint.Lateral, v);
        waiting.Rotational |= owned & Read(joint.Rotational, v);
        waiting.HingeFlexibility |= owned & Read(joint.Hinge, v);
        waiting.Coupling |= coupling;
        waiting.Settlement |= owned & T.Equal(settlement, settlement) & (settlement * beam.LengthScale);

        // With unequal terms no root count has ruled out a mechanism, which the scalar solver then has to find.
        beam.Live &= T.Equal(coupling, owned & Read(joint.MomentPerDeflection, v));
    }

    [MethodImpl(Jit.Kernel)]
    private void Enter(Piece piece, int v)
    {
        T f = piece.Flexibility.As<T>()[v], n = piece.Held.End.As<T>()[v] + piece.Scaled.End.As<T>()[v];
        T k = T.Sqrt(T.Abs(n) * f), reach = T.Min(beam.Length, 1 / k), turn = f * reach;
        (flexibility, force, waves) = (f, n, k);
        weights.Set(LaneState<T>.Select(piece.Length.As<T>()[v] > 0, new(1 / reach, 1, turn, turn * reach), in weights));
    }

    [MethodImpl(Jit.Kernel)]
    private void AddSteps(T from, T to)
    {
        T steps = (to > from) & (T.Floor((to - from) * waves * (1 / SeriesSteps.Phase)) + 1);
        count += steps;
        beam.Live &= count <= MostElements;
        steps &= beam.Live;
        T length = (to - from) / steps;
        for (T i = 0; T.Any(i < steps); i += 1)
        {
            T needed = i < steps;
            Append(T.Select(needed, T.Fma(i, length, from), to), length & needed, needed);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Append(T x, T length, T lanes)
    {
        ref LaneElement<T> element = ref beam.Elements.Append();
        element.Start.Take(x, lanes, ref waiting);
        (element.Length, element.Flexibility, element.Force) = (length, flexibility & lanes, force & lanes);
        element.Load = element.LoadRise = element.Bow = element.BowSlope = 0;
        element.Weights.Set(in weights);
    }
}
