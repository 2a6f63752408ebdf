using System.Text.RegularExpressions;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>The name and the unit in a column's heading. The unit is empty if there is none.</summary>
internal readonly partial record struct Heading(string Name, string Unit)
{
    /// <summary>Splits "L [mm]" or "L (mm)".</summary>
    public static Heading Split(string text)
    {
        text = Visible(text);
        int bracket = text.IndexOfAny(['[', '(']);
        return bracket > 0 && (text[bracket], text[^1]) is ('[', ']') or ('(', ')')
            ? new(text[..bracket].Trim(), text[(bracket + 1)..^1].Trim()) : new(text, "");
    }

    /// <summary>Each way to split a heading such as "L / mm", "L, mm" or "L in mm", whether or not it ends in a unit.</summary>
    /// <param name="text">The heading.</param>
    /// <param name="atUnderscores">Whether to split L_mm too, which is more often a subscript.</param>
    public static IEnumerable<Heading> Splits(string text, bool atUnderscores)
    {
        string heading = Visible(text);

        // The N of "Load N" is a symbol for the load, and not newtons.
        return Separator().Matches(heading.Length > 200 ? "" : heading).Where(match => atUnderscores || match.Value != "_")
            .Where(match => match.Value is not (" " or "_") || heading[(match.Index + 1)..] != "N")
            .Select(match => new Heading(heading[..match.Index], heading[(match.Index + match.Length)..]));
    }

    /// <summary>The unit that ends a heading of any name, or an empty string.</summary>
    public static string UnitOf(string text) => Splits(text, atUnderscores: true).TakeLast(4).Prepend(Split(text))
        .Select(heading => heading.Unit).FirstOrDefault(unit => WrittenUnit.MeasureOf(unit) is not null, "");

    private static string Visible(string text) =>
        text.Replace("\u200B", "", StringComparison.Ordinal).Replace("\uFEFF", "", StringComparison.Ordinal).Trim();

    [GeneratedRegex(@"\s+in\s+|\s*[/,]\s*|\s+|_")]
    private static partial Regex Separator();
}
