using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.DimensionChecks;

/// <summary>
/// Checks the dimensions of a model that declares units, and finds those of its parameters and outputs from how they are used.
/// What depends on reading a plain factor as a pure number is only likely: it never refuses a file or labels a parameter.
/// </summary>
internal sealed class Dimensions(UnitSystem system)
{
    private readonly List<(Inferred A, Inferred B, string Text)> doubtful = [];
    private DimensionEquations sure = new();
    private Dictionary<string, Inferred> outputs = [];
    private HashSet<string> written = [];
    private string context = "";

    /// <summary>The expression of each of the model's outputs.</summary>
    public Dictionary<string, Expression> Definitions { get; init; } = [];

    /// <summary>A checker for more outputs, which leaves this one as it is.</summary>
    public Dimensions Copy() =>
        new(system) { sure = sure.Copy(), outputs = new(outputs), written = [.. written], Definitions = Definitions };

    /// <summary>What a value with no names in it measures, or null if it has no unit.</summary>
    /// <exception cref="InputException">Its terms disagree.</exception>
    public Measure? OfValue(Expression value, string text) => Infer(value, text).Powers?.Measure;

    /// <summary>Notes that a key of the member, such as length, is given this expression.</summary>
    /// <exception cref="InputException">It measures something else.</exception>
    public void Require(string key, Measure measure, Expression value, string text) =>
        Equate(Infer(value, text), new(Powers.Of(measure)), $"'{key}' must be {{1}}, not {{0}}");

    /// <summary>Notes a default, a bound or a setting of a name.</summary>
    /// <exception cref="InputException">It disagrees with another.</exception>
    public void Define(string name, Expression value, string text)
    {
        Inferred found = Infer(value, text);
        Equate(found, new(Powers.Of(name)), $"{name} is {{1}} elsewhere, but here it is {{0}}");
        _ = found.Has(Traits.Written) && written.Add(name);
    }

    /// <summary>Checks an output, before any is labelled.</summary>
    /// <exception cref="InputException">Its terms disagree.</exception>
    public void Check(string output, Expression value, string text)
    {
        context = Names.Brief(text);
        outputs[output] = new Inference(Named, EquateInOutput).Of(value);
    }

    /// <summary>The unit of an output that has been checked, or an empty string.</summary>
    public string Label(string output) =>
        outputs.GetValueOrDefault(output) is { Powers: { } powers } found && !found.Has(Traits.Obscure)
            && sure.MeasureOf(powers) is { } measure
            && !MayHideForce(found) ? system.Label(measure) : "";

    /// <summary>Gives the parameters their dimensions once all uses are known, and returns warnings.</summary>
    public string[] AssignUnits(IReadOnlyList<Parameter> parameters)
    {
        // A member gives only the product of E and I, so their customary names tell them apart.
        Powers[] moduli = Called('E'), sections = Called('I');
        foreach (Powers modulus in moduli.Where(e => sections.Any(i => sure.MeasureOf(e.Times(i, 1)) == Measure.Rigidity)))
        {
            sure.Equate(modulus, Powers.Of(Measure.Stress));
        }

        DimensionEquations likely = sure.Copy();
        Array.ForEach(moduli, modulus => likely.Equate(modulus, Powers.Of(Measure.Stress)));
        Array.ForEach(sections, section => likely.Equate(section, Powers.Of(Measure.SecondMoment)));
        string[] warnings =
        [
            .. doubtful.Where(pair => !likely.Equate(pair.A.Powers!, pair.B.Powers!)).ToList()
                .Where(pair => (pair.A.Traits | pair.B.Traits) is var traits && traits.HasFlag(Traits.Written)
                    && !traits.HasFlag(Traits.Positional))
                .Select(pair => $"In '{pair.Text}', the dimensions agree only if a plain number has one. It is taken to be in "
                    + $"{system.Force} and {system.Length}: write its unit to be sure.").Distinct().Take(10),
        ];
        foreach (Parameter parameter in parameters.Where(p => p.Choices.Count == 0))
        {
            parameter.Measure = likely.MeasureOf(Powers.Of(parameter.Name));
            parameter.Unit = sure.MeasureOf(Powers.Of(parameter.Name)) is { } measure ? system.Label(measure) : "";
        }

        return warnings;

        Powers[] Called(char letter) =>
            [.. parameters.Select(p => p.Name)
                .Where(n => n[0]  == letter && (n is [_] or [_, _] or [_, '_', ..]) && n != "EI").Select(Powers.Of)];
    }

    private Inferred Infer(Expression value, string text)
    {
        context = Names.Brief(text);
        return new Inference(Named, Equate).Of(value);
    }

    private Inferred Named(Expression name) => name switch
    {
        OutputUse use => Output(use.Output.Name, use.Output.Value),
        Name { Kind: NameKind.Output } output => Output(output.Text, Definitions[output.Text]),
        _ => new(
            Powers.Of(((Name)name).Text), written.Contains(((Name)name).Text) ? Traits.Named | Traits.Written : Traits.Named),
    };

    private Inferred Output(string name, Expression value)
    {
        if (outputs.TryAdd(name, default))
        {
            // Its own check reports what is wrong with it.
            outputs[name] = new Inference(Named, (_, _, _) => { }).Of(value);
        }

        // A critical load is an ordinary force from here on.
        Inferred found = outputs[name];
        return found.Powers is null || MayHideForce(found) ? found : found with { Traits = found.Traits & ~Traits.Factored };
    }

    /// <summary>A plain factor in an output may stand for a length, as in deflection(4 * a), but not for a force.</summary>
    private void EquateInOutput(Inferred a, Inferred b, string sentence)
    {
        bool differ = a.Powers is not null && b.Powers is not null
            && sure.MeasureOf(a.Powers.Times(b.Powers, -1)) is { Force: not 0 };
        Traits kept = differ ? ~Traits.Scaled : ~Traits.None;
        Equate(a with { Traits = a.Traits & kept }, b with { Traits = b.Traits & kept }, sentence);
    }

    private void Equate(Inferred a, Inferred b, string sentence)
    {
        if (a.Powers is null || b.Powers is null)
        {
            return;
        }

        if (IsDoubtful(a) || IsDoubtful(b))
        {
            doubtful.Add((a, b, context));
        }
        else if (!sure.Equate(a.Powers, b.Powers))
        {
            string fault = sentence.Replace("{0}", Words(a.Powers), StringComparison.Ordinal)
                .Replace("{1}", Words(b.Powers), StringComparison.Ordinal);
            throw new InputException($"In '{context}', {fault}.");
        }
    }

    private bool IsDoubtful(Inferred found) => found.Has(Traits.Scaled) || MayHideForce(found);

    /// <summary>In load_factor * P the force is plain to see. In load_factor / A it may be in the load factor.</summary>
    private bool MayHideForce(Inferred found) => found.Has(Traits.Factored) && sure.MeasureOf(found.Powers!)?.Force != 1;

    private string Words(Powers powers) =>
        sure.MeasureOf(powers) is { } measure ? system.Describe(measure) : "another kind of quantity";
}
