using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Models.Reading;

/// <summary>Reads a model file, and reports everything that is wrong with it.</summary>
internal sealed class ModelReader(string text, string file)
{
    private readonly Problems problems = new(file);
    private readonly Dictionary<string, YamlText> declared = [];
    private readonly Dictionary<string, YamlText?> formulas = [];

    public Model Read()
    {
        var top = new Fields(
            YamlFile.Parse(text, problems), "a model", problems,
            [
                "name", "title", "source", "assumptions", "warnings", "units", "parameters",
                .. StructureKind.All.Select(kind => kind.Key), "outputs", "$schema",
            ]);
        StructureKind[] kinds = [.. StructureKind.All.Where(kind => top.Has(kind.Key))];
        IReadOnlyList<(YamlText Key, YamlValue Value)> inputs = top.Entries("parameters"), results = top.Entries("outputs");
        YamlText[] settings = [.. inputs.SelectMany(entry => ParameterReader.SettingNames(entry.Value))];
        if (inputs.Count + settings.Length > Limits.Parameters || results.Count > Limits.Outputs)
        {
            throw problems.Stop(
                1, 1, $"A model may have at most {Limits.Parameters} parameters and settings, and {Limits.Outputs:N0} outputs.");
        }

        UnitSystem? units = top["units"] is { } system ? UnitsReader.Read(system, problems) : null;
        Dimensions? dimensions = units is null ? null : new(units);
        Scope scope = (Scope.Empty with { Units = units })
            .With(NameKind.Parameter, Declare(inputs.Select(entry => entry.Key), kinds))
            .With(NameKind.Setting, Declare(settings, kinds));
        var reader = new ParameterReader(scope, problems, dimensions);
        Parameter[] parameters = [.. inputs.Select(entry => reader.Read(entry.Key.Text, entry.Value))];
        Structure? structure = kinds is [var kind, ..] ? kind.Read(new(top, kind.Key, scope, problems, dimensions)) : null;
        if (kinds is [var first, var second, ..])
        {
            problems.Add(top[second.Key]!, $"A model with a {second.Key} takes no {first.Key}.");
        }

        Scope all = scope.With(NameKind.Output, Declare(results.Select(entry => entry.Key), []));
        all = structure is null ? all : all.With(structure.Results);
        Output[] outputs = results.Count > 0 ? [.. results.Select(entry => ReadOutput(entry.Key.Text, entry.Value, all))]
            : [.. structure?.DefaultOutputs ?? []];
        if (outputs.Length == 0 && problems.Count == 0)
        {
            top.Lacks(structure?.NeededForOutputs ?? $"'outputs', or a '{StructureKind.All[0].Key}'");
        }

        bool computable = CheckDependencies(parameters, outputs);
        string[] doubts = dimensions is not null && computable ? Measure(dimensions, parameters, outputs) : [];
        var model = new Model(text, parameters, outputs)
        {
            Name = top.Text("name") is { Length: > 0 } name ? name : Path.GetFileNameWithoutExtension(file),
            Title = top.Text("title"),
            Source = top.Text("source"),
            Assumptions = Sentences(top, "assumptions"),
            Cautions = [.. Sentences(top, "warnings"), .. doubts],
            Structure = structure,
            Scope = all,
            Dimensions = dimensions,
            Operations = problems.Operations,
        };
        problems.ThrowIfAny();
        return model;
    }

    private string[] Declare(IEnumerable<YamlText> keys, StructureKind[] kinds) => [.. keys.Select(key =>
    {
        string name = key.Text;
        string? wrong = !Names.IsValid(name)
            ? $"is not a name: use up to {Limits.NameLength} letters, digits and _, and begin with a letter"
            : name.Equals("status", StringComparison.OrdinalIgnoreCase) || Scope.Empty.Known.ContainsKey(name)
                || kinds.Any(kind => kind.Reserved.Names.ContainsKey(name)) ? "is reserved. Choose another name"
            : !declared.TryAdd(Names.Spell(name), key)
                ? "is declared twice: parameters, outputs and what choices set share one set of names"
            : null;
        if (wrong is not null)
        {
            problems.Add(key, $"'{Names.Brief(name)}' {wrong}.");
        }

        return name;
    })];

    private Output ReadOutput(string name, YamlValue node, Scope scope)
    {
        var fields = new Fields(Fields.AsMap(node, "value"), "an output", problems, "value", "safe", "about", "optional");
        Expression value = fields.Required("value", scope);
        formulas[name] = fields["value"] as YamlText;
        return new(name, value)
        {
            About = fields.Text("about"),
            Safe = fields.Word("safe", "low", "high") is { } side ? Enum.Parse<SafeSide>(side, ignoreCase: true) : SafeSide.None,
            IsOptional = fields.Flag("optional"),
        };
    }

    /// <summary>Checks the outputs' dimensions, labels everything with its unit, and returns warnings.</summary>
    private string[] Measure(Dimensions dimensions, Parameter[] parameters, Output[] outputs)
    {
        Array.ForEach(outputs, output => dimensions.Definitions[output.Name] = output.Value);
        foreach (Output output in outputs)
        {
            YamlText formula = formulas.GetValueOrDefault(output.Name) ?? new(1, 1, output.Name);
            problems.Try(formula, () => dimensions.Check(output.Name, output.Value, formula.Text));
        }

        problems.ThrowIfAny();
        string[] warnings = dimensions.AssignUnits(parameters);
        Array.ForEach(outputs, output => output.Unit = dimensions.Label(output.Name));
        return warnings;
    }

    private bool CheckDependencies(Parameter[] parameters, Output[] outputs)
    {
        bool valid = true;
        Dictionary<Name, Expression[]> definitions = Model.Definitions(parameters, outputs);
        var dependencies = new Dependencies(definitions);
        foreach (Name name in definitions.Keys)
        {
            if (declared.TryGetValue(Names.Spell(name.Text), out YamlText? key))
            {
                valid &= problems.Try(key, () => dependencies.Check(name)) is not null;
            }
            else
            {
                valid &= problems.Count == 0;
            }
        }

        return valid;
    }

    private string[] Sentences(Fields top, string key)
    {
        foreach (YamlValue item in top.List(key).Where(item => item is not YamlText))
        {
            problems.Add(item, $"Each of the {key} must be plain text. Put it in quotes.");
        }

        return [.. top.List(key).OfType<YamlText>().Select(item => item.Text)];
    }
}
