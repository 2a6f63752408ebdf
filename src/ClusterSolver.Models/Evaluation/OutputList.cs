using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Reading;

namespace ClusterSolver.Models.Evaluation;

/// <summary>Works out the output columns that a request asks for.</summary>
internal static class OutputList
{
    public static IReadOnlyList<string> HandResults { get; } = ["cycles", "converged", "higher_mode"];

    /// <summary>The wanted outputs, or all; then the added ones; then, under a hand method, its report and the exact values.</summary>
    /// <exception cref="InputException">A name or an expression is wrong.</exception>
    public static IReadOnlyList<Output> Of(
        Model model, IReadOnlyList<string> wanted, IReadOnlyList<(string Name, string Text)> added, Method method = Method.Exact)
    {
        if (method != Method.Exact && model.Member is null)
        {
            throw new InputException($"{model.Name} has no member for a hand method to work on. Leave out --method.") { Field = "method" };
        }

        List<Output> offered = [.. model.Outputs], extra = [];
        List<Output> hand = method == Method.Exact ? [] : [.. HandResults.Select(Report), .. offered.Select(Exact)];
        foreach ((string name, string text) in added)
        {
            extra.Add(Add(model, name, text, [.. offered, .. hand, .. extra]));
        }

        List<Output> chosen = wanted.Count == 0 ? offered : [.. wanted.Select(name => Find(model, name, [.. offered, .. extra, .. hand])).Distinct()];
        List<Output> all = [.. chosen.Union(extra)];
        all = [.. all.Union(hand.Take(HandResults.Count)).Union(hand.Where(h => h.IsExact && chosen.Exists(c => $"{c.Name}_exact" == h.Name)))];
        if (model.Parameters.Select(p => p.Name).Concat(model.Outputs.Select(o => o.Name)).Intersect(hand.Select(h => h.Name)).FirstOrDefault() is { } clash)
        {
            throw new InputException($"A hand method adds a column '{clash}', which {model.Name} declares too. Rename it in the file.");
        }

        return all.Count <= Limits.Outputs ? all : throw new InputException($"A sweep may have at most {Limits.Outputs} outputs.");
    }

    /// <summary>A column of the user's. It may use the parameters, the member's results and the columns before it.</summary>
    private static Output Add(Model model, string name, string text, List<Output> earlier)
    {
        IEnumerable<string> taken = model.Parameters.SelectMany(p => p.Settings.Keys.Prepend(p.Name)).Concat(earlier.Select(o => o.Name));
        if (!Names.IsValid(name) || name == "status" || Scope.Empty.Known.ContainsKey(name) || taken.Any(t => Names.Spell(t) == Names.Spell(name)))
        {
            throw new InputException($"--add cannot use the name '{name}'. Choose a new one, of letters, digits and _.") { Field = "add" };
        }

        try
        {
            Scope scope = model.Scope.With(earlier.Select(output => KeyValuePair.Create(output.Name, (Expression)new OutputUse(output))));
            var column = new Output(name, ExpressionParser.Parse(text, scope)) { About = text };
            new Dependencies(Model.Definitions(model.Parameters, [.. model.Outputs, .. earlier, column])).Check(new(NameKind.Output, name));
            return column;
        }
        catch (InputException refused)
        {
            throw new InputException($"--add {name}: {refused.Message}") { Field = "add" };
        }
    }

    private static Output Find(Model model, string typed, List<Output> known) =>
        Names.Match(typed, known.Select(output => output.Name)) is { } name ? known.First(output => output.Name == name)
        : throw new InputException($"{model.Name} has no output '{typed}'. {Names.Offer(typed, known.Select(o => o.Name))}") { Field = "outputs" };

    private static Output Report(string name) => new(name, new Name(NameKind.Result, name));

    private static Output Exact(Output output) => new($"{output.Name}_exact", output.Value)
    {
        About = $"{output.Name} by the exact engine",
        Safe = output.Safe,
        Unit = output.Unit,
        IsOptional = output.IsOptional,
        IsExact = true,
    };
}
