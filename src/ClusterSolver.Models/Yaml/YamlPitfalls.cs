using YamlDotNet.Core;

namespace ClusterSolver.Models.Yaml;

/// <summary>Explains the ways in which YAML surprises people who write arithmetic in it.</summary>
internal static class YamlPitfalls
{
    /// <summary>Where a syntax error probably lies, and what to do about it.</summary>
    public static (long Line, long Column, string Text) Explain(string text, Mark start, Mark end, string message)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');

        // The parser blames a tab on the start of the mapping that holds it.
        long last = Says(" tab") ? lines.Length : Math.Min(end.Line + 1, lines.Length);
        for (long number = Math.Max(start.Line, 1); number <= last; number++)
        {
            string line = lines[number - 1];
            int indent = line.Length - line.TrimStart().Length, odd = line.AsSpan(0, indent).IndexOfAnyExcept(' ');
            if (odd >= 0 && indent < line.Length && text.AsSpan().TrimStart() is not ['{', ..])
            {
                return (number, odd + 1, "This line is indented with a tab, which YAML forbids. Indent with spaces.");
            }
        }

        string advice = message switch
        {
            _ when lines.Any(line => line.StartsWith("```", StringComparison.Ordinal)) =>
                "Delete the lines of backticks around it.",
            _ when lines.Any(line => line.AsSpan().TrimStart() is ['/', '/' or '*', ..]) =>
                "A comment begins with #, not with a slash.",
            _ when Says("flow mapping") || text.AsSpan().Count('{') > text.AsSpan().Count('}') =>
                "A { is not closed, or a comma is missing between two keys.",
            _ when Says("flow sequence") => "A [ is not closed, or a comma is missing between two values.",
            _ when Says("quoted scalar") => "A quotation mark is not closed, or a backslash stands between double quotes.",
            _ when Says("invalid mapping") || Says("Mapping values are not allowed") =>
                "Put a text that holds ': ' in quotes, and line each key up with the others of its group.",
            _ when Says("block") || Says("simple key") =>
                "Line each key or dash up with the others of its group, and put ': ' after each key.",
            _ => "Check the brackets, quotes and indentation here.",
        };
        return (start.Line, start.Column, $"This is not valid YAML. {advice} {message}".TrimEnd());

        bool Says(string words) => message.Contains(words, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a bracket is left open, as when a comma has cut max(a, b) in two.</summary>
    public static bool IsCut(string text) => text.AsSpan().Count('(') > text.AsSpan().Count(')');

    public static string Cut(string whole) =>
        $"Within {{ }} or [ ], YAML ends a value at each comma. Put this one in quotes: \"{Names.Brief(whole)}\".";

    /// <summary>What a key with no colon, within { }, was probably meant to be. It is null if it is just a key.</summary>
    public static string? Stray(string key, YamlValue? before) =>
        key.Split(':', 2) is [var name, var value]
            ? $"YAML needs a space after the colon. Write {Names.Brief($"{name}: {value}")}."
        : key.Split('=', 2, StringSplitOptions.TrimEntries) is [var left, var right]
        ? $"Write this as {Names.Brief($"{left}: {right}")}."
        : before is not YamlText { Text: [.., var last] text } ? null
        : char.IsAsciiDigit(last) && key is [>= '0' and <= '9', ..]
            ? $"YAML ends a value at the comma in '{Names.Brief($"{text},{key}")}'. "
            + "Write a number with a decimal point and no commas, "
                + "and put a list in quotes."
        : key.Contains(' ', StringComparison.Ordinal) || text.Contains(' ', StringComparison.Ordinal)
        ? Cut($"{text}, {key}") : null;
}
