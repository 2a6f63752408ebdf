using ClusterSolver.Mechanics;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>
/// A calculation of the catalogue that is not one member. A model file names it under 'kernel', and its outputs use the results.
/// </summary>
internal abstract class ClosedFormStructure
{
    public static IReadOnlyList<ClosedFormStructure> All { get; } =
        [new StabilityFunctionsStructure(), new ClampedSpanStructure(), new BekdacheFrameStructure(), new ChingStructure()];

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
    public abstract IBatchSolver CreateSolver<T>(IReadOnlyList<BatchArray> arguments, IReadOnlyList<BatchArray?> results)
        where T : unmanaged, ILanes<T>;
}
