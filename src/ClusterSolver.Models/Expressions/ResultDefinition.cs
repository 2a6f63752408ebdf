using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.Expressions;

/// <summary>A result that a structure or a hand method offers to expressions, such as deflection(x).</summary>
/// <param name="name">Its name in expressions.</param>
/// <param name="arguments">What stands in its brackets. With none, it is written without brackets.</param>
internal class ResultDefinition(string name, params ResultArgument[] arguments)
{
    public string Name => name;

    public IReadOnlyList<ResultArgument> Arguments => arguments;

    /// <summary>What it measures, or null if it takes whatever dimension its place in an expression needs.</summary>
    public Measure? Dimension { get; init; }

    /// <summary>Whether it is a buckling load factor. It is negative if the held loads alone cause buckling.</summary>
    public bool IsLoadFactor { get; init; }

    /// <summary>Whether it may have no value at a point that has no fault.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Whether a hand method gives its own value in place of the exact one.</summary>
    public bool HasHandValue { get; init; }

    /// <summary>The analyses that it needs, as up to eight bits whose meaning the structure chooses.</summary>
    public byte Needs { get; init; }

    /// <summary>The parameters that it reads directly, not through the structure's parts.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];
}

/// <summary>One argument of a result.</summary>
/// <param name="Role">What messages call it, such as "position".</param>
/// <param name="Dimension">What it must measure.</param>
internal sealed record ResultArgument(string Role, Measure Dimension = default)
{
    /// <summary>
    /// For an argument that is a name and not a number, the names that it may be. The result receives the name's index. These
    /// names are separate from the parameters'.
    /// </summary>
    public IReadOnlyList<string>? Names { get; init; }
}

/// <summary>All the results of one structure.</summary>
/// <param name="results">Each result.</param>
/// <param name="shorthands">Names for results with fixed arguments, such as load_factor.</param>
internal sealed class ResultTable(IReadOnlyList<ResultDefinition> results, params (string Name, ResultUse Use)[] shorthands)
{
    public IReadOnlyList<ResultDefinition> All => results;

    /// <summary>What can be written without brackets.</summary>
    public IReadOnlyDictionary<string, Expression> Names { get; } = shorthands
        .Concat(results.Where(result => result.Arguments.Count == 0).Select(result => (result.Name, Use: new ResultUse(result))))
        .ToDictionary(entry => entry.Name, entry => (Expression)entry.Use);

    public IEnumerable<ResultDefinition> Functions => results.Where(result => result.Arguments.Count > 0);

    public ResultDefinition? Function(string name) =>
        Functions.FirstOrDefault(result => result.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
