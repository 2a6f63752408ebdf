using System.Text.RegularExpressions;
using ClusterSolver.Numerics;

namespace ClusterSolver.Data.Points;

/// <summary>What a cell's number format adds to its meaning.</summary>
/// <param name="IsPercent">Whether it shows hundredths. A % sign in quotes or after a backslash is only a label.</param>
/// <param name="Label">The text beside the number, which may be a unit. For a format that has several, the whole format.</param>
/// <param name="Thousands">How many times it divides by 1000, as 0.0, does once.</param>
internal sealed partial record NumberFormat(bool IsPercent, string Label, int Thousands)
{
    public static NumberFormat Parse(string code)
    {
        // The texts between the digits of the first section, which is the one for positive numbers.
        List<string> labels = [""];
        (bool percent, int commas) = (false, 0);
        foreach (Match token in Token().Matches(code).TakeWhile(token => token.Value != ";"))
        {
            if (token.Groups["digits"].Success)
            {
                labels.Add("");
                commas = 0;
            }

            commas += token.Value == "," && labels is [_, .., ""] ? 1 : 0;
            percent |= token.Value == "%";
            labels[^1] += token.Groups["text"].Value;
        }

        string[] words = [.. labels.Select(label => label.Trim()).Where(label => Wording().IsMatch(label))];
        bool conditional = code.Contains("[<", StringComparison.Ordinal) || code.Contains("[>", StringComparison.Ordinal);
        return new(percent, words switch
        {
            [] => "",
            [var label] when !conditional && (label == labels[^1].Trim() || label == labels[0].Trim()) => label,
            _ => code,
        }, commas);
    }

    public object Cell(double number) =>
        IsPercent ? new Percentage(number) : Label.Length > 0 || Thousands > 0 ? new LabelledNumber(number, this) : number;

    [GeneratedRegex("""
        "(?<text>[^"]*)"|\\(?<text>.)|[_*].|\[\$(?<text>[^\]-]*)[^\]]*\]|\[[^\]]*\]
        |(?<digits>(?i:General|Standard)|[eE][-+]|[0\#?@])|[,.;%]|(?<text>.)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    // A text such as "L =" only names the number.
    [GeneratedRegex(@"[\p{L}%°'""](?!.*[=:]$)")]
    private static partial Regex Wording();
}

/// <summary>A workbook's number that is shown as a percentage, so that a heading's [%] must not scale it again.</summary>
internal sealed record Percentage(double Share)
{
    public override string ToString() => $"{Numbers.Rounded(Share * 100, 15)}%";
}

/// <summary>A workbook's number whose format labels it or divides it by thousands.</summary>
internal sealed record LabelledNumber(double Stored, NumberFormat Format)
{
    /// <summary>The number that the label belongs to.</summary>
    public double Shown => Enumerable.Range(0, Format.Thousands).Aggregate(Stored, (number, _) => number / 1000);

    public override string ToString() => Numbers.Text(Stored);
}
