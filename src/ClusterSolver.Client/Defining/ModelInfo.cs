namespace ClusterSolver.Client;

/// <summary>A model of the coordinator's catalogue.</summary>
public sealed class ModelInfo
{
    private readonly Wire.Model model;

    internal ModelInfo(Wire.Model model)
    {
        this.model = model;
        Parameters = [.. model.Parameters.Select(parameter => new ParameterInfo(parameter))];
        Outputs = [.. model.Outputs.Select(output => new ColumnInfo(output))];
    }

    /// <summary>Its name, for <see cref="SweepDefinition.Of"/>.</summary>
    public string Name => model.Name;

    /// <summary>What it is, in a line.</summary>
    public string Title => model.Title;

    /// <summary>The paper or book that it comes from.</summary>
    public string Source => model.Source;

    /// <summary>What it takes for granted.</summary>
    public IReadOnlyList<string> Assumptions => model.Assumptions;

    /// <summary>Where its results can be unsafe.</summary>
    public IReadOnlyList<string> Warnings => model.Warnings;

    /// <summary>Its inputs.</summary>
    public IReadOnlyList<ParameterInfo> Parameters { get; }

    /// <summary>Its results.</summary>
    public IReadOnlyList<ColumnInfo> Outputs { get; }
}

/// <summary>An input of a model.</summary>
public sealed class ParameterInfo
{
    private readonly Wire.Parameter parameter;

    internal ParameterInfo(Wire.Parameter parameter) => this.parameter = parameter;

    /// <summary>Its name.</summary>
    public string Name => parameter.Name;

    /// <summary>What it means, or an empty string.</summary>
    public string About => parameter.About;

    /// <summary>The unit of its plain numbers, or an empty string.</summary>
    public string Unit => parameter.Unit;

    /// <summary>The value used when none is given, as it would be typed, or null if one must be given.</summary>
    public string? Default => parameter.DefaultValue.Length == 0 ? null : parameter.DefaultValue;

    /// <summary>The lower end of its range.</summary>
    public double Min => parameter.Min;

    /// <summary>Whether <see cref="Min"/> itself is outside the range.</summary>
    public bool ExcludesMin => parameter.ExcludesMin;

    /// <summary>The upper end of its range.</summary>
    public double Max => parameter.Max;

    /// <summary>The names that a choice may take. It is empty for a number.</summary>
    public IReadOnlyList<string> Choices => parameter.Choices;
}
