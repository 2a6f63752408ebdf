using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Models.HandMethods;

namespace ClusterSolver.Models.Kernels;

/// <summary>
/// A calculation of the catalogue that is not one member. A model file names it under 'kernel', and its outputs use the results.
/// </summary>
internal abstract class Kernel
{
    public static IReadOnlyList<Kernel> All { get; } =
        [new StabilityKernel(), new ClampedSpanKernel(), new FrameKernel(), new ChingKernel()];

    public abstract string Name { get; }

    /// <summary>The parameters that the file must declare.</summary>
    public abstract IReadOnlyList<string> Arguments { get; }

    public abstract IReadOnlyList<string> Results { get; }

    /// <summary>The rough cost of a point, where a stepped column costs 1.</summary>
    public abstract double Cost { get; }

    /// <summary>The arguments that one result depends on.</summary>
    public virtual IEnumerable<string> ArgumentsOf(string result) => Arguments;

    /// <summary>
    /// A solver over columns in the order of <see cref="Arguments"/> and <see cref="Results"/>. A result that no output needs is
    /// null. A user's file may declare wider ranges than the catalogue's, so any argument can be anything.
    /// </summary>
    public abstract IBatchSolver CreateSolver<T>(IReadOnlyList<Column> arguments, IReadOnlyList<Column?> results)
        where T : unmanaged, ILanes<T>;
}
