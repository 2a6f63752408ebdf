namespace ClusterSolver.Client;

/// <summary>How members are solved.</summary>
public enum SolutionMethod
{
    /// <summary>The exact engine.</summary>
    Exact = Wire.Method.Exact,

    /// <summary>Newmark's numerical procedure.</summary>
    Newmark = Wire.Method.Newmark,

    /// <summary>Relaxation of joint forces and moments.</summary>
    Relaxation = Wire.Method.Relaxation,
}

/// <summary>How a sample is spread.</summary>
public enum Sampling
{
    /// <summary>A Sobol sequence.</summary>
    Sobol = Wire.SampleKind.Sobol,

    /// <summary>A Latin hypercube.</summary>
    LatinHypercube = Wire.SampleKind.LatinHypercube,

    /// <summary>Independent draws.</summary>
    Random = Wire.SampleKind.Random,
}

/// <summary>The kinds of sensitivity study.</summary>
public enum StudyMethod
{
    /// <summary>Sobol indices.</summary>
    Sobol = Wire.SensitivityMethod.Sobol,

    /// <summary>Morris's elementary effects.</summary>
    Morris = Wire.SensitivityMethod.Morris,

    /// <summary>Derivatives at a point.</summary>
    Local = Wire.SensitivityMethod.Local,

    /// <summary>The spread of each output.</summary>
    MonteCarlo = Wire.SensitivityMethod.MonteCarlo,
}

/// <summary>One sensitivity study over the axes that are distributions, at each point of the others.</summary>
/// <param name="method">The kind of study.</param>
public sealed class SensitivityStudy(StudyMethod method)
{
    /// <summary>The kind of study.</summary>
    public StudyMethod Method => method;

    /// <summary>The base samples, or the trajectories of a Morris study. The default is 16384.</summary>
    public long Samples { get; init; } = 16384;

    /// <summary>The same seed gives the same study. The default is 1.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Whether a Sobol study also gives the indices of pairs.</summary>
    public bool SecondOrder { get; init; }

    /// <summary>The parameters of a local study, or none for all the continuous ones.</summary>
    public IReadOnlyList<string> WithRespectTo { get; init; } = [];

    /// <summary>A condition whose probability a Monte Carlo study estimates, such as <c>p_cr&lt;30</c>.</summary>
    public string? Probability { get; init; }

    /// <summary>Whether more columns follow the usual ones, such as the error bounds of quantiles.</summary>
    public bool Details { get; init; }
}
