using ClusterSolver.Mechanics;

namespace ClusterSolver.Models.Expressions;

/// <summary>The names that an expression may use at one place.</summary>
internal sealed record Scope(IReadOnlyDictionary<string, Expression> Known)
{
    public static Scope Empty { get; } = new(new Dictionary<string, Expression>
    {
        ["pi"] = new Constant(Math.PI),
        ["π"] = new Constant(Math.PI),
        ["inf"] = new Constant(double.PositiveInfinity),
    });

    /// <summary>What outputs can ask of a member without an argument.</summary>
    public static IReadOnlyDictionary<string, Expression> MemberResults { get; } = new Dictionary<string, Expression>
    {
        ["load_factor"] = new MemberQuery(Quantity.ModeFactor, new Constant(1)),
        ["max_deflection"] = new MemberQuery(Quantity.MaxDeflection),
        ["max_moment"] = new MemberQuery(Quantity.MaxMoment),
    };

    /// <summary>Whether functions such as deflection(x) may be used.</summary>
    public bool HasMember { get; init; }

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

        return this with { Known = known };
    }

    public Scope WithMember() => With(MemberResults) with { HasMember = true };

    /// <exception cref="InputException">The name is not one of these.</exception>
    public Expression Resolve(string typed)
    {
        if (Barred.TryGetValue(typed, out string? reason))
        {
            throw new InputException(reason);
        }

        // Position and index are never matched loosely: an undeclared I must not become the index i.
        IEnumerable<string> loose = Known.Where(n => n.Value is not Name { Kind: NameKind.Position or NameKind.Index }).Select(n => n.Key);
        return Known.TryGetValue(typed, out Expression? meaning) ? meaning
            : Names.Match(typed, loose) is { } match ? Known[match]
            : throw new InputException($"'{typed}' is not a name that can be used here. {Names.Offer(typed, Known.Keys.Where(n => n != "π"))}");
    }
}
