using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Structures.Members;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>
/// A clamped span under three load cases, each solved as a member. Moments are sagging positive. By Müller-Breslau's principle,
/// what a unit load at x does to the left end gives the deflection at x when that end moves or turns.
/// </summary>
internal sealed class ClampedSpanStructure() : ClosedFormStructure(
    "clamped-span", cost: 200, ["u", "load_at", "x"],
    [
        .. From(["u", "load_at"], "left_by_point", "right_by_point"), .. From(["u", "load_at", "x"], "point_deflection"),
        .. From(["u"], "end_by_uniform"), .. From(["u", "x"], "uniform_deflection", "reaction_by_x", "moment_by_x"),
    ])
{
    protected override string DrawnAs =>
        $"{{parameters: {{u: 0, load_at: 0.5}}, member: {{{ClampedSpan}, loads: [{{at: load_at, force: 1}}]}}}}";

    protected override IBatchSolver CreateSolver<T>(BatchArray[] arguments, BatchArray?[] results)
    {
        BatchArray zero = BatchArray.Of(0), one = BatchArray.Of(1), rigid = BatchArray.Of(double.PositiveInfinity);
        BatchArray force = new(), x = arguments[2];
        List<IBatchSolver> cases = [];
        Case(Point(arguments[1]), ("moment", zero, 0), ("moment", one, 1), ("deflection", x, 2));
        Case(new() { DistributedLateral = { new(zero, one, one, one) } }, ("moment", zero, 3), ("deflection", x, 4));
        Case(Point(x), ("reaction", zero, 5), ("moment", zero, 6));
        return new Solver(arguments[0], force, cases);

        MemberBatch Point(BatchArray at) => new() { LateralForces = { new(at, one) } };

        void Case(MemberBatch span, params (string Name, BatchArray At, int Result)[] wanted)
        {
            Query[] queries =
            [
                .. wanted.Where(w => results[w.Result] is not null)
                    .Select(w => MemberResults.Ask(w.Name, w.At, results[w.Result]!)),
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
