using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members;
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
            "name", "title", "source", "assumptions", "warnings", "units", "parameters", "member",
            "kernel", "outputs", "$schema");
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
            .With(NameKind.Parameter, Declare(inputs.Select(entry => entry.Key), top.Has("member")))
            .With(NameKind.Setting, Declare(settings, top.Has("member")));
        var reader = new ParameterReader(scope, problems, dimensions);
        Parameter[] parameters = [.. inputs.Select(entry => reader.Read(entry.Key.Text, entry.Value))];
        Member? member = top["member"] is { } node ? new MemberReader(scope, problems, dimensions).Read(node) : null;
        ClosedFormStructure? kernel = ReadKernel(top, parameters);

        Scope all = scope.With(NameKind.Output, Declare(results.Select(entry => entry.Key), hasMember: false))
            .With(NameKind.Result, kernel?.Results ?? []);
        all = member is null ? all : all.WithMember();
        Output[] outputs = results.Count > 0 ? [.. results.Select(entry => ReadOutput(entry.Key.Text, entry.Value, all))]
            : Defaults(member, all);
        if (outputs.Length == 0 && problems.Count == 0)
        {
            top.Lacks(member is null ? "'outputs', or a 'member'" : "loads on its member, or 'outputs'");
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
            Member = member,
            Kernel = kernel,
            Scope = all,
            Dimensions = dimensions,
            Operations = problems.Operations,
        };
        problems.ThrowIfAny();
        return model;
    }

    private string[] Declare(IEnumerable<YamlText> keys, bool hasMember) => [.. keys.Select(key =>
    {
        string name = key.Text;
        string? wrong = !Names.IsValid(name)
            ? $"is not a name: use up to {Limits.NameLength} letters, digits and _, and begin with a letter"
            : name.Equals("status", StringComparison.OrdinalIgnoreCase) || Scope.Empty.Known.ContainsKey(name)
                || (hasMember && Scope.MemberResults.ContainsKey(name)) ? "is reserved. Choose another name"
            : !declared.TryAdd(Names.Spell(name), key)
                ? "is declared twice: parameters, outputs and what choices set share one set of names"
            : null;
        if (wrong is not null)
        {
            problems.Add(key, $"'{Names.Brief(name)}' {wrong}.");
        }

        return name;
    })];

    private ClosedFormStructure? ReadKernel(Fields top, Parameter[] parameters)
    {
        if (!top.Has("kernel") || top.Word("kernel", [.. ClosedFormStructure.All.Select(k => k.Name)]) is not { } name)
        {
            return null;
        }

        ClosedFormStructure kernel = ClosedFormStructure.All.First(k => k.Name == name);
        if (top.Has("member") || kernel.Arguments.Except(parameters.Select(p => p.Name)).Any())
        {
            problems.Add(
                top["kernel"]!, $"This kernel needs the parameters {string.Join(", ", kernel.Arguments)}, and takes no member.");
        }

        return kernel;
    }

    private Output ReadOutput(string name, YamlValue node, Scope scope)
    {
        YamlValue map = node is YamlText ? new YamlMap(node.Line, node.Column, [(new(node.Line, node.Column, "value"), node)]) : node;
        var fields = new Fields(map, "an output", problems, "value", "safe", "about", "optional");
        Expression value = fields.Required("value", scope);
        formulas[name] = fields["value"] as YamlText;
        return new(name, value)
        {
            About = fields.Text("about"),
            Safe = fields.Word("safe", "low", "high") is { } side ? Enum.Parse<SafeSide>(side, ignoreCase: true) : SafeSide.None,
            IsOptional = fields.Flag("optional"),
        };
    }

    private static Output[] Defaults(Member? member, Scope scope)
    {
        List<Output> outputs = [];
        Offer(member?.HasScaledLoads, "load_factor", SafeSide.Low, "multiple of the axial loads at which it buckles");
        Offer(member?.IsBent, "max_deflection", SafeSide.High, "largest deflection");
        Offer(member?.IsBent, "max_moment", SafeSide.High, "largest bending moment");
        return [.. outputs];

        void Offer(bool? applies, string name, SafeSide safe, string about)
        {
            if (applies == true)
            {
                outputs.Add(new(name, scope.Resolve(name)) { Safe = safe, About = about });
            }
        }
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
        string[] warnings = dimensions.Settle(parameters);
        Array.ForEach(outputs, output => output.Unit = dimensions.Label(output.Name));
        return warnings;
    }

    private bool CheckDependencies(Parameter[] parameters, Output[] outputs)
    {
        bool sound = true;
        Dictionary<Name, Expression[]> definitions = Model.Definitions(parameters, outputs);
        var dependencies = new Dependencies(definitions);
        foreach (Name name in definitions.Keys)
        {
            if (declared.TryGetValue(Names.Spell(name.Text), out YamlText? key))
            {
                sound &= problems.Try(key, () => dependencies.Check(name)) is not null;
            }
            else
            {
                sound &= problems.Count == 0;
            }
        }

        return sound;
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
