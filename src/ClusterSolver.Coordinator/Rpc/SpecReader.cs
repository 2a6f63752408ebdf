using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Turns what clients send into requests. A name is only ever looked up in the catalogue, never opened.</summary>
internal static class SpecReader
{
    public static Model ReadModel(string name, string text) =>
        text.Length > 0 ? Model.Parse(text, NameOr(name)) : FromCatalogue(name);

    public static SweepRequest Read(Wire.SweepSpec? spec)
    {
        spec ??= new();
        Model? known = spec.ModelText.Length == 0 ? FromCatalogue(spec.Model) : null;
        return new(known?.Text ?? spec.ModelText)
        {
            ModelName = known?.Name ?? NameOr(spec.Model),
            Axes = [.. spec.Axes.Select(axis => Assign(axis, "NAME=AXIS, such as beta=1..10@40"))],
            Points = spec.Points.Count == 0 ? null : new([.. spec.Points.Select(column => Read(column, spec.Points[0]))]),
            Outputs = [.. spec.Outputs],
            Added = [.. spec.Add.Select(added => Assign(added, "NAME=EXPRESSION, such as half=p_cr/2"))],
            Method = Choice<Wire.Method, Method>(spec.Method),
            Sample = spec.Sample is { } sample ? new(Choice<Wire.SampleKind, SampleKind>(sample.Kind), sample.Count, sample.Seed)
                : null,
            Find = spec.Find is { } find ? new(Assign(find.Range, "NAME=LOW..HIGH, such as k=0..1e4"), find.Where) : null,
            Reduction = spec switch
            {
                { Summary: not null } => new Summary(),
                { Envelope: { } envelope } => new Envelope(envelope.Greatest, [.. envelope.Over]),
                { Sensitivity: { } study } => Read(study),
                _ => null,
            },
            JobPoints = spec.HasJobPoints ? spec.JobPoints : null,
        };
    }

    private static string NameOr(string name) => name.Length == 0 ? "model" : name;

    private static Model FromCatalogue(string name) => Catalogue.Find(name) ?? throw new InputException(name.Length == 0
        ? "Give a name from the catalogue in model, or a model file's content in model_text."
        : $"'{name}' is not in the catalogue. {Names.Offer(name, Catalogue.Names)} "
            + "To use a file, send its content in model_text.");

    private static Assignment Assign(string typed, string form) =>
        typed.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var text] ? new(name, text)
        : throw new InputException($"'{typed}' is not {form}.");

    private static Sensitivity Read(Wire.Sensitivity study) => new(
        Choice<Wire.SensitivityMethod, SensitivityMethod>(study.Method),
        study.Samples == 0 ? Sensitivity.DefaultSamples : study.Samples,
        study.Seed)
    {
        SecondOrder = study.SecondOrder,
        Details = study.Details,
        WithRespectTo = [.. study.WithRespectTo],
        Probability = study.HasProbability ? study.Probability : null,
    };

    private static PointColumn Read(Wire.PointColumn column, Wire.PointColumn first)
    {
        (int count, int wanted) = (column.Numbers.Count + column.Texts.Count, first.Numbers.Count + first.Texts.Count);
        return column is { Numbers.Count: > 0, Texts.Count: > 0 }
            ? throw new InputException($"The points' column '{column.Name}' has both numbers and texts. Give one or the other.")
            : count != wanted
            ? throw new InputException($"The points' column '{column.Name}' has {count} values, and '{first.Name}' has {wanted}.")
            : column.Numbers.Count > 0 ? new(column.Name, [.. column.Numbers], null) : new(column.Name, null, [.. column.Texts]);
    }

    /// <summary>The value of the same name. Unspecified is the first.</summary>
    private static TOurs Choice<TWire, TOurs>(TWire value)
        where TWire : struct, Enum
        where TOurs : struct, Enum =>
        value.Equals(default(TWire)) ? default
        : Enum.IsDefined(value) ? Enum.Parse<TOurs>(value.ToString())
        : throw new InputException($"{value} is not a {typeof(TWire).Name} that this coordinator knows.");
}
