using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Mechanics.Members.LaneResponse;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Mechanics.Members.Varying;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>
/// Answers a fixed list of queries for batch after batch of members. It holds scratch space, so each thread has its own.
/// </summary>
internal sealed class MemberSolver<T> : IBatchSolver
    where T : unmanaged, ILanes<T>
{
    private readonly LateralLoads<T> loads;
    private readonly Panels? panels;
    private readonly PanelFitter<T>? fitter;
    private readonly Stability<T> stability;
    private readonly ModeQuery[] modes;
    private readonly EffectiveLengthQuery[] lengths;
    private readonly ResponseQuery[] responses;
    private readonly SnappedPosition<T>[] positions;
    private readonly BeamSolver beamSolver = new();
    private readonly LaneResponder<T>? lanes;
    private readonly BatchArray unanswered = new();
    private readonly BatchArray? firstFactor;

    /// <param name="member">The arrays that will hold each batch.</param>
    /// <param name="queries">What to compute.</param>
    /// <param name="keepBeam">Whether to solve responses one by one, which leaves the last in <see cref="Reader"/>.</param>
    public MemberSolver(MemberBatch member, IReadOnlyList<Query> queries, bool keepBeam = false)
    {
        Mesh = new(member);
        loads = new(member);
        panels = member.Varies ? new(member) : null;
        fitter = panels is null ? null : new(Mesh, panels);
        stability = new(Mesh, panels is null ? new UniformChain<T>(Mesh) : new VaryingChain<T>(Mesh, panels),
            queries.Any(query => query is ModeQuery or EffectiveLengthQuery));
        Builder = CreateBuilder();
        Reader = new(Builder.Beam);
        modes = [.. queries.OfType<ModeQuery>()];
        lengths = [.. queries.OfType<EffectiveLengthQuery>()];
        responses = [.. queries.OfType<ResponseQuery>()];
        lanes = responses.Length == 0 || member.Varies || keepBeam ? null : new(Mesh, loads, responses);
        IEnumerable<BatchArray?> places = [.. lengths.Select(query => query.At), .. responses.Select(query => query.At)];
        positions = [.. places.OfType<BatchArray>().Select(at => new SnappedPosition<T>(at))];
        if (lengths.Length > 0)
        {
            modes = [.. modes, new(BatchArray.Of(1), firstFactor = new())];
        }
    }

    public MemberDiscretization<T> Mesh { get; }

    public BeamBuilder<T> Builder { get; }

    public BeamReader Reader { get; }

    /// <summary>Fills each query's result, with NaN where it has none, and records why in the faults.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(BatchArray faults, int points, CancellationToken cancellation)
    {
        int vectors = BatchArray.Vectors<T>(points);
        Mesh.Build(faults, vectors);
        loads.Check(Mesh.Segments.Length, faults, vectors);
        foreach (SnappedPosition<T> position in positions)
        {
            position.Place(Mesh.Segments.Length, faults, vectors);
        }

        if (Mesh.Member.HasCouplings)
        {
            RefuseUnequalCouplings(faults, vectors);
        }

        fitter?.Fit(faults, vectors);
        stability.CheckUnloaded(faults, vectors);
        if (modes.Length > 0)
        {
            stability.FindOrigin(faults, vectors);
        }

        foreach (ModeQuery mode in modes)
        {
            stability.LoadFactor(mode.Mode, mode.Result, faults, vectors, cancellation);
        }

        for (int point = 0; lengths.Length > 0 && point < points; point++)
        {
            EffectiveLengths(point, faults[point] < Faults.FirstFatal ? firstFactor![point] : double.NaN);
        }

        if (responses.Length > 0)
        {
            Respond(faults, points, cancellation);
        }
    }

    /// <summary>A builder with a beam of its own, which later points do not overwrite.</summary>
    public BeamBuilder<T> CreateBuilder() => new(Mesh, panels, loads);

    /// <summary>A spring that is not conservative can make a column flutter, which no root count sees.</summary>
    private void RefuseUnequalCouplings(BatchArray faults, int vectors)
    {
        for (int j = 0; j < Mesh.Joints.Count; j++)
        {
            Joint joint = Mesh.Joints[j];
            for (int v = 0; joint.ForcePerRotation.Used && v < vectors; v++)
            {
                T force = joint.ForcePerRotation.Sum.As<T>()[v], moment = joint.MomentPerDeflection.Sum.As<T>()[v];
                T compressed = (Mesh.Scaled.Compression.As<T>()[v] > 0) | (Mesh.Held.Compression.As<T>()[v] > 0);
                T unequal = T.Abs(force - moment) > T.Abs(force) * Coincidence.Tolerance;
                Faults.Raise(ref faults.As<T>()[v], compressed & unequal, Fault.UnequalCoupling);
            }
        }
    }

    private void EffectiveLengths(int point, double factor)
    {
        bool built = double.IsFinite(factor) && Builder.Build(point, factor, loaded: false, fewest: 0);
        foreach (EffectiveLengthQuery query in lengths)
        {
            (double rigidity, double force) = built ? Reader.Properties(query.At[point]) : (double.NaN, double.NaN);
            query.Result[point] = Math.PI * Math.Sqrt(rigidity / (force + 0.0));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Respond(BatchArray faults, int points, CancellationToken cancellation)
    {
        int vectors = BatchArray.Vectors<T>(points);
        stability.CheckLoaded(unanswered, faults, vectors);
        for (int v = 0; v < vectors; v++)
        {
            unanswered.As<T>()[v] &= faults.As<T>()[v] < Faults.FirstFatal;
        }

        if (lanes is null)
        {
            foreach (ResponseQuery query in responses)
            {
                query.Result.Fill<T>(double.NaN);
            }
        }
        else if (!lanes.Respond(unanswered, vectors, cancellation))
        {
            return;
        }

        for (int point = 0; point < points; point++)
        {
            if (double.IsNegative(unanswered[point]))
            {
                cancellation.ThrowIfCancellationRequested();
                RespondAlone(point, ref faults[point]);
            }
        }
    }

    private void RespondAlone(int point, ref double fault)
    {
        if (!Builder.Build(point, 1, loaded: true))
        {
            Faults.Raise(ref fault, Fault.TooManySteps);
        }
        else if (!beamSolver.Solve(Builder.Beam))
        {
            // The unloaded test has ruled out a mechanism unless springs are coupled, which leaves overflow.
            Faults.Raise(ref fault, Mesh.Member.HasCouplings ? Fault.Mechanism : Fault.BadLoad);
        }
        else
        {
            foreach (ResponseQuery query in responses)
            {
                query.Result[point] = query.ReadFrom(Reader, point);
            }
        }
    }
}
