using ClusterSolver.Mechanics;

namespace ClusterSolver.Models;

/// <summary>The outputs of one case.</summary>
public sealed class Result
{
    private readonly Func<IReadOnlyList<string>> findWarnings;

    internal Result(Fault fault, IReadOnlyDictionary<string, double> outputs, Func<IReadOnlyList<string>> findWarnings) =>
        (Status, Reason, Outputs, this.findWarnings) = (fault.Status(), fault.Explain(), outputs, findWarnings);

    /// <summary>The outcome of the case. Check it before using a value.</summary>
    public PointStatus Status { get; }

    /// <summary>Why it has that status.</summary>
    public string Reason { get; }

    /// <summary>Each output by name, with NaN where it has no value.</summary>
    public IReadOnlyDictionary<string, double> Outputs { get; }

    /// <summary>
    /// The model's cautions, and the parts and parameters that have no effect in this case. They are found when first read.
    /// </summary>
    public IReadOnlyList<string> Warnings => field ??= findWarnings();

    /// <summary>One output, or NaN if it has no value.</summary>
    public double this[string output] => Outputs[output];
}
