using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Buckling;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Mechanics.Response;
using ClusterSolver.Mechanics.Varying;

namespace ClusterSolver.Mechanics;

/// <summary>
/// Answers a fixed list of queries for batch after batch of members. It holds scratch space, so each thread has its own.
/// </summary>
internal sealed class MemberSolver<T> : IBatchSolver
    where T : unmanaged, ILanes<T>
{
    private readonly Layout<T> layout;
    private readonly LateralLoads<T> loads;
    private readonly PanelFitter<T>? fitter;
    private readonly Stability<T> stability;
    private readonly Query[] modes, lengths, responses;
    private readonly Mark<T>[] positions;
    private readonly BeamSolver beamSolver = new();
    private readonly Column stands = new();
    private readonly Column? firstFactor;

    public MemberSolver(MemberColumns member, IReadOnlyList<Query> queries)
    {
        layout = new(member);
        loads = new(member);
        Panels? panels = member.Varies ? new(member) : null;
        fitter = panels is null ? null : new(layout, panels);
        stability = new(layout, panels is null ? new UniformChain<T>(layout) : new VaryingChain<T>(layout, panels));
        Builder = new(layout, panels, loads);
        Reader = new(Builder.Beam);
        modes = [.. queries.Where(q => q.Quantity == Quantity.ModeFactor)];
        lengths = [.. queries.Where(q => q.Quantity == Quantity.EffectiveLength)];
        responses = [.. queries.Where(q => q.Quantity >= Quantity.Deflection)];
        positions = [.. lengths.Concat(responses).Where(q => q.Argument is not null).Select(q => new Mark<T>(q.Argument!))];
        if (lengths.Length > 0)
        {
            modes = [.. modes, new(Quantity.ModeFactor, Column.Of(1), firstFactor = new())];
        }
    }

    public Layout<T> Layout => layout;

    public BeamBuilder<T> Builder { get; }

    public BeamReader Reader { get; }

    /// <summary>Fills each query's result, with NaN where it has none, and records why in the faults.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(Column faults, int points, CancellationToken cancellation)
    {
        int vectors = Column.Vectors<T>(points);
        layout.Build(faults, vectors);
        loads.Check(layout.Segments.Length, faults, vectors);
        foreach (Mark<T> position in positions)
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
    private void RefuseUnequalCouplings(Column faults, int vectors)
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

    private double Read(Quantity quantity, double x) => quantity switch
    {
        Quantity.Deflection => Reader.At(Section.Deflection, x),
        Quantity.Rotation or Quantity.RotationBefore => Reader.At(Section.Rotation, x, quantity == Quantity.RotationBefore),
        Quantity.Moment or Quantity.MomentBefore => Reader.At(Section.Bending, x, quantity == Quantity.MomentBefore),
        Quantity.Shear or Quantity.ShearBefore => Reader.At(Section.Shear, x, quantity == Quantity.ShearBefore),
        Quantity.Reaction => Reader.Reaction(x),
        Quantity.MaxDeflection => Math.Abs(Reader.Extreme(Section.Deflection).Value),
        _ => Math.Abs(Reader.Extreme(Section.Bending).Value),
    };
}
