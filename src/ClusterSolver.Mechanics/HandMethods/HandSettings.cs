namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>How a distributed quantity is gathered at the panel points.</summary>
internal enum Concentration
{
    Parabolic,
    Trapezoidal,
}

/// <summary>The choices that an engineer makes before working a hand method.</summary>
internal sealed record HandSettings
{
    public const int DefaultPanels = 12, MostPanels = 1000, DefaultCycles = 10_000, MostCycles = 100_000;
    public const double DefaultTolerance = 1e-9;

    public int Panels { get; init; } = DefaultPanels;

    public double Tolerance { get; init; } = DefaultTolerance;

    public int MaxCycles { get; init; } = DefaultCycles;

    public Concentration Concentration { get; init; }

    /// <summary>
    /// The first trial shape, as equally spaced ordinates from end to end. Without it both default shapes are tried.
    /// </summary>
    public IReadOnlyList<double>? Shape { get; init; }

    /// <summary>
    /// The names of the joints in the order of balancing. Without it they are taken from the far end to the base.
    /// </summary>
    public IReadOnlyList<string>? Order { get; init; }

    /// <summary>
    /// How many of the first cycles to keep for a worksheet. The last is kept too, and a sweep keeps nothing else.
    /// </summary>
    public int KeptCycles { get; init; }

    public CancellationToken Cancellation { get; init; }
}
