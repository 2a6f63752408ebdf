using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Structures.Members.HandMethods;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>
/// Ching's thesis (1965): Newmark's procedure on a pinned column braced at mid-height, with his panels and trial shapes.
/// </summary>
internal sealed class ChingStructure() : ClosedFormStructure(
    "newmark-braced", cost: 500, Inputs,
    [.. From(Inputs, FittedLoad, "exact_load", "cycles_worked", "settled", "above_lowest")])
{
    public const string FittedLoad = "fitted_load";

    private const int ChingPanels = 12;

    protected override string DrawnAs => "{parameters: {k: 0}, member: {segments: [{length: 1, EI: 1}], "
        + "axial: [{at: 1, force: 1}], supports: [{at: 0, type: pinned}, {at: 1, type: pinned}, {at: 0.5, lateral: k}]}}";

    private static string[] Inputs => ["k", "shape", "tolerance", "max_cycles"];

    /// <summary>Works one case again, for a method that keeps its worksheet.</summary>
    public void Work(WorkedMethod method, IEnumerable<double> arguments, CancellationToken cancellation) =>
        new Solver<Scalar>(method, [.. arguments.Select(BatchArray.Of)], BatchArray.Many(Results.All.Count))
            .Solve(new(), 1, cancellation);

    protected override IBatchSolver CreateSolver<T>(BatchArray[] arguments, BatchArray?[] results) =>
        new Solver<T>(NewmarkMethod.Shared, arguments, [.. results.Select(result => result ?? new())]);

    private sealed class Solver<T> : IBatchSolver
        where T : unmanaged, ILanes<T>
    {
        private readonly BatchArray shape, tolerance, cycles;
        private readonly MemberSolver<T> exact;
        private readonly HandBatch<T> byHand;

        public Solver(WorkedMethod method, BatchArray[] arguments, BatchArray[] results)
        {
            (shape, tolerance, cycles) = (arguments[1], arguments[2], arguments[3]);
            BatchArray one = BatchArray.Of(1), rigid = BatchArray.Of(double.PositiveInfinity);
            var column = new MemberBatch
            {
                Segments = { new(one, new(one, null)) },
                Supports = { new(BatchArray.Of(0), rigid), new(BatchArray.Of(0.5), arguments[0]), new(one, rigid) },
                AxialForces = { new(one, one) },
            };
            exact = new(column, [new ModeQuery(one, results[1])]);
            var fitted = new ModeQuery(one, results[0]);
            byHand = new(method, column, [fitted], new(results[2], results[3], results[4]), point => new HandSettings
            {
                Panels = ChingPanels,
                Shape = TrialShape.Ching((int)shape[point]),
                Tolerance = tolerance[point],
                MaxCycles = (int)cycles[point],
                KeptCycles = method.Choices.KeptCycles,
            });
        }

        public void Solve(BatchArray faults, int points, CancellationToken cancellation)
        {
            for (int point = 0; point < points; point++)
            {
                bool valid = shape[point] is 1 or 2 or 3 or 4
                    && WorkedMethod.Tolerance.Allows(tolerance[point]) && WorkedMethod.MaxCycles.Allows(cycles[point]);
                Faults.Raise(ref faults[point], valid ? Fault.None : Fault.OutOfRange);
            }

            exact.Solve(faults, points, cancellation);
            byHand.Solve(faults, points, cancellation);
        }
    }
}
