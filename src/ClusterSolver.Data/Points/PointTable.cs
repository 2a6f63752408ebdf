using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Data.Points;

/// <summary>Turns the rows below a header into columns, and reports each wrong cell by row and column.</summary>
internal sealed partial class PointTable
{
    private const int MostProblems = 20;

    private readonly ColumnLayout layout;
    private readonly SheetMarkup markup;
    private readonly FileNotes remarks;
    private readonly string[] titles;
    private readonly NumberColumn?[] numbers;
    private readonly List<string>[] texts;
    private readonly char? separator;
    private readonly Totals totals;
    private readonly List<(long Row, int Column, string Text)> problems = [];
    private readonly bool[] holdsUnits;
    private int count;

    public PointTable(ColumnLayout layout, RowSource sheet, FileNotes remarks)
    {
        (this.layout, this.remarks, markup, separator) = (layout, remarks, sheet.Markup.Value, sheet.Separator);
        (titles, totals) = (layout.Titles, new(remarks));
        texts = [.. titles.Select(_ => new List<string>())];
        numbers =
        [
            .. layout.Readers.Zip(titles, (reader, title) =>
                reader is { Parameter.Choices: [] } ? new NumberColumn(reader, title, remarks) : null),
        ];
        holdsUnits = [.. titles.Select((title, column) => layout.Readers[column] is null && UnitHeading().IsMatch(title)), false];
    }

    /// <summary>The parameters under their own names and in the model's units, and the other columns as text.</summary>
    /// <exception cref="InputException">A row is wrong, or there are none or too many.</exception>
    public PointColumn[] Read(IEnumerable<SourceRow> rows)
    {
        foreach (SourceRow row in rows.TakeWhile(_ => problems.Count < MostProblems))
        {
            ListedPoints.RequireSize(count + 1, titles.Length);
            Add(row);
        }

        Decide();
        if (problems.Count > 0)
        {
            throw new InputException([.. problems.Order().Take(MostProblems).Select(Describe)]);
        }

        HashSet<int> summaries = totals.Find([.. numbers.OfType<NumberColumn>().Select(column => column.Values)]);
        PointColumn[] columns =
        [
            .. titles.Select((title, column) => new PointColumn(
                layout.Readers[column]?.Parameter.Name ?? title, numbers[column] is { } own ? Cases(own.Values) : null,
                numbers[column] is null ? Cases(texts[column]) : null)),
        ];
        return count == 0 ? throw new InputException(["there are no rows below the headings.", .. remarks.OnRows])
            : [.. columns.Where((column, place) => !layout.IsLeftOut[place] && !IsRepeat(columns, place)
                && (!RowSource.IsBlank(column.Name) || !column.Texts!.All(RowSource.IsBlank)))];

        T[] Cases<T>(List<T> cells) => summaries.Count == 0 ? [.. cells] : [.. cells.Where((_, at) => !summaries.Contains(at))];
    }

    [GeneratedRegex(@"^\s*$|(?:\b|_)(?:units?|einheit|unité|uom)(?:\b|_)", RegexOptions.IgnoreCase)]
    private static partial Regex UnitHeading();

    private string Describe((long Row, int Column, string Text) problem) =>
        $"row {problem.Row}, column {RowSource.Letters(problem.Column)}"
        + $"{(problem.Column < titles.Length ? $" ({Names.Brief(titles[problem.Column].Trim())})" : "")}: {problem.Text}";

    /// <summary>Whether an earlier column sets the same parameter, to the same values.</summary>
    private bool IsRepeat(PointColumn[] columns, int place)
    {
        Parameter? parameter = layout.Readers[place]?.Parameter;
        int first = Array.FindIndex(layout.Readers, reader => reader?.Parameter == parameter);
        if (parameter is null || first == place)
        {
            return false;
        }

        (PointColumn one, PointColumn other) = (columns[first], columns[place]);
        string both = $"columns {RowSource.Letters(first)} and {RowSource.Letters(place)} both set {parameter.Name}";
        remarks.Note(one.Numbers?.SequenceEqual(other.Numbers!) ?? one.Texts!.SequenceEqual(other.Texts!)
            ? $"{both}, to the same values." : throw new InputException($"{both}, to different values. Keep one."));
        return true;
    }

    private void Add(SourceRow row)
    {
        int known = problems.Count;
        if (row.Cells.Length > titles.Length)
        {
            string advice = separator == ',' ? "If a comma within a number split it, use a decimal point."
                : "Give it one, or clear the cell.";
            problems.Add(
                (row.Number, row.Cells.Length - 1,
                    $"'{Names.Brief(RowSource.Text(row.Cells[^1]))}' is under no heading. {advice}"));
            return;
        }

        for (int column = 0; column < titles.Length; column++)
        {
            try
            {
                Add(row, column);
            }
            catch (InputException refused)
            {
                problems.Add((row.Number, column, refused.Message));
            }
        }

        if (problems.Count > known && Totals.IsLabelled(row))
        {
            // A sum may well be out of its parameter's range.
            problems.RemoveRange(known, problems.Count - known);
            remarks.Warn(Totals.PassedOver, row);
            RemoveLast();
            return;
        }

        totals.Add(count++, row);
        if (markup.HiddenRows.Contains((int)row.Number))
        {
            remarks.Warn("hidden or filtered out, but solved. Delete what is not wanted.", row);
        }
    }

    private void Add(SourceRow row, int column)
    {
        object cell = row[column];
        if (layout.Readers[column] is not { } reader)
        {
            texts[column].Add(cell is LabelledNumber { Format.Label: { Length: > 0 } label } labelled
                && Heading.Split(titles[column]).Unit is { Length: > 0 } unit && WrittenUnit.Bare(label) != unit
                ? $"{Numbers.Text(labelled.Shown)} {label}" : RowSource.Text(cell));
            return;
        }

        if (RowSource.IsBlank(cell))
        {
            throw separator is not null ? Cells.NotNumber("") : new InputException(
                markup.Valueless.Contains(((int)row.Number, column))
                    ? "the cell holds an error, or a formula that was never calculated. Calculate the workbook, and save it."
                    : "the cell is empty. Give it a value, or delete the row.");
        }

        if (markup.Stale.Contains(((int)row.Number, column)))
        {
            remarks.Warn($"{reader.Parameter.Name} is a formula whose saved value may be out of date. "
                + "Calculate the workbook, and save it.", row, quotes: false);
        }

        if (numbers[column] is { } own)
        {
            own.Add(cell, holdsUnits[column + 1] ? UnitBeside(row, column) : "", row.Number);
        }
        else
        {
            texts[column].Add(reader.Parameter.Text(reader.Parameter.Choose(RowSource.Text(cell).Trim())));
        }
    }

    /// <summary>A column headed Unit may as well name a part of the building, so only what looks like a unit counts.</summary>
    private static string UnitBeside(SourceRow row, int column) =>
        row[column + 1] is string text && text.Trim() is var unit
        && (WrittenUnit.IsUnclearForce(unit) || WrittenUnit.MeasureOf(unit) is not null) ? unit : "";

    private void RemoveLast()
    {
        foreach (List<string> cells in texts.Where(cells => cells.Count > count))
        {
            cells.RemoveAt(count);
        }

        foreach (NumberColumn column in numbers.OfType<NumberColumn>().Where(column => column.Values.Count > count))
        {
            column.Values.RemoveAt(count);
            column.Undecided.RemoveAll(cell => cell.Place == count);
        }
    }

    private void Decide()
    {
        var marks = new DecimalMarks(
            numbers.Aggregate(Notation.None, (shown, column) => shown | (column?.Shown ?? Notation.None)),
            texts.Where((_, column) => layout.Readers[column] is null), separator);
        bool warned = false;
        for (int column = 0; column < numbers.Length; column++)
        {
            foreach ((long row, int place, string text, Cell cell) in numbers[column]?.Undecided ?? [])
            {
                try
                {
                    numbers[column]!.Settle(place, marks.Decide(cell) ?? throw Cells.Ambiguous(text, cell), cell.Unit);
                }
                catch (InputException refused)
                {
                    problems.Add((row, column, refused.Message));
                }

                if (problems.Count >= MostProblems)
                {
                    return;
                }

                if (!warned && (warned = marks.IsDoubtful(cell)))
                {
                    remarks.Warn(Describe((row, column,
                        $"'{text.Trim()}' is read with a decimal point, although other columns have decimal commas.")));
                }
            }
        }
    }
}
