using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Evaluation;

/// <summary>Works out the outputs that a request asks for.</summary>
internal static class OutputList
{
    /// <summary>
    /// The wanted outputs, or all; then the added ones; then, under a hand method, its report and the exact values.
    /// </summary>
    /// <exception cref="InputException">A name or an expression is wrong.</exception>
    public static IReadOnlyList<Output> Of(
        Model model, IReadOnlyList<string> wanted, IReadOnlyList<(string Name, string Text)> added, Method method = Method.Exact)
    {
        List<Output> offered = [.. model.Outputs], extra = [];
        List<Output> hand = model.HandMethodFor(method) is null ? []
            : [.. HandMethod.Status.Select(status => new Output(status.Name, new ResultUse(status))), .. offered.Select(Exact)];
        if (added.Count > Limits.Outputs || wanted.Count > Limits.Outputs)
        {
            throw TooMany();
        }

        AddAll(model, added, [.. offered, .. hand], extra);

        List<Output> chosen = wanted.Count == 0 ? offered
            : [.. wanted.Select(name => Find(model, name, [.. offered, .. extra, .. hand])).Distinct()];
        List<Output> all = [.. chosen.Union(extra)];
        all = [.. all.Union(hand.Take(HandMethod.Status.Count))
            .Union(hand.Where(h => h.IsExact && chosen.Exists(c => $"{c.Name}_exact" == h.Name)))];
        IEnumerable<string> declared = model.Parameters.Select(p => p.Name).Concat(model.Outputs.Select(o => o.Name));
        if (declared.Intersect(hand.Select(h => h.Name)).FirstOrDefault() is { } clash)
        {
            throw new InputException(
                $"A hand method adds a column '{clash}', which {model.Name} declares too. Rename it in the file.");
        }

        return all.Count <= Limits.Outputs ? all : throw TooMany();
    }

    private static InputException TooMany() =>
        new($"A sweep may have at most {Limits.Outputs:N0} outputs.") { Field = "outputs" };

    /// <summary>The added outputs. Each may use the parameters, the structure's results and the outputs before it.</summary>
    private static void AddAll(
        Model model, IReadOnlyList<(string Name, string Text)> added, List<Output> offered, List<Output> extra)
    {
        if (added.Count == 0)
        {
            return;
        }

        Dictionary<Name, Expression[]> definitions = Model.Definitions(model.Parameters, offered);
        HashSet<string> taken = [.. definitions.Keys.Select(name => Names.Spell(name.Text)), .. Scope.Empty.Known.Keys, "status"];
        (Scope scope, Dimensions? dimensions, int operations) =
            (With(model.Scope, offered), model.Dimensions?.Copy(), model.Operations);
        var dependencies = new Dependencies(definitions);
        foreach ((string name, string text) in added)
        {
            if (!Names.IsValid(name) || !taken.Add(Names.Spell(name)))
            {
                throw new InputException(
                    $"Option \"add\" cannot use the name '{Names.Brief(name)}'. Choose a new one, of letters, digits and _.")
                {
                    Field = "add",
                };
            }

            try
            {
                Expression value = ExpressionParser.Parse(text, scope);
                if ((operations += value.Operations()) > Limits.Operations)
                {
                    throw new InputException(
                        $"With the model's, the expressions have more than the limit of {Limits.Operations:N0} operations.");
                }

                definitions[new(NameKind.Output, name)] = [value];
                dependencies.Check(new(NameKind.Output, name));
                dimensions?.Check(name, value, text);
                extra.Add(new(name, value) { About = text, Unit = dimensions?.Label(name) ?? "" });
                scope = With(scope, [extra[^1]]);
            }
            catch (InputException refused)
            {
                throw new InputException($"Option \"add: {name}\": {refused.Message}") { Field = "add" };
            }
        }

        static Scope With(Scope scope, List<Output> columns) =>
            scope.With(columns.Select(column => KeyValuePair.Create(column.Name, (Expression)new OutputUse(column))));
    }

    private static Output Find(Model model, string typed, List<Output> known) =>
        Names.Match(typed, known.Select(output => output.Name)) is { } name ? known.First(output => output.Name == name)
        : throw new InputException(
            $"{model.Name} has no output '{Names.Brief(typed)}'. {Names.Offer(typed, known.Select(o => o.Name))}")
        { Field = "outputs" };

    private static Output Exact(Output output) => new($"{output.Name}_exact", output.Value)
    {
        About = $"{output.Name} by the exact engine",
        Safe = output.Safe,
        Unit = output.Unit,
        IsOptional = output.IsOptional,
        IsExact = true,
    };
}
