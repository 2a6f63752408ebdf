using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Models.Reading;

/// <summary>Reads the parameters of a model file.</summary>
internal sealed class ParameterReader(Scope scope, Problems problems, Dimensions? dimensions)
{
    /// <summary>The names that a parameter's choices set, each where it first appears.</summary>
    public static IEnumerable<YamlText> SettingNames(YamlValue parameter) =>
        ((parameter as YamlMap)?.Entries ?? [])
        .Where(entry => entry.Key.Text.Equals("choices", StringComparison.OrdinalIgnoreCase))
        .SelectMany(choices => (choices.Value as YamlMap)?.Entries ?? [])
        .SelectMany(choice => (choice.Value as YamlMap)?.Entries ?? [])
        .Select(setting => setting.Key).DistinctBy(name => name.Text);

    public Parameter Read(string name, YamlValue node)
    {
        var fields = new Fields(
            Fields.AsMap(node, "default"), "a parameter", problems, "default", "min", "above", "max", "integer", "choices",
            "about");
        name = Names.Brief(name);
        return fields.Has("choices") ? Choice(name, fields) : Number(name, fields);
    }

    private static bool IsChoice(string name) =>
        name.Length is > 0 and <= Limits.NameLength && name == name.Trim() && !name.Contains(',', StringComparison.Ordinal);

    private Parameter Number(string name, Fields fields)
    {
        int before = problems.Count;
        Expression? given = fields["default"] is YamlText { Text: "" } ? null : Define(name, fields, "default", scope);
        double? value = given is null ? null : Arithmetic.Fold(given);
        bool follows = given is not null && value is null;
        var parameter = new Parameter(name)
        {
            About = fields.Text("about"),
            Default = value,
            Follows = follows ? given : null,
            DefaultText = follows ? fields.Text("default") : null!,
            Min = Bound(name, fields, "above") ?? Bound(name, fields, "min") ?? double.NegativeInfinity,
            ExcludesMin = fields.Has("above"),
            Max = Bound(name, fields, "max") ?? double.PositiveInfinity,
            IsInteger = fields.Flag("integer"),
        };
        if (fields.Has("min") && fields.Has("above"))
        {
            problems.Add(fields.Node, $"Give {name} either 'min' or 'above', not both.");
        }
        else if (problems.Count == before && !(parameter.Min <= parameter.Max))
        {
            problems.Add(fields.Node, $"The min of {name} is above its max.");
        }
        else if (problems.Count == before && value is { } known && !parameter.Allows(known))
        {
            problems.Add(fields["default"]!, $"The default of {name} is out of range: {name} must be {parameter.Range}.");
        }

        return parameter;
    }

    private double? Bound(string name, Fields fields, string key) =>
        fields.Has(key) ? Arithmetic.Fold(Define(name, fields, key, scope.Constants)!) : null;

    /// <summary>Reads a value that a name may take, which therefore shows the name's dimension.</summary>
    private Expression? Define(string name, Fields fields, string key, Scope names)
    {
        Expression? value = fields.Optional(key, names);
        if (dimensions is not null && fields[key] is YamlText node)
        {
            problems.Try(node, () => dimensions.Define(name, value!, node.Text));
        }

        return value;
    }

    private Parameter Choice(string name, Fields fields)
    {
        IReadOnlyList<(YamlText Key, YamlValue Value)> entries = fields.Entries("choices");
        string[] choices = [.. entries.Select(choice => choice.Key.Text)],
            names = [.. SettingNames(fields.Node).Select(n => n.Text)];
        if (choices.Length == 0)
        {
            fields.Lacks("at least one choice");
        }

        if (choices.Length > Limits.Choices)
        {
            throw problems.Stop(
                fields.Node.Line, fields.Node.Column, $"A parameter may have at most {Limits.Choices:N0} choices.");
        }

        foreach (YamlText key in entries.Select(choice => choice.Key).Where(key => !IsChoice(key.Text)))
        {
            problems.Add(key,
                $"The name of a choice needs 1 to {Limits.NameLength} characters, with no comma and no space at either end.");
        }

        foreach (string key in ((string[])["min", "above", "max", "integer"]).Where(fields.Has))
        {
            problems.Add(fields[key]!, $"A parameter with choices takes no '{key}'.");
        }

        // Picking a setting among its choices takes a step for each.
        problems.CountOperations(fields.Node, choices.Length * names.Length);
        Fields[] each = [.. entries.Select(choice =>
            new Fields(choice.Value, $"the choice '{Names.Brief(choice.Key.Text)}'", problems, names))];
        return new(name)
        {
            About = fields.Text("about"),
            Default = fields.Word("default", choices) is { } chosen ? Array.IndexOf(choices, chosen) : null,
            Min = 0,
            Max = choices.Length - 1,
            IsInteger = true,
            Choices = choices,
            Settings = names.ToDictionary(setting => setting, setting =>
                each.Select(choice => Define(setting, choice, setting, scope) ?? choice.Required(setting, scope)).ToArray()),
        };
    }
}
