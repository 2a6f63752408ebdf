using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Evaluation;

/// <summary>A method that gives a structure's results in place of the exact engine.</summary>
internal abstract class HandMethod
{
    /// <summary>How the work went at each point: the cycles taken, then two flags that are 1 or 0.</summary>
    public static IReadOnlyList<ResultDefinition> Status { get; } = [new("cycles"), new("converged"), new("higher_mode")];

    /// <summary>Its settings, named like method.panels, each with a default.</summary>
    public abstract IReadOnlyList<Parameter> Settings { get; }

    /// <summary>The rough cost of a point at these settings, where a stepped column costs 1.</summary>
    public abstract double Cost(IReadOnlyList<double> settings);
}
