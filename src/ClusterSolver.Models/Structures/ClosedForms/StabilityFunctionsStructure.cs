using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.ClosedForms;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>The end stiffnesses of a uniform beam-column.</summary>
internal sealed class StabilityFunctionsStructure()
    : ClosedFormStructure("stability-functions", cost: 1, ["u"], [.. From(["u"], "k_near", "k_far", "k_coupling", "k_sway")])
{
    protected override string DrawnAs => $"{{parameters: {{u: 0}}, member: {{{ClampedSpan}}}}}";

    protected override IBatchSolver CreateSolver<T>(BatchArray[] arguments, BatchArray?[] results) =>
        new Solver<T>(arguments[0], [.. results.Select(result => result ?? new())]);

    private sealed class Solver<T>(BatchArray u, BatchArray[] results) : IBatchSolver
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Jit.Kernel)]
        public void Solve(BatchArray faults, int points, CancellationToken cancellation)
        {
            for (int v = 0; v < BatchArray.Vectors<T>(points); v++)
            {
                (results[0].As<T>()[v], results[1].As<T>()[v], results[2].As<T>()[v], results[3].As<T>()[v]) =
                    StabilityFunctions.At(u.As<T>()[v]);
            }
        }
    }
}
