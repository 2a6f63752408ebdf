using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Results;

/// <summary>All that a result file needs besides its rows. It holds no model, so it can describe any engine's result.</summary>
public interface IResultHeader
{
    SweepRequest Request { get; }

    /// <summary>The model's own name, or else the request's.</summary>
    string ModelName { get; }

    IReadOnlyList<ResultColumn> Columns { get; }

    long Rows { get; }

    /// <summary>What the user should know, such as the shape of the grid.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>The version of the engine that computes the rows.</summary>
    string EngineVersion { get; }
}

public sealed record ResultHeader(
    SweepRequest Request, string ModelName, IReadOnlyList<ResultColumn> Columns, long Rows, IReadOnlyList<string> Notes,
    string EngineVersion) : IResultHeader
{
    /// <summary>The same result, as another engine computes it.</summary>
    public static ResultHeader Of(IResultHeader result, string engine) =>
        new(result.Request, result.ModelName, result.Columns, result.Rows, result.Notes, engine);
}
