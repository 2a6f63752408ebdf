using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models;

/// <summary>An input of a model.</summary>
public sealed class Parameter
{
    internal Parameter(string name) => Name = name;

    /// <summary>The name, as the model spells it.</summary>
    public string Name { get; }

    /// <summary>What it means, or an empty string.</summary>
    public string About { get; internal init; } = "";

    /// <summary>
    /// The value used when none is given. It is null if one must be given, or if it follows other parameters.
    /// For a choice it is an index into <see cref="Choices"/>.
    /// </summary>
    public double? Default { get; internal init; }

    /// <summary>The lower end of its range.</summary>
    public double Min { get; internal init; } = double.NegativeInfinity;

    /// <summary>Whether <see cref="Min"/> itself is outside the range.</summary>
    public bool ExcludesMin { get; internal init; }

    /// <summary>The upper end of its range.</summary>
    public double Max { get; internal init; } = double.PositiveInfinity;

    /// <summary>Whether it takes whole numbers only. A choice does.</summary>
    public bool IsInteger { get; internal init; }

    /// <summary>The names that a choice may take. It is empty for a number.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    /// <summary>The unit of its plain numbers, or an empty string.</summary>
    public string Unit { get; internal set; } = "";

    /// <summary>What a value with a unit must measure, where the model shows it.</summary>
    internal Measure? Measure { get; set; }

    /// <summary>The names that a choice sets, each with its value for every choice in turn.</summary>
    internal IReadOnlyDictionary<string, Expression[]> Settings { get; init; } = new Dictionary<string, Expression[]>();

    /// <summary>A default that follows other parameters, in place of <see cref="Default"/>.</summary>
    internal Expression? Follows { get; init; }

    /// <summary>The default as a file writes it, or an empty string.</summary>
    internal string DefaultText { get => field ?? (Default is { } value ? Text(value) : ""); init; }

    /// <summary>The range in words, such as "from 0 to 1".</summary>
    internal string Range =>
        Choices.Count > 0 ? string.Join(", ", Choices)
        : (IsInteger ? "whole, " : "") + (double.IsFinite(Min), double.IsFinite(Max)) switch
        {
            (false, false) => "any number",
            (false, true) => $"at most {Numbers.Text(Max)}",
            (true, false) => ExcludesMin ? $"above {Numbers.Text(Min)}" : $"at least {Numbers.Text(Min)}",
            _ => $"{(ExcludesMin ? "above" : "from")} {Numbers.Text(Min)} {(ExcludesMin ? "up to" : "to")} {Numbers.Text(Max)}",
        };

    /// <summary>Whether a value is in its range.</summary>
    public bool Allows(double value) =>
        (ExcludesMin ? value > Min : value >= Min) && value <= Max && (!IsInteger || double.IsInteger(value));

    /// <summary>A value as a user writes it.</summary>
    internal string Text(double value) => Choices.Count > 0 && Allows(value) ? Choices[(int)value] : Numbers.Text(value);

    /// <summary>The index of a typed choice.</summary>
    internal double Choose(string typed) => Names.Match(typed, Choices) is { } choice ? Choices.ToList().IndexOf(choice)
        : throw new InputException($"'{Names.Brief(typed)}' is not a choice of {Name}. "

            // A looser suggestion would offer pinned-pinned for pinned-fixed, which has other supports.
            + Names.Offer(Names.Nearest(typed, Choices, share: 0.2) is null ? "" : typed, Choices))
        { Field = Name };

    /// <summary>Refuses a unit that measures something else.</summary>
    internal void Require(Measure given, string typed, UnitSystem? system)
    {
        if (system is not null && Measure is { } needed && needed != given)
        {
            throw new InputException(
                $"{Name} must be {system.Describe(needed)}, but '{Names.Brief(typed)}' is {given.Words}.")
            { Field = Name };
        }
    }

    /// <summary>Refuses a value outside the range.</summary>
    internal double Require(double value) => Allows(value) ? value
        : throw new InputException(
            $"{Name} = {(double.IsNaN(value) ? "NaN" : Numbers.Text(value))}{(Unit.Length > 0 ? $" {Unit}" : "")} is out of "
            + $"range: {Name} must be {Range}.")
        { Field = Name };
}
