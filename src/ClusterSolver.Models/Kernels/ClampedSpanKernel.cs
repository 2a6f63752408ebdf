using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Models.Kernels;

/// <summary>A clamped span under three load cases, each solved by the member engine.</summary>
internal sealed class ClampedSpanKernel : Kernel
{
    public override string Name => "clamped-span";

    public override IReadOnlyList<string> Arguments { get; } = ["u", "load_at", "x"];

    /// <summary>
    /// Moments are sagging positive. By Müller-Breslau's principle, what a unit load at x does to the left end gives the
    /// deflection at x when that end moves or turns.
    /// </summary>
    public override IReadOnlyList<string> Results { get; } =
        ["left_by_point", "right_by_point", "point_deflection", "end_by_uniform", "uniform_deflection", "reaction_by_x",
            "moment_by_x"];

    public override double Cost => 200;

    public override IEnumerable<string> ArgumentsOf(string result) => result switch
    {
        "point_deflection" => Arguments,
        "left_by_point" or "right_by_point" => ["u", "load_at"],
        "end_by_uniform" => ["u"],
        _ => ["u", "x"],
    };

    public override IBatchSolver CreateSolver<T>(IReadOnlyList<Column> arguments, IReadOnlyList<Column?> results)
    {
        Column zero = Column.Of(0), one = Column.Of(1), rigid = Column.Of(double.PositiveInfinity), force = new(),
            x = arguments[2];
        List<IBatchSolver> cases = [];
        Case(Point(arguments[1]), (Quantity.Moment, zero, 0), (Quantity.Moment, one, 1), (Quantity.Deflection, x, 2));
        Case(new() { LateralSpreads = { new(zero, one, one, one) } }, (Quantity.Moment, zero, 3), (Quantity.Deflection, x, 4));
        Case(Point(x), (Quantity.Reaction, zero, 5), (Quantity.Moment, zero, 6));
        return new Solver(arguments[0], force, cases);

        MemberColumns Point(Column at) => new() { LateralForces = { new(at, one) } };

        void Case(MemberColumns span, params (Quantity Quantity, Column At, int Result)[] wanted)
        {
            Query[] queries =
            [
                .. wanted.Where(w => results[w.Result] is not null).Select(w => new Query(w.Quantity, w.At, results[w.Result]!)),
            ];
            span.Segments.Add(new(one, new(one, null)));
            span.Supports.AddRange([new(zero, rigid, rigid), new(one, rigid, rigid)]);
            span.AxialForces.Add(new(one, force, Held: true));
            if (queries.Length > 0)
            {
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
