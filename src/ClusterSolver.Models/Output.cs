using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models;

/// <summary>The side to err on when a result is rounded or approximated.</summary>
public enum SafeSide
{
    /// <summary>The model declares none.</summary>
    None,

    /// <summary>A lower value is safe, as for a buckling load.</summary>
    Low,

    /// <summary>A higher value is safe, as for an effective length.</summary>
    High,
}

/// <summary>A result of a model.</summary>
public sealed class Output
{
    internal Output(string name, Expression value) => (Name, Value) = (name, value);

    /// <summary>The name, as the model spells it.</summary>
    public string Name { get; }

    /// <summary>What it means, or an empty string.</summary>
    public string About { get; internal init; } = "";

    /// <summary>The side to err on.</summary>
    public SafeSide Safe { get; internal init; }

    /// <summary>Its unit, or an empty string.</summary>
    public string Unit { get; internal set; } = "";

    internal Expression Value { get; }

    /// <summary>Whether a valid point may have no value for it.</summary>
    internal bool IsOptional { get; init; }

    /// <summary>Whether it comes from the exact engine even under a hand method.</summary>
    internal bool IsExact { get; init; }
}
