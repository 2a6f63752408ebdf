using ClusterSolver.Mechanics;
using ClusterSolver.Models;

namespace ClusterSolver.Sweeps.Results;

public enum ColumnKind
{
    /// <summary>Doubles, with NaN for no value.</summary>
    Number,

    /// <summary>Doubles that are places in <see cref="ResultColumn.Labels"/>, with NaN for no value.</summary>
    Label,

    Text,
}

public enum ColumnRole
{
    Parameter,
    Carried,
    Output,
    Status,

    /// <summary>A column of a reduction that is none of the others, such as a count.</summary>
    Other,
}

/// <summary>The heading of one column of result rows.</summary>
public sealed record ResultColumn(string Name, ColumnRole Role, ColumnKind Kind = ColumnKind.Number)
{
    /// <summary>Its labels are in the order of <see cref="PointStatus"/>.</summary>
    public static ResultColumn Status { get; } = new("status", ColumnRole.Status, ColumnKind.Label)
    {
        Labels = ["ok", "no-buckling", "mechanism", "unstable", "invalid", "not-converged", "not-met"],
    };

    public IReadOnlyList<string> Labels { get; init; } = [];

    public string Unit { get; init; } = "";

    public string About { get; init; } = "";

    public SafeSide Safe { get; init; }

    /// <summary>The name with its unit, such as "L [mm]", which a points file reads back.</summary>
    public string Heading => Unit.Length == 0 ? Name : $"{Name} [{Unit}]";

    public static ResultColumn Of(Parameter parameter) =>
        new(parameter.Name, ColumnRole.Parameter, parameter.Choices.Count > 0 ? ColumnKind.Label : ColumnKind.Number)
        {
            Labels = parameter.Choices,
            Unit = parameter.Unit,
            About = parameter.About,
        };

    public static ResultColumn Of(Output output) =>
        new(output.Name, ColumnRole.Output) { Unit = output.Unit, About = output.About, Safe = output.Safe };
}
