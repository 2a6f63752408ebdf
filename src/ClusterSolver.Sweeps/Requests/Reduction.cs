using System.Text.Json.Serialization;

namespace ClusterSolver.Sweeps.Requests;

/// <summary>What the workers reduce the points to. The names here are stored in ledgers and never change.</summary>
[JsonDerivedType(typeof(Summary), "summary")]
[JsonDerivedType(typeof(Envelope), "envelope")]
[JsonDerivedType(typeof(Sensitivity), "sensitivity")]
public abstract record Reduction;

/// <summary>One row for each output.</summary>
public sealed record Summary : Reduction;

/// <summary>The least or greatest of each output over some axes, and where it occurs, at each point of the others.</summary>
public sealed record Envelope(bool Greatest, IReadOnlyList<string> Over) : Reduction;

public enum SensitivityMethod
{
    Sobol,
    Morris,
    Local,
    MonteCarlo,
}

/// <summary>One study over the axes that are distributions, at each point of the others.</summary>
public sealed record Sensitivity(SensitivityMethod Method, long Samples, ulong Seed) : Reduction
{
    public const long DefaultSamples = 16384;

    public bool SecondOrder { get; init; }

    /// <summary>The parameters of a local study, or none for all the continuous ones.</summary>
    public IReadOnlyList<string> WithRespectTo { get; init; } = [];

    /// <summary>A condition whose probability a Monte Carlo study estimates.</summary>
    public string? Probability { get; init; }

    /// <summary>Adds the columns that reports need after the usual ones, such as the error bounds of quantiles.</summary>
    public bool Details { get; init; }
}
