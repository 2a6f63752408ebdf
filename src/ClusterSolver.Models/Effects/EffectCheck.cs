using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Effects;

/// <summary>
/// Warns of the parts and parameters that cannot change any output at any point of a sweep. It reads the model's expressions and
/// solves nothing, so its cost does not depend on the number of points. What it cannot show, it does not report.
/// </summary>
internal sealed class EffectCheck
{
    private const int MostNamed = 50;
    private const string Unused = "neither the member nor an output uses the value";

    private readonly Model model;
    private readonly SweepValues values;
    private readonly SymbolicEvaluator evaluator;
    private readonly OrderedDictionary<string, List<string>> subjectsByReason = [];

    private EffectCheck(Model model, SweepValues values) =>
        (this.model, this.values, evaluator) = (model, values, new(model, values));

    /// <summary>The warnings for a sweep. The asked outputs are those computed, and the sides of any condition.</summary>
    public static string[] Warnings(Model model, SweepValues values, IReadOnlyList<Output> asked)
    {
        var check = new EffectCheck(model, values);
        check.Parameters(asked, check.Parts(asked));
        return [.. check.subjectsByReason.Select(group => Sentence(group.Value, group.Key))];
    }

    private static string Sentence(List<string> subjects, string reason)
    {
        List<string> named =
            subjects.Count > MostNamed ? [.. subjects[..MostNamed], $"{subjects.Count - MostNamed} more"] : subjects;
        string list = named.Count == 1 ? $"{named[0]} has" : $"{string.Join(", ", named[..^1])} and {named[^1]} have";
        return $"{char.ToUpperInvariant(list[0])}{list[1..]} no effect: {reason}.";
    }

    /// <summary>Reports the idle parts, and gives all that the asked outputs depend on.</summary>
    private Uses Parts(IReadOnlyList<Output> asked)
    {
        // To leave an output out is no mistake, so a part is judged by all the outputs that the model offers.
        Uses wanted = UsesOf(asked), offered = wanted | UsesOf(model.Outputs), live = wanted, switches = Switches();
        foreach (Effect effect in model.Structure?.Effects(evaluator, offered) ?? [])
        {
            live |= wanted.Overlaps(effect.Needs) ? effect.Idle?.Cause ?? effect.Uses : default;
            bool optional = effect.Idle is { BySize: true } absent && absent.Cause.Overlaps(switches);
            Report(effect.Subject, optional ? "" : offered.Overlaps(effect.Needs) ? effect.Idle?.Reason ?? "" : effect.IfUnused);
        }

        return live;
    }

    /// <summary>
    /// The parameters by which a model offers a part as an option: choices, and those with an 'about' that keep a default of 0
    /// or inf.
    /// </summary>
    private Uses Switches() => Uses.Of(model.Parameters.Where(p => p.Choices.Count > 0 || IsOff(p)), evaluator.UseOf);

    private bool IsOff(Parameter p) =>
        p is { About.Length: > 0, Default: 0 or double.PositiveInfinity } && values.Of(p) is [var only] && only == p.Default;

    private void Parameters(IReadOnlyList<Output> asked, Uses live)
    {
        HashSet<Expression> mentioned = Mentioned(asked);
        foreach (Parameter parameter in model.Parameters)
        {
            string subject = $"parameter '{parameter.Name}'";
            Name[] settings = [.. parameter.Settings.Keys.Select(name => new Name(NameKind.Setting, name))];
            if (!mentioned.Contains(new Name(NameKind.Parameter, parameter.Name)) && !settings.Any(mentioned.Contains))
            {
                Report(subject, Unused);
                continue;
            }

            foreach (Name setting in settings.Where(setting => !mentioned.Contains(setting)))
            {
                Report($"'{setting.Text}' of the choice '{parameter.Name}'", Unused);
            }

            if (values.Given.ContainsKey(parameter) && !live.Overlaps(evaluator.UseOf(parameter)))
            {
                Report(subject, "with the other values as they are, no chosen output depends on the value");
            }
        }
    }

    /// <summary>The names that the structure or any output mentions, itself or through other names.</summary>
    private HashSet<Expression> Mentioned(IReadOnlyList<Output> asked)
    {
        Dictionary<Name, Expression[]> definitions = Model.Definitions(model.Parameters, []);
        Stack<Expression?> pending = new(
        [
            .. model.Outputs.Concat(asked).Select(output => output.Value), .. model.Structure?.Expressions ?? [],
            .. (model.Structure?.Parts ?? []).SelectMany(part => part.Expressions().Append(part.Count)),
        ]);
        HashSet<Expression> mentioned = [];
        while (pending.TryPop(out Expression? expression))
        {
            foreach (Name name in (expression?.Terms() ?? []).OfType<Name>().Where(mentioned.Add))
            {
                Array.ForEach(definitions.GetValueOrDefault(name) ?? [], pending.Push);
            }
        }

        return mentioned;
    }

    private Uses UsesOf(IReadOnlyList<Output> outputs) => Uses.Of(outputs, output => evaluator.Of(new OutputUse(output)).Uses);

    private void Report(string subject, string reason)
    {
        if (subject.Length > 0 && reason.Length > 0)
        {
            (subjectsByReason.GetValueOrDefault(reason) ?? (subjectsByReason[reason] = [])).Add(subject);
        }
    }
}
