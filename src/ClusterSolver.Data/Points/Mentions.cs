using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Data.Points;

/// <summary>Warns of a unit or a value in text that is not read, such as "All lengths in mm" or "E = 200 GPa".</summary>
internal static partial class Mentions
{
    private const int MostCharacters = 1000;

    /// <param name="place">Where the text is, such as "row 1".</param>
    /// <param name="cells">The text.</param>
    /// <param name="layout">The columns, once their values are read.</param>
    /// <param name="headings">What headings mean.</param>
    public static IEnumerable<string> Warnings(string place, IEnumerable<string> cells, ColumnLayout layout, Headings headings)
    {
        string text = string.Concat(string.Join(" : ", cells.Take(50)).Take(MostCharacters));
        foreach (Parameter parameter in headings.Unset(layout.Readers).Where(parameter => parameter.DefaultText.Length > 0))
        {
            if (Assigned().Matches(text).Any(match => Names.Spell(match.Groups["name"].Value) == Names.Spell(parameter.Name)))
            {
                yield return $"{place} seems to give {parameter.Name} a value, but is not read, so {Defaults.Text(parameter)}. "
                    + $"Give {parameter.Name} a column or an axis.";
            }
        }

        string[] words = [.. Word().Matches(text).Select(word => word.Value).Distinct()];
        foreach ((ListedColumn? reader, string title) in layout.Readers.Zip(layout.Titles))
        {
            if (reader is { HasBare: true, Parameter: { Unit.Length: > 0 } parameter }
                && Array.Find(words, word => IsOtherUnit(word, reader)) is { } unit)
            {
                yield return $"{place} mentions {unit}, but the column '{Names.Brief(title.Trim())}' has no unit and is read in "
                    + $"{parameter.Unit}. Put its unit in the heading, as in '{parameter.Name} [{parameter.Unit}]'.";
            }
        }
    }

    private static bool IsOtherUnit(string word, ListedColumn reader) => reader.Fits(word) ? reader.Differs(word)
        : reader.Parameter.Measure == ClusterSolver.Models.Units.Measure.Load && WrittenUnit.IsUnclearForce(word);

    [GeneratedRegex(@"(?<name>[\p{L}_]\w*)\s*(?:[\[(][^\])]*[\])])?\s*[=:][\s=:]*[-−]?[0-9]")]
    private static partial Regex Assigned();

    // A unit after a number is that number's. "in" counts only where it cannot be the preposition.
    [GeneratedRegex(@"(?<![\w^/·*]|[0-9]\s)(?!(?i:in)\s+\w)\p{L}[\w^/·*²³⁴]*")]
    private static partial Regex Word();
}
