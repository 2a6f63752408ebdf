using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>One value of a parameter: a choice, a number, or arithmetic such as 2830/310. Its range is not checked.</summary>
/// <param name="Text">What was typed, with any unit that it took from its list.</param>
/// <param name="Value">The value in the model's units.</param>
/// <param name="HasUnit">Whether the text holds a unit.</param>
/// <param name="IsConverted">Whether that unit is other than the model's.</param>
internal readonly partial record struct TypedNumber(string Text, double Value, bool HasUnit = false, bool IsConverted = false)
{
    /// <summary>Whether it has no unit, and one would change it.</summary>
    public bool IsBare => !HasUnit && Value != 0 && double.IsFinite(Value);

    /// <summary>Its unit, if it is one number and one unit.</summary>
    public string? Unit => !NumberForms.HasFeetAndInches(Text)
        && Suffixed().Match(NumberForms.Plain(Text, isExpression: true)).Groups["unit"] is { Success: true, Value: var unit }
        && UnitReader.Find(unit) is not null ? unit : null;

    /// <exception cref="InputException">It is not a value of the parameter.</exception>
    public static TypedNumber Read(Model model, Parameter parameter, string typed, RequestFormat format)
    {
        if (parameter.Choices.Count > 0)
        {
            return new(typed.Trim(), parameter.Choose(typed.Trim()));
        }

        Expression number;
        Measure? measure;
        try
        {
            string text = format == RequestFormat.Format1 ? Format1Text.Of(typed, format) : Divided(typed, parameter);
            number = ExpressionParser.Parse(text, model.Scope.Constants);
            measure = model.Scope.Units is { } system ? new Dimensions(system).OfValue(number, typed) : null;
        }
        catch (InputException refused)
        {
            // The parser's own words help where a number at least begins.
            string why = typed.TrimStart(' ', '-', '+', '(') is [>= '0' and <= '9' or '.', ..] ? refused.Message
                : $"'{Names.Brief(typed)}' is not one.";
            throw new InputException($"{parameter.Name} must be a number. {why}") { Field = parameter.Name };
        }

        if (measure is { } given)
        {
            parameter.Require(given, typed.Trim(), model.Scope.Units);
        }

        Constant[] written = [.. number.Terms().OfType<Constant>().Where(term => term.Measure is not null)];
        return Arithmetic.Fold(number) is { } value and not double.NaN
            ? new(typed.Trim(), value, written.Length > 0, written.Any(term => term.IsConverted))
            : throw new InputException($"{parameter.Name} must be a number. '{Names.Brief(typed)}' has no value.")
            {
                Field = parameter.Name,
            };
    }

    /// <summary>1/2 ft is half a foot, unless the parameter is measured per foot.</summary>
    private static string Divided(string typed, Parameter parameter)
    {
        GroupCollection parts = Suffixed().Match(typed).Groups;
        (string above, string below, string unit) = (parts["above"].Value, parts["below"].Value, parts["unit"].Value);
        return below.Length == 0 || UnitReader.Find(unit)?.Measure is not { } measure ? typed
            : measure != Measure.Pure && parameter.Measure == new Measure(-measure.Force, -measure.Length)
                ? $"{above}/({below} {unit})"
            : $"({above} {unit})/{below}";
    }

    [GeneratedRegex(@"^\s*(?<above>[-+−]?(?>[0-9.]+(?:[eE][-+]?[0-9]+)?))(?:\s*/\s*(?<below>(?>[0-9.]+(?:[eE][-+]?[0-9]+)?)))?"
        + @"\s*(?<unit>[\p{L}%°].*)$")]
    private static partial Regex Suffixed();
}
