namespace ClusterSolver.Models.Effects;

/// <summary>What a request does with a model's parameters. Those that it does not mention keep their defaults.</summary>
internal sealed class SweepValues
{
    /// <summary>
    /// The parameters that it sets, each with its one value, or for a choice with all that it takes. The list is empty for a
    /// parameter that may have any value.
    /// </summary>
    public Dictionary<Parameter, double[]> Given { get; private init; } = [];

    /// <summary>The parameters that may have any value, though the user gave them none.</summary>
    public HashSet<Parameter> Free { get; private init; } = [];

    public static SweepValues At(IReadOnlyDictionary<Parameter, double> point) =>
        new() { Given = point.ToDictionary(given => given.Key, given => new[] { given.Value }) };

    /// <summary>Every point that any sweep of a model could have.</summary>
    public static SweepValues Any(Model model) => new() { Free = [.. model.Parameters] };

    /// <summary>The values that a parameter takes, or none if they are not known or follow other parameters.</summary>
    public double[] Of(Parameter parameter) =>
        Free.Contains(parameter) ? [] : Given.GetValueOrDefault(parameter) ?? (parameter.Default is { } usual ? [usual] : []);
}
