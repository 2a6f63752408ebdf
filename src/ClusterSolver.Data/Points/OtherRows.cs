using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Data.Points;

/// <summary>Passes over the rows that are not cases, such as subheadings and footnotes, and says which they were.</summary>
internal sealed partial class OtherRows(ColumnLayout layout, Headings headings, SheetMarkup markup, FileNotes remarks)
{
    private const int MostKept = 200;

    private readonly int[] columns = [.. Enumerable.Range(0, layout.Readers.Length).Where(c => layout.Readers[c] is not null)];
    private readonly bool hasNumbers = layout.Readers.Any(reader => reader is { Parameter.Choices: [] });

    /// <summary>The first rows of text that were passed over, which may still give a unit or a value.</summary>
    public List<SourceRow> Texts { get; } = [];

    /// <summary>Whether a row is passed over. One that is not may still be refused.</summary>
    public bool Take(SourceRow row)
    {
        if (layout.UnitRows.Contains(row.Number))
        {
            return true;
        }

        int values = 0;
        foreach (int column in columns)
        {
            values += HasValue(row, column) ? 1 : 0;
        }

        if (values == columns.Length)
        {
            return false;
        }

        if (Totals.IsLabelled(row))
        {
            remarks.Warn(Totals.PassedOver, row);
            return true;
        }

        return values == 0 && TakeWithoutValues(row);
    }

    private bool HasValue(SourceRow row, int column) => layout.Readers[column]!.Parameter.Choices is { Count: > 0 } choices
        ? Names.Match(RowSource.Text(row[column]).Trim(), choices) is not null
        : row[column] is not string text || Digits().IsMatch(text) || (Cells.Read(text) is { Unit: var unit } && !IsPhrase(unit));

    /// <summary>What follows the number in "1st floor" is no unit.</summary>
    private static bool IsPhrase(string unit) =>
        unit.Contains(' ', StringComparison.Ordinal) && WrittenUnit.MeasureOf(unit) is null;

    private bool TakeWithoutValues(SourceRow row)
    {
        string[] texts = [.. row.Texts];
        bool errors = columns.Any(column => markup.Valueless.Contains(((int)row.Number, column)));
        if (texts.Length == 0 ? errors : texts.All(text => Error().IsMatch(text)) && columns.Length > 1)
        {
            remarks.Warn("passed over, since it holds only errors or formulas that were never calculated.", row, quotes: false);
            return true;
        }

        if (errors || texts.Length == 0)
        {
            return !errors;
        }

        bool blank = columns.All(column => RowSource.IsBlank(row[column]));
        if (layout.Repeats(row) || texts.All(text => Rule().IsMatch(text)))
        {
            remarks.Note("passed over as a repeated heading or a rule.", row);
            return true;
        }

        if (layout.IsUnitRow(row) || (!blank && IsHeader(row)))
        {
            throw new InputException($"row {row.Number} has other headings or units than the first. "
                + "Put each table in a file or on a sheet of its own.");
        }

        if (Footnote().IsMatch(texts[0]))
        {
            remarks.Note("passed over as a footnote.", row);
        }
        else if (blank || (layout.Titles.Length > 1 && texts.All(IsProse) && (texts.Length == 1 || hasNumbers)))
        {
            // A subheading cannot be told from a case whose values are missing.
            remarks.Warn("passed over, since no parameter has a value there.", row);
        }
        else
        {
            return false;
        }

        Texts.AddRange(Texts.Count < MostKept ? [row] : []);
        return true;
    }

    /// <summary>Headings in another order, or with other units, would give the rows below them the wrong values.</summary>
    private bool IsHeader(SourceRow row) => row.Texts.Any(text => headings.ParameterOf(text) is not null);

    private static bool IsProse(string text) => Words().IsMatch(text) && !Error().IsMatch(text);

    // Such a cell is meant as a number, even if it cannot be read.
    [GeneratedRegex(@"^\W*[0-9][^\p{L}]*$")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(?:\#[\p{L}/0]+[!?]?|n/?a|n\.a\.|nan|none|null|nil|tb[acd]|Err:[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Error();

    [GeneratedRegex("^[-=_:]{3,}$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"^(?:[*†‡¹²³]|\#\s|//|\(?[0-9a-z]\)\s|(?:notes?|nb|sources?|remarks?|anmerkung|quelle)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Footnote();

    [GeneratedRegex(@"^(?![-+.0-9]+\s*\S*$).*\p{L}{2}")]
    private static partial Regex Words();
}
