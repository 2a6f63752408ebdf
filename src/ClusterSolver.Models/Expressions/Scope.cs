using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.Expressions;

/// <summary>The names that an expression may use at one place.</summary>
internal sealed record Scope
{
    private ILookup<string, string>? alike;

    private Scope(IReadOnlyDictionary<string, Expression> known) => Known = known;

    public static Scope Empty { get; } = new(new Dictionary<string, Expression>
    {
        ["pi"] = new Constant(Math.PI),
        ["π"] = new Constant(Math.PI),
        ["inf"] = new Constant(double.PositiveInfinity),
    });

    public IReadOnlyDictionary<string, Expression> Known { get; private init; }

    /// <summary>The results that may be used, such as deflection(x).</summary>
    public ResultTable Results { get; private init; } = new([]);

    /// <summary>What a number with a unit is converted to.</summary>
    public UnitSystem? Units { get; init; }

    /// <summary>The same units, with no names but the constants.</summary>
    public Scope Constants => Empty with { Units = Units };

    /// <summary>Names that would be ambiguous here, each with the reason.</summary>
    public IReadOnlyDictionary<string, string> Barred { get; init; } = new Dictionary<string, string>();

    /// <summary>This scope with more names, which hide any of the same spelling.</summary>
    public Scope With(NameKind kind, IEnumerable<string> names) =>
        With(names.Select(name => KeyValuePair.Create(name, (Expression)new Name(kind, name))));

    public Scope With(IEnumerable<KeyValuePair<string, Expression>> names)
    {
        Dictionary<string, Expression> known = new(Known);
        foreach ((string name, Expression meaning) in names)
        {
            known[name] = meaning;
        }

        return this with { Known = known, alike = null };
    }

    public Scope With(ResultTable results) => With(results.Names) with { Results = results };

    /// <exception cref="InputException">The name is not one of these.</exception>
    public Expression Resolve(string typed)
    {
        if (Barred.TryGetValue(typed, out string? reason))
        {
            throw new InputException(reason);
        }

        return Find(typed)
            ?? throw new InputException($"'{Names.Brief(typed)}' is not a name that can be used here. {Advice(typed)}");
    }

    /// <summary>What a typed name means, or null.</summary>
    public Expression? Find(string typed)
    {
        if (Known.TryGetValue(typed, out Expression? meaning))
        {
            return meaning;
        }

        // Position and index are never matched loosely: an undeclared I must not become the index i.
        alike ??= Known.Keys.Where(name => Known[name] is not Name { Kind: NameKind.Position or NameKind.Index })
            .ToLookup(Names.Spell, StringComparer.OrdinalIgnoreCase);
        return Names.Match(typed, alike[Names.Spell(typed)]) is { } match ? Known[match]
            : typed.Equals("infinity", StringComparison.OrdinalIgnoreCase) ? Known["inf"] : null;
    }

    private string Advice(string typed) => typed switch
    {
        "x" or "s" => "Unless it is a parameter, it is a position, which only a segment's EI, E, I and foundation can use.",
        "i" => "Unless it is a parameter, it is the number of a repeat, which needs a 'count' on the same part.",
        _ when StructureKind.All.FirstOrDefault(kind => kind.Reserved.Names.ContainsKey(typed)) is { } owner =>
            $"Only the outputs of a model that has a {owner.Key} can use it.",
        _ => Names.Offer(typed, Known.Keys.Where(name => name != "π")),
    };
}
