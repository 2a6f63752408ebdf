using ClusterSolver.Models;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Grids;

/// <summary>A result column that a dimension gives: one of its parameters, by place, or texts that it carries.</summary>
internal sealed record GridColumn(ResultColumn Heading, int Parameter = -1, string[]? Texts = null);

/// <summary>One direction of a grid: an axis, listed points or a sample. Threads share it.</summary>
internal abstract class Dimension(IReadOnlyList<Parameter> parameters, long count)
{
    /// <summary>The parameters that it sets together.</summary>
    public IReadOnlyList<Parameter> Parameters => parameters;

    public long Count => count;

    /// <summary>What a note on the shape of the grid calls it.</summary>
    public virtual string Label => parameters[0].Name;

    public IReadOnlyList<GridColumn> Columns { get; init; } =
        [.. parameters.Select((parameter, place) => new GridColumn(ResultColumn.Of(parameter), place))];

    public abstract double Value(int parameter, long index);

    /// <summary>The values of one parameter at consecutive indices.</summary>
    public abstract void Read(int parameter, long first, Span<double> values);

    /// <summary>A parameter's greatest value, or near it. Counts of parts grow with it, so it is where cost is judged.</summary>
    public abstract double Greatest(int parameter);
}
