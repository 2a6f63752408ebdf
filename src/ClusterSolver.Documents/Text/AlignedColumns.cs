using System.Text;

namespace ClusterSolver.Documents.Text;

/// <summary>
/// Lays cells out for a terminal: numbers on their decimal points, under headings set to the right; texts to the left.
/// </summary>
/// <param name="numeric">Whether each column holds numbers.</param>
public sealed class AlignedColumns(IReadOnlyList<bool> numeric)
{
    private readonly int[] widths = new int[numeric.Count], wholes = new int[numeric.Count], fractions = new int[numeric.Count];

    /// <summary>A text with nothing in it that moves a terminal's cursor or changes its state.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>The rows as lines. A column is as wide as its widest cell in this and earlier calls.</summary>
    public string Lines(IReadOnlyList<string[]> rows)
    {
        foreach (string[] row in rows)
        {
            Measure(row);
        }

        var lines = new StringBuilder();
        foreach (string[] row in rows)
        {
            lines.Append(string.Join("  ", row.Select(Pad)).TrimEnd()).Append('\n');
        }

        return lines.ToString();
    }

    /// <summary>The length of a number's whole part, or null for another text.</summary>
    private static int? Whole(string cell) =>
        cell is not ([>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..]) ? null
        : cell.AsSpan().IndexOfAny('.', 'e') is >= 0 and var end ? end : cell.Length;

    private void Measure(string[] row)
    {
        for (int column = 0; column < row.Length; column++)
        {
            if (numeric[column] && Whole(row[column]) is { } whole)
            {
                wholes[column] = Math.Max(wholes[column], whole);
                fractions[column] = Math.Max(fractions[column], row[column].Length - whole);
            }

            widths[column] = Math.Max(widths[column], Math.Max(row[column].Length, wholes[column] + fractions[column]));
        }
    }

    private string Pad(string cell, int column) => !numeric[column] ? Printable(cell).PadRight(widths[column])
        : Printable(Whole(cell) is { } whole ? cell.PadRight(whole + fractions[column]) : cell).PadLeft(widths[column]);
}
