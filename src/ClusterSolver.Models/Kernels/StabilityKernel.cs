using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Buckling;
using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Models.Kernels;

/// <summary>The end stiffnesses of a uniform beam-column.</summary>
internal sealed class StabilityKernel : Kernel
{
    public override string Name => "stability-functions";

    public override IReadOnlyList<string> Arguments { get; } = ["u"];

    public override IReadOnlyList<string> Results { get; } = ["k_near", "k_far", "k_coupling", "k_sway"];

    public override double Cost => 1;

    public override IBatchSolver CreateSolver<T>(IReadOnlyList<Column> arguments, IReadOnlyList<Column?> results) =>
        new Solver<T>(arguments[0], [.. results.Select(result => result ?? new())]);

    private sealed class Solver<T>(Column u, Column[] results) : IBatchSolver
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Jit.Kernel)]
        public void Solve(Column faults, int points, CancellationToken cancellation)
        {
            for (int v = 0; v < Column.Vectors<T>(points); v++)
            {
                (results[0].As<T>()[v], results[1].As<T>()[v], results[2].As<T>()[v], results[3].As<T>()[v]) =
                    StabilityFunctions.At(u.As<T>()[v]);
            }
        }
    }
}
