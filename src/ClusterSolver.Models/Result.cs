using ClusterSolver.Mechanics;

namespace ClusterSolver.Models;

/// <summary>The outputs of one case.</summary>
public sealed class Result
{
    internal Result(Fault fault, IReadOnlyDictionary<string, double> outputs) =>
        (Status, Reason, Outputs) = (fault.Status(), fault.Explain(), outputs);

    /// <summary>What became of the case. Check it before using a value.</summary>
    public PointStatus Status { get; }

    /// <summary>Why it has that status.</summary>
    public string Reason { get; }

    /// <summary>Each output by name, with NaN where it has no value.</summary>
    public IReadOnlyDictionary<string, double> Outputs { get; }

    /// <summary>One output, or NaN if it has no value.</summary>
    public double this[string output] => Outputs[output];
}
