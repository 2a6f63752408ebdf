using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Mechanics.Members.Buckling;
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
    private readonly MemberDiscretization<T> layout;
    private readonly LateralLoads<T> loads;
    private readonly PanelFitter<T>? fitter;
    private readonly Stability<T> stability;
    private readonly Query[] modes, lengths, responses;
    private readonly SnappedPosition<T>[] positions;
    private readonly BeamSolver beamSolver = new();
    private readonly BatchArray stands = new();
    private readonly BatchArray? firstFactor;

    public MemberSolver(MemberBatch member, IReadOnlyList<Query> queries)
    {
        layout = new(member);
        loads = new(member);
        Panels? panels = member.Varies ? new(member) : null;
        fitter = panels is null ? null : new(layout, panels);
        stability = new(layout, panels is null ? new UniformChain<T>(layout) : new VaryingChain<T>(layout, panels));
        Builder = new(layout, panels, loads);
        Reader = new(Builder.Beam);
        modes = [.. queries.Where(q => q.Quantity == ResultKind.ModeFactor)];
        lengths = [.. queries.Where(q => q.Quantity == ResultKind.EffectiveLength)];
        responses = [.. queries.Where(q => q.Quantity >= ResultKind.Deflection)];
        positions = [.. lengths.Concat(responses).Where(q => q.Argument is not null).Select(q => new SnappedPosition<T>(q.Argument!))];
        if (lengths.Length > 0)
        {
            modes = [.. modes, new(ResultKind.ModeFactor, BatchArray.Of(1), firstFactor = new())];
        }
    }

    public MemberDiscretization<T> Layout => layout;

    public BeamBuilder<T> Builder { get; }

    public BeamReader Reader { get; }

    /// <summary>Fills each query's result, with NaN where it has none, and records why in the faults.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(BatchArray faults, int points, CancellationToken cancellation)
    {
        int vectors = BatchArray.Vectors<T>(points);
        layout.Build(faults, vectors);
        loads.Check(layout.Segments.Length, faults, vectors);
        foreach (SnappedPosition<T> position in positions)
        {
            position.Place(layout.Segments.Length, faults, vectors);
        }

        if (layout.Member.HasCouplings)
        {
            RefuseUnequalCouplings(faults, vectors);
        }

        fitter?.Fit(faults, vectors);
        stability.Rest(faults, vectors);
        if (modes.Length > 0)
        {
            stability.FindOrigin(faults, vectors);
        }

        foreach (Query mode in modes)
        {
            stability.LoadFactor(mode.Argument!, mode.Result, faults, vectors, cancellation);
        }

        for (int point = 0; lengths.Length > 0 && point < points; point++)
        {
            EffectiveLengths(point, faults[point] < Faults.FirstFatal ? firstFactor![point] : double.NaN);
        }

        if (responses.Length > 0)
        {
            stability.Stands(stands, faults, vectors);
            for (int point = 0; point < points; point++)
            {
                cancellation.ThrowIfCancellationRequested();
                Respond(point, ref faults[point]);
            }
        }
    }

    /// <summary>Solves the beam that <see cref="Builder"/> last built.</summary>
    public bool SolveBeam() => beamSolver.Solve(Builder.Beam);

    /// <summary>A spring that is not conservative can make a column flutter, which no root count sees.</summary>
    private void RefuseUnequalCouplings(BatchArray faults, int vectors)
    {
        for (int j = 0; j < layout.Joints.Count; j++)
        {
            Joint joint = layout.Joints[j];
            for (int v = 0; joint.ForcePerRotation.Used && v < vectors; v++)
            {
                T force = joint.ForcePerRotation.Sum.As<T>()[v], moment = joint.MomentPerDeflection.Sum.As<T>()[v];
                T compressed = (layout.Scaled.Compression.As<T>()[v] > 0) | (layout.Held.Compression.As<T>()[v] > 0);
                T unequal = T.Abs(force - moment) > T.Abs(force) * Stations.Coincident;
                Faults.Raise(ref faults.As<T>()[v], compressed & unequal, Fault.UnequalCoupling);
            }
        }
    }

    private void EffectiveLengths(int point, double factor)
    {
        bool built = double.IsFinite(factor) && Builder.Build(point, factor, loaded: false, fewest: 0);
        foreach (Query query in lengths)
        {
            (double rigidity, double force) = built ? Reader.Properties(query.Argument![point]) : (double.NaN, double.NaN);
            query.Result[point] = Math.PI * Math.Sqrt(rigidity / (force + 0.0));
        }
    }

    private void Respond(int point, ref double fault)
    {
        bool solved = fault < Faults.FirstFatal && double.IsNegative(stands[point]);
        if (solved && !Builder.Build(point, 1, loaded: true))
        {
            Faults.Raise(ref fault, Fault.TooManySteps);
        }
        else if (solved && !SolveBeam())
        {
            // The test at rest has ruled out a mechanism unless springs are coupled, which leaves overflow.
            Faults.Raise(ref fault, layout.Member.HasCouplings ? Fault.Mechanism : Fault.BadLoad);
        }

        foreach (Query query in responses)
        {
            query.Result[point] = solved && fault < Faults.FirstFatal ? Read(query.Quantity, query.Argument?[point] ?? 0)
                : double.NaN;
        }
    }

    private double Read(ResultKind quantity, double x) => quantity switch
    {
        ResultKind.Deflection => Reader.At(StateVector.Deflection, x),
        ResultKind.Rotation or ResultKind.RotationBefore => Reader.At(StateVector.Rotation, x, quantity == ResultKind.RotationBefore),
        ResultKind.Moment or ResultKind.MomentBefore => Reader.At(StateVector.Bending, x, quantity == ResultKind.MomentBefore),
        ResultKind.Shear or ResultKind.ShearBefore => Reader.At(StateVector.Shear, x, quantity == ResultKind.ShearBefore),
        ResultKind.Reaction => Reader.Reaction(x),
        ResultKind.MaxDeflection => Math.Abs(Reader.Extreme(StateVector.Deflection).Value),
        _ => Math.Abs(Reader.Extreme(StateVector.Bending).Value),
    };
}
