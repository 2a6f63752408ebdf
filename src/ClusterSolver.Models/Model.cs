using ClusterSolver.Mechanics;
using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Effects;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Reading;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Models;

/// <summary>Parameters in, outputs out: a checked model file. It never changes, and threads may share it.</summary>
public sealed class Model
{
    internal Model(string text, IReadOnlyList<Parameter> parameters, IReadOnlyList<Output> outputs) =>
        (Text, Parameters, Outputs) = (text, parameters, outputs);

    /// <summary>Its own name, or else that of its file.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>What it is in a line, or an empty string.</summary>
    public string Title { get; internal init; } = "";

    /// <summary>Where it comes from, or an empty string.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>Its assumptions.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>Where its results can be unsafe, and which parts or parameters have no effect whatever the values.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. Cautions, .. IdleWarnings];

    /// <summary>The model file.</summary>
    public string Text { get; }

    /// <summary>Its inputs, in the file's order.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Its results, in the file's order.</summary>
    public IReadOnlyList<Output> Outputs { get; }

    /// <summary>The warnings that hold for every request: the file's own, and doubts about its units.</summary>
    internal IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>The warnings about what has no effect on its own outputs.</summary>
    internal IReadOnlyList<string> IdleWarnings => field ??= EffectCheck.Warnings(this, SweepValues.Any(this), Outputs);

    /// <summary>What it analyses, or null if its outputs are only formulas.</summary>
    internal Structure? Structure { get; init; }

    /// <summary>Whether it is a model of the catalogue, unchanged.</summary>
    internal bool IsBuiltIn => Catalogue.Find(Name)?.Text == Text;

    /// <summary>The names that its outputs may use.</summary>
    internal Scope Scope { get; init; } = Scope.Empty;

    /// <summary>What is known of its dimensions, if it declares units.</summary>
    internal Dimensions? Dimensions { get; init; }

    /// <summary>The operations in all of its expressions.</summary>
    internal int Operations { get; init; }

    private Dictionary<string, Output> OutputsByName => field ??= Outputs.ToDictionary(output => output.Name);

    /// <summary>Gives a model of the catalogue, or else reads a model file.</summary>
    /// <exception cref="InputException">There is no such model, or the file is wrong.</exception>
    public static Model Load(string nameOrPath)
    {
        if (Catalogue.Find(nameOrPath) is { } known)
        {
            return known;
        }

        bool assigns = nameOrPath.Contains('=', StringComparison.Ordinal);
        if (File.Exists(nameOrPath) || (Path.HasExtension(nameOrPath) && !assigns))
        {
            return Parse(TextFile.Read(nameOrPath), nameOrPath);
        }

        string advice = File.Exists($"{nameOrPath}.yaml") ? $"Did you mean '{nameOrPath}.yaml'?"
            : Names.Offer(nameOrPath, Catalogue.Names);
        throw new InputException(assigns ? $"'{nameOrPath}' is not a model. Name the model first, then its parameters."
            : $"'{nameOrPath}' is neither a model of the catalogue nor a file. {advice}");
    }

    /// <summary>Reads the text of a model file, in YAML or JSON.</summary>
    /// <param name="text">The file's content.</param>
    /// <param name="name">What messages call the file. It is never opened.</param>
    /// <exception cref="InputException">The text is wrong.</exception>
    public static Model Parse(string text, string name = "model") => new ModelReader(text, name).Read();

    /// <summary>Solves one case exactly. Parameters that are not given take their defaults.</summary>
    /// <param name="values">Numbers by parameter name.</param>
    /// <param name="choices">Choices by parameter name, such as fixed-free for ends.</param>
    /// <param name="cancellation">Stops a long calculation.</param>
    /// <exception cref="InputException">A name is unknown, or a value is missing or out of range.</exception>
    public Result Solve(
        IReadOnlyDictionary<string, double>? values = null, IReadOnlyDictionary<string, string>? choices = null,
        CancellationToken cancellation = default)
    {
        Dictionary<Parameter, double> given = [];
        foreach ((string name, double value) in values ?? new Dictionary<string, double>())
        {
            given[FindParameter(name)] = FindParameter(name).Require(value);
        }

        foreach ((string name, string choice) in choices ?? new Dictionary<string, string>())
        {
            given[FindParameter(name)] = FindParameter(name).Choose(choice);
        }

        Evaluator evaluator = new Calculation(this, [], given, Outputs).CreateEvaluator();
        evaluator.Evaluate(1, cancellation);
        return new(
            (Fault)evaluator.Faults[0],
            Outputs.Index().ToDictionary(output => output.Item.Name, output => evaluator.Outputs[output.Index][0]),
            () => [.. Cautions, .. EffectCheck.Warnings(this, SweepValues.At(given), Outputs)]);
    }

    /// <summary>What each name that is not an input stands for. A choice's setting has an expression for each choice.</summary>
    internal static Dictionary<Name, Expression[]> Definitions(IEnumerable<Parameter> parameters, IEnumerable<Output> outputs)
    {
        Dictionary<Name, Expression[]> definitions = [];
        foreach (Parameter parameter in parameters)
        {
            definitions[new(NameKind.Parameter, parameter.Name)] = parameter.Follows is { } follows ? [follows] : [];
            foreach ((string name, Expression[] each) in parameter.Settings)
            {
                definitions[new(NameKind.Setting, name)] = each;
            }
        }

        foreach (Output output in outputs)
        {
            definitions[new(NameKind.Output, output.Name)] = [output.Value];
        }

        return definitions;
    }

    /// <summary>The output that a term stands for, or null if it is another kind of term.</summary>
    internal Output? OutputNamedBy(Expression term) =>
        term is Name { Kind: NameKind.Output } name ? OutputsByName[name.Text] : (term as OutputUse)?.Output;

    /// <summary>The hand method of this name, or null for the exact engine.</summary>
    /// <exception cref="InputException">The model cannot be worked by hand.</exception>
    internal HandMethod? HandMethodFor(Method method) => method == Method.Exact ? null : Structure?.HandMethodFor(method)
        ?? throw new InputException($"{Name} has no member for a hand method to work on. Leave out {OptionText.Of("method")}.")
        { Field = "method" };

    /// <summary>Its parameters, then a hand method's settings.</summary>
    internal Parameter[] ParametersFor(Method method) => [.. Parameters, .. HandMethodFor(method)?.Settings ?? []];

    /// <summary>The parameter that a typed name means, among the model's and a hand method's settings.</summary>
    internal Parameter FindParameter(string typed, Method method = Method.Exact)
    {
        Parameter[] known = ParametersFor(method);
        string[] names = [.. known.Select(parameter => parameter.Name)];
        string advice = typed.StartsWith("method.", StringComparison.OrdinalIgnoreCase) && method == Method.Exact
            ? "It needs option \"method: newmark\" or option \"method: relaxation\"."
            : Names.Match(typed, Outputs.Select(o => o.Name)) is not null ? $"That is an output. {Names.Offer("", names)}"
            : Names.Offer(typed, names);
        return Names.Match(typed, names) is { } name ? known[Array.IndexOf(names, name)]
            : throw new InputException($"{Name} has no parameter '{Names.Brief(typed)}'. {advice}") { Field = typed };
    }
}
