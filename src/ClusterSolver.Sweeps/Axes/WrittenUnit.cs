using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Reads a unit as tables print it: in brackets, with a full stop, or with a power of ten, as in 10^6 mm4.</summary>
internal static partial class WrittenUnit
{
    private const string Scale = $"(?:{NumberForms.PowerOfTen}|1[eE](?<power>[-+]?[0-9]{{1,2}})|1(?<thousand>000){{1,3}})";

    /// <summary>The text without its brackets, or an empty string for a dash or a 1, which stand for no unit.</summary>
    public static string Bare(string text) =>
        Unbracketed(text.Trim()) is var bare && bare is "-" or "–" or "—" or "1" ? "" : bare;

    /// <summary>What a text measures, or null if it is not a unit.</summary>
    public static Measure? MeasureOf(string text) =>
        text.Length is 0 or > 100 ? null : UnitReader.Find(Parts(text, Measure.Pure).Unit)?.Measure;

    /// <summary>Whether a word is written for loads but is no unit here, since it has several sizes or is a mass.</summary>
    public static bool IsUnclearForce(string word) => word is "k" or "t" or "kg" or "ton" or "tons" or "tonnes";

    /// <summary>Whether a text is a unit that a parameter's values can be in.</summary>
    public static bool Fits(string text, Parameter parameter, UnitSystem? system) =>
        parameter.Choices.Count == 0 && text.Length <= 100 && UnitReader.Find(Parts(text, parameter.Measure).Unit) is { } unit
        && (system is null ? ReferenceEquals(unit, Unit.Percent) : (parameter.Measure ?? unit.Measure) == unit.Measure);

    /// <summary>The unit, with its size in the model's units.</summary>
    /// <exception cref="InputException">It is not a unit of the parameter.</exception>
    public static Unit Read(string text, Parameter parameter, UnitSystem? system)
    {
        (string written, int power) = Parts(text, parameter.Measure);
        Unit unit = UnitSystem.Convert(system, UnitReader.Whole(written), text);
        parameter.Require(unit.Measure, text, system);
        return unit with { Size = unit.Size * Fraction.AsWritten(10).Power(power) };
    }

    private static string Unbracketed(string text) =>
        text is ['[', .., ']'] or ['(', .., ')'] && text.AsSpan(1).IndexOfAny(')', ']') == text.Length - 2
            ? text[1..^1].Trim() : text;

    private static (string Unit, int Power) Parts(string text, Measure? wanted)
    {
        text = FullStop().Replace(Bare(text), "");

        // Programs that print in capitals write KN/M2. Only the parameter's dimension can rule out that M is a million.
        text = wanted is null ? text : CapitalMetre().Replace(text, "m");

        // "in mm" is a length, but "in kip" may be a moment.
        if (text.StartsWith("in ", StringComparison.Ordinal) && wanted is not null && MeasureOf(text[3..]) == wanted)
        {
            text = text[3..].Trim();
        }

        return text is "'" or "′" ? ("ft", 0) : text is "\"" or "″" ? ("in", 0)
            : Scaled().Match(text) is not { Success: true } scaled ? (text, 0)
            : (scaled.Groups["unit"].Value,
                scaled.Groups["power"].Success ? NumberForms.Exponent(scaled) : 3 * scaled.Groups["thousand"].Captures.Count);
    }

    [GeneratedRegex(@"(?<=\b(?:in|ft|lbs?))\.(?=$|[\^0-9²³⁴])")]
    private static partial Regex FullStop();

    [GeneratedRegex(@"(?<!\p{L})M(?!\p{L})")]
    private static partial Regex CapitalMetre();

    // Older tables write "mm4 x 10^-6" for what newer ones call 10^6 mm4, so a negative power after the unit is left out.
    [GeneratedRegex($@"^(?:[x×*·]\s*)?{Scale}\s*(?:[x×*·]\s*)?(?<unit>\p{{L}}.*)$"
        + $@"|^(?<unit>\p{{L}}.*?)\s*[x×*·]\s*(?!.*[-−⁻]){Scale}$")]
    private static partial Regex Scaled();
}
