using System.Globalization;
using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>What a number shows of how its file writes numbers.</summary>
[Flags]
internal enum Notation
{
    None = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    GroupingPoint = 4,
}

/// <summary>A cell's number and unit. One such as 1,234 has two readings: as a decimal, and with its digits grouped.</summary>
internal readonly record struct Cell(double Number, Notation Shows = Notation.None, string Unit = "", double? Grouped = null);

/// <summary>
/// Reads numbers as spreadsheets show them. There is no arithmetic here, since 1/2 may be a date and (5) may be negative.
/// </summary>
internal static partial class Cells
{
    /// <summary>The number in a cell, or null if there is none.</summary>
    public static Cell? Read(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.Length > 200)
        {
            return null;
        }

        if (text is [.., >= '0' and <= '9'] && Plain(text) is { } plain)
        {
            return plain;
        }

        string typed = NumberForms.Plain(text.ToString(), isExpression: false).Replace('−', '-').Replace('–', '-');
        if (typed.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY" or "∞" or ".INF"
            && typed is not [_, '+' or '-', ..])
        {
            return new(typed[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity);
        }

        Match parts = Parts().Match(typed);
        string unit = parts.Groups["unit"].Value;
        return parts.Success && (unit.Length == 0 || UnitReader.Begins(unit[0]))
            && Digits(parts.Groups["sign"].Value, parts.Groups["digits"].Value, parts.Groups["power"].Value) is { } cell
            ? cell with { Unit = unit } : null;
    }

    public static InputException NotNumber(string text) => new(text.Trim() is { Length: > 0 } typed
        ? $"'{Names.Brief(typed)}' is not a number." : "the cell is empty. Give it a value, or delete the row.");

    public static InputException Ambiguous(string text, Cell cell) => new(
        $"'{text.Trim()}' is ambiguous: it may mean {Numbers.Text(cell.Number)} or {Numbers.Text(cell.Grouped!.Value)}. "
        + "Write it with four decimals, or without a thousands separator.");

    /// <summary>A number with at most one point or comma, and no unit. Nearly every cell is one.</summary>
    private static Cell? Plain(ReadOnlySpan<char> text)
    {
        Span<char> pointed = stackalloc char[text.Length];
        text.Replace(pointed, ',', '.');
        if (Parse(pointed) is not { } number)
        {
            return null;
        }

        ReadOnlySpan<char> digits = text.TrimStart("+-");
        int mark = digits.IndexOfAny('.', ',');
        bool twoWays = mark is >= 1 and <= 3 && digits.Length == mark + 4 && digits[0] != '0' && !digits.ContainsAny('e', 'E');
        return new(
            number, mark < 0 ? Notation.None : digits[mark] == '.' ? Notation.DecimalPoint : Notation.DecimalComma,
            Grouped: twoWays ? Math.Round(number * 1000) : null);
    }

    private static Cell? Digits(string sign, string digits, string power)
    {
        // The last point or comma is the decimal mark, unless it comes more than once.
        int last = digits.LastIndexOfAny(['.', ',']);
        last = last >= 0 && digits.IndexOf(digits[last], StringComparison.Ordinal) == last ? last : digits.Length;
        (string whole, string fraction) = (digits[..last], digits[Math.Min(last + 1, digits.Length)..]);
        if (whole.All(char.IsAsciiDigit))
        {
            return Plain(sign + digits + power);
        }

        if (!Groups().IsMatch(whole) || !fraction.All(char.IsAsciiDigit)
            || Parse($"{sign}{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}{power}") is not { } number)
        {
            return null;
        }

        Notation shows = last == digits.Length ? Notation.None : digits[last] == '.' ? Notation.DecimalPoint
            : Notation.DecimalComma;
        return new(number, shows | (whole.Contains('.', StringComparison.Ordinal) ? Notation.GroupingPoint | Notation.DecimalComma
            : whole.Contains(',', StringComparison.Ordinal) ? Notation.DecimalPoint : Notation.None));
    }

    private static double? Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"^(?<sign>[+-]?)(?<digits>[.,]?[0-9]+(?:[.,'’ \u00A0\u202F\u2009][0-9]+)*\.?)"
        + @"(?<power>[eE][+-]?[0-9]+)?\s*(?<unit>.*)$")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([^0-9])[0-9]{3}(?:\1[0-9]{3})*$")]
    private static partial Regex Groups();
}
