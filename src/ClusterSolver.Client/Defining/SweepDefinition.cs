using System.Globalization;

namespace ClusterSolver.Client;

/// <summary>
/// What to compute. Each method changes this definition and returns it. The coordinator checks it when it is submitted.
/// </summary>
/// <example><c>SweepDefinition.Of("column").Axis("beta", "1..10@40").Axis("k", [0, 100]).Outputs("p_cr")</c></example>
public sealed class SweepDefinition
{
    private SweepDefinition(string model, string text) => Spec = new() { Model = model, ModelText = text };

    internal Wire.SweepSpec Spec { get; }

    /// <summary>A sweep of a model in the catalogue.</summary>
    public static SweepDefinition Of(string model) => new(model, "");

    /// <summary>A sweep of your own model.</summary>
    /// <param name="text">The content of a model file.</param>
    /// <param name="name">What to call it if the text gives no name.</param>
    public static SweepDefinition OfModelText(string text, string name = "model") => new(name, text);

    /// <summary>
    /// Adds an axis or a distribution as the command line writes it, such as <c>0..1:0.1</c>. The last varies fastest.
    /// </summary>
    public SweepDefinition Axis(string parameter, string values) => After(() => Spec.Axes.Add($"{parameter}={values}"));

    /// <summary>Adds an axis of exactly these values.</summary>
    public SweepDefinition Axis(string parameter, IEnumerable<double> values) => Axis(parameter, string.Join(',', values.Select(
        value => double.IsInfinity(value) ? (value > 0 ? "inf" : "-inf") : value.ToString("R", CultureInfo.InvariantCulture))));

    /// <summary>Adds a column of listed points. All such columns have one length, and axes multiply them.</summary>
    public SweepDefinition Points(string parameter, IEnumerable<double> values) =>
        After(() => Spec.Points.Add(new Wire.PointColumn { Name = parameter, Numbers = { values } }));

    /// <summary>Adds a column of listed points that holds a parameter's choices, or else text to carry into the result.</summary>
    public SweepDefinition Points(string name, IEnumerable<string> values) =>
        After(() => Spec.Points.Add(new Wire.PointColumn { Name = name, Texts = { values } }));

    /// <summary>Computes only these outputs.</summary>
    public SweepDefinition Outputs(params IEnumerable<string> names) => After(() => Spec.Outputs.AddRange(names));

    /// <summary>Adds a column that is an expression of parameters and outputs.</summary>
    public SweepDefinition Add(string name, string expression) => After(() => Spec.Add.Add($"{name}={expression}"));

    /// <summary>Solves members by this method.</summary>
    public SweepDefinition Method(SolutionMethod method) => After(() => Spec.Method = (Wire.Method)method);

    /// <summary>Draws so many points from the axes that are distributions.</summary>
    public SweepDefinition Sample(Sampling kind, long count, ulong seed = 1) =>
        After(() => Spec.Sample = new() { Kind = (Wire.SampleKind)kind, Count = count, Seed = seed });

    /// <summary>Finds, at each point, the least value of a parameter that meets a condition.</summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="range">Where to look, such as <c>0..1e4</c>.</param>
    /// <param name="condition">Such as <c>p_cr&gt;=39</c>.</param>
    public SweepDefinition Find(string parameter, string range, string condition) =>
        After(() => Spec.Find = new() { Range = $"{parameter}={range}", Where = condition });

    /// <summary>Reduces the result to one row for each output. It replaces any other reduction.</summary>
    public SweepDefinition Summary() => After(() => Spec.Summary = new());

    /// <summary>Reduces the result to the least value over these axes. It replaces any other reduction.</summary>
    public SweepDefinition MinOver(params IEnumerable<string> axes) => After(() => Spec.Envelope = new() { Over = { axes } });

    /// <summary>Reduces the result to the greatest value over these axes. It replaces any other reduction.</summary>
    public SweepDefinition MaxOver(params IEnumerable<string> axes) =>
        After(() => Spec.Envelope = new() { Greatest = true, Over = { axes } });

    /// <summary>Reduces the result to the rows of a sensitivity study. It replaces any other reduction.</summary>
    public SweepDefinition Sensitivity(SensitivityStudy study) => After(() =>
    {
        Spec.Sensitivity = new()
        {
            Method = (Wire.SensitivityMethod)study.Method,
            Samples = study.Samples,
            Seed = study.Seed,
            SecondOrder = study.SecondOrder,
            Details = study.Details,
            WithRespectTo = { study.WithRespectTo },
        };
        if (study.Probability is not null)
        {
            Spec.Sensitivity.Probability = study.Probability;
        }
    });

    private SweepDefinition After(Action change)
    {
        change();
        return this;
    }
}
