namespace ClusterSolver.Documents.Charts;

/// <summary>One axis of a chart. A bound that is not given is found from the data.</summary>
public sealed record ChartAxis(string Label)
{
    /// <summary>Values that are not positive are left out of a logarithmic axis.</summary>
    public bool Log { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Names for the values 0, 1, 2 and so on, when the axis is a choice.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    internal bool Shows(double value) => double.IsFinite(value) && (!Log || value > 0);
}
