namespace ClusterSolver.Models.Expressions;

/// <summary>Checks how named expressions use each other: no cycles, no excessive depth, no result as an argument.</summary>
internal sealed class Dependencies(IReadOnlyDictionary<Name, Expression[]> definitions)
{
    private readonly Dictionary<Name, (int Depth, bool IsResult)?> known = [];

    /// <exception cref="InputException">The name cannot be computed.</exception>
    public Name Check(Name name)
    {
        try
        {
            Measure(name, 0);
            return name;
        }
        catch (InputException)
        {
            // Every name on the way shares this problem, which is reported once.
            known.Where(entry => entry.Value is null).ToList().ForEach(entry => known[entry.Key] = (0, false));
            throw;
        }
    }

    private (int Depth, bool IsResult) Measure(Expression? expression, int above)
    {
        (int Depth, bool IsResult) found = above > 2 * Limits.ExpressionDepth ? (above, false) : expression switch
        {
            Operation operation => Join([Measure(operation.Left, above + 1), Measure(operation.Right, above + 1)]),
            ResultUse use => Join([.. use.Arguments.Select(argument => Measure(argument, above + 1))]) is (var depth, false)
                ? (depth, true)
                : throw new InputException("A position or a mode number may use parameters, but not the member's results."),
            OutputUse use => Follow(new(NameKind.Output, use.Output.Name), above),
            Name name when definitions.ContainsKey(name) => Follow(name, above),
            _ => (0, false),
        };
        return found.Depth <= 2 * Limits.ExpressionDepth ? found
            : throw new InputException(
                $"With the names that it uses, this is more than {2 * Limits.ExpressionDepth} operations deep.");
    }

    private (int Depth, bool IsResult) Follow(Name name, int above)
    {
        if (known.TryAdd(name, null))
        {
            known[name] = Join([.. definitions[name].Select(definition => Measure(definition, above + 1))]);
        }

        return known[name] ?? throw new InputException($"'{name.Text}' depends on itself.");
    }

    private static (int Depth, bool IsResult) Join((int Depth, bool IsResult)[] terms) =>
        (terms.Select(term => term.Depth).DefaultIfEmpty().Max() + 1, terms.Any(term => term.IsResult));
}
