using System.Globalization;
using System.Text.RegularExpressions;

namespace ClusterSolver.Models.Units;

/// <summary>Rewrites the ways that drawings and handbooks print one value as a plain number and its unit.</summary>
internal static partial class NumberForms
{
    /// <summary>The pattern of 10^6, 10**-3 or 10⁶. <see cref="Exponent"/> reads a match.</summary>
    public const string PowerOfTen =
        @"10(?:\s*(?:\^|\*\*)\s*(?:(?<power>[-+−]?[0-9]{1,2})|\((?<power>[-+−]?[0-9]{1,2})\))(?![0-9.])"
        + "|(?<power>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}))";

    private const int Longest = 200;

    public static int Exponent(Match match) => int.Parse(
        string.Concat(match.Groups["power"].Value.Select(c =>
            c is '⁻' or '−' ? '-' : char.IsNumber(c) ? (char)('0' + char.GetNumericValue(c)) : c)),
        CultureInfo.InvariantCulture);

    /// <summary>
    /// 150 in for 12'-6", 0.1875 in for 3/16 in, and 2.1e5 MPa for 2.1*10^5 MPa. Any other text comes back as it is.
    /// </summary>
    /// <param name="text">A whole value.</param>
    /// <param name="isExpression">Whether to leave what arithmetic reads rightly, such as 12 ft + 6 in.</param>
    public static string Plain(string text, bool isExpression)
    {
        if (text.Length > Longest)
        {
            return text;
        }

        if (Scientific().Match(text) is { Success: true } scientific)
        {
            string unit = scientific.Groups["unit"].Value;
            return isExpression && (unit.Length == 0 || UnitReader.Find(unit)?.Measure is null or (0, 0)) ? text
                : $"{scientific.Groups["digits"].Value}e{Exponent(scientific)} {unit}".TrimEnd();
        }

        Match length = Imperial(text);
        bool sum = length.Groups["plus"].Success, both = HasFeetAndInches(length);
        bool special = length.Groups["mark"].Success || length.Groups["below"].Success || (both && !(sum && isExpression));
        decimal inches = Part("inches") + (length.Groups["below"].Success ? Part("above") / Part("below") : 0);
        string sign = length.Groups["sign"].Success ? "-" : "";
        return !special || (sum && (!both || sign.Length > 0)) || (both && !sum && inches >= 12) ? text
            : length.Groups["inch"].Success ? FormattableString.Invariant($"{sign}{(12 * Part("feet")) + inches} in")
            : length.Groups["hyphen"].Success ? text : $"{sign}{length.Groups["feet"].Value} ft";

        decimal Part(string name) =>
            length.Groups[name] is { Success: true } part ? decimal.Parse(part.Value, CultureInfo.InvariantCulture) : 0;
    }

    public static bool HasPowerOfTen(string text) => text.Length <= Longest && Scientific().IsMatch(text);

    public static bool HasFeetAndInches(string text) => text.Length <= Longest && HasFeetAndInches(Imperial(text));

    private static bool HasFeetAndInches(Match length) => length.Groups["feet"].Success && length.Groups["inch"].Success;

    private static Match Imperial(string text) => FeetAndInches().Match(Vulgar().Replace(text, fraction =>
        $"{(fraction.Groups[1].Success ? $"{fraction.Groups[1].Value} " : "")}"
        + $"{(int)(8 * char.GetNumericValue(fraction.Value[^1]))}/8").Trim());

    [GeneratedRegex(@"^\s*(?<digits>[-+−]?[0-9]+(?:[.,][0-9]+)?)\s*[*xX×·⋅]\s*" + PowerOfTen + @"\s*(?<unit>\p{L}.*)?$")]
    private static partial Regex Scientific();

    [GeneratedRegex("([0-9])? ?[¼½¾⅛⅜⅝⅞]")]
    private static partial Regex Vulgar();

    [GeneratedRegex("""
        ^(?<sign>[-−])?
        (?:(?<feet>[0-9]{1,9}(?:\.[0-9]{1,9})?)\s*
           (?:(?<mark>['′’])\s*(?<hyphen>[-–])?|(?:ft\.?|feet|foot)\s*(?<plus>\+)?)\s*)?
        (?:(?:(?<inches>[0-9]{1,9}(?:\.[0-9]{1,9})?)|(?:(?<inches>[0-9]{1,9})[\ -])?(?<above>[0-9]{1,2})/(?<below>2|4|8|16|32|64))
           \s*(?<inch>(?<mark>["″”]|'')|in\.?|inch|inches))?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FeetAndInches();
}
