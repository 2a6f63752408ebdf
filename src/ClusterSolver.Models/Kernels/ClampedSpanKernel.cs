using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Models.Kernels;

/// <summary>A clamped span under four load cases, each solved by the member engine.</summary>
internal sealed class ClampedSpanKernel : Kernel
{
    public override string Name => "clamped-span";

    public override IReadOnlyList<string> Arguments { get; } = ["u", "load_at", "x"];

    /// <summary>Moments here are sagging positive, as everywhere in the engine.</summary>
    public override IReadOnlyList<string> Results { get; } =
    [
        "left_by_point", "right_by_point", "point_deflection", "end_by_uniform", "uniform_deflection", "shift_deflection",
        "deflection_by_couple", "turn_by_couple",
    ];

    public override double Cost => 200;

    public override IBatchSolver CreateSolver<T>(IReadOnlyList<Column> arguments, IReadOnlyList<Column?> results)
    {
        Column zero = Column.Of(0), one = Column.Of(1), rigid = Column.Of(double.PositiveInfinity), force = new(), x = arguments[2];
        var clamp = new SupportColumns(zero, rigid, rigid);
        List<IBatchSolver> cases = [];
        Case(clamp, span => span.LateralForces.Add(new(arguments[1], one)), (Quantity.Moment, zero, 0), (Quantity.Moment, one, 1), (Quantity.Deflection, x, 2));
        Case(clamp, span => span.LateralSpreads.Add(new(zero, one, one, one)), (Quantity.Moment, zero, 3), (Quantity.Deflection, x, 4));
        Case(clamp with { Settlement = one }, _ => { }, (Quantity.Deflection, x, 5));

        // The end is turned through a spring so stiff that it buckles with the clamped span, and the file divides by the turn.
        Case(clamp with { Rotational = Column.Of(1e14) }, span => span.Moments.Add(new(zero, Column.Of(1e14))), (Quantity.Deflection, x, 6), (Quantity.Rotation, zero, 7));
        return new Solver(arguments[0], force, cases);

        void Case(SupportColumns left, Action<MemberColumns> load, params (Quantity Quantity, Column At, int Result)[] wanted)
        {
            Query[] queries = [.. wanted.Where(w => results[w.Result] is not null).Select(w => new Query(w.Quantity, w.At, results[w.Result]!))];
            if (queries.Length > 0)
            {
                var span = new MemberColumns
                {
                    Segments = { new(one, new(one, null)) },
                    Supports = { left, clamp with { At = one } },
                    AxialForces = { new(one, force, Held: true) },
                };
                load(span);
                cases.Add(new MemberSolver<T>(span, queries));
            }
        }
    }

    private sealed class Solver(Column u, Column force, List<IBatchSolver> cases) : IBatchSolver
    {
        public void Solve(Column faults, int points, CancellationToken cancellation)
        {
            for (int point = 0; point < Column.Length; point++)
            {
                force[point] = u[point] * Math.Abs(u[point]);
            }

            cases.ForEach(loadCase => loadCase.Solve(faults, points, cancellation));
        }
    }
}
