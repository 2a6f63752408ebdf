using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>A clamped span under three load cases, each solved by the member engine.</summary>
internal sealed class ClampedSpanStructure : ClosedFormStructure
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

    public override IBatchSolver CreateSolver<T>(IReadOnlyList<BatchArray> arguments, IReadOnlyList<BatchArray?> results)
    {
        BatchArray zero = BatchArray.Of(0), one = BatchArray.Of(1), rigid = BatchArray.Of(double.PositiveInfinity), force = new(),
            x = arguments[2];
        List<IBatchSolver> cases = [];
        Case(Point(arguments[1]), (ResultKind.Moment, zero, 0), (ResultKind.Moment, one, 1), (ResultKind.Deflection, x, 2));
        Case(new() { LateralSpreads = { new(zero, one, one, one) } }, (ResultKind.Moment, zero, 3), (ResultKind.Deflection, x, 4));
        Case(Point(x), (ResultKind.Reaction, zero, 5), (ResultKind.Moment, zero, 6));
        return new Solver(arguments[0], force, cases);

        MemberBatch Point(BatchArray at) => new() { LateralForces = { new(at, one) } };

        void Case(MemberBatch span, params (ResultKind Quantity, BatchArray At, int Result)[] wanted)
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

    private sealed class Solver(BatchArray u, BatchArray force, List<IBatchSolver> cases) : IBatchSolver
    {
        public void Solve(BatchArray faults, int points, CancellationToken cancellation)
        {
            for (int point = 0; point < BatchArray.Length; point++)
            {
                force[point] = u[point] * Math.Abs(u[point]);
            }

            cases.ForEach(loadCase => loadCase.Solve(faults, points, cancellation));
        }
    }
}
