using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Points;

/// <summary>Turns the rows below a header into columns, and reports each wrong cell by row and column.</summary>
internal sealed class PointTable
{
    private const int MostProblems = 20;

    private readonly string[] names;
    private readonly ListedColumn?[] readers;
    private readonly List<double>[] numbers;
    private readonly List<string>[] texts;
    private readonly char? separator;
    private readonly List<(long Row, int Column, string Text)> problems = [];
    private readonly List<(long Row, int Column, int Place, string Text)> undecided = [];
    private Notation shown;

    /// <exception cref="InputException">The header is wrong.</exception>
    public PointTable(SheetRow header, Headings headings, char? separator)
    {
        ListedPoints.RequireSize(0, header.Cells.Length);
        (names, this.separator) = ([.. header.Cells.Select(Text)], separator);
        readers = headings.Read(names);
        (numbers, texts) = ([.. names.Select(_ => new List<double>())], [.. names.Select(_ => new List<string>())]);
    }

    /// <exception cref="InputException">A row is wrong, or there are none or too many.</exception>
    public PointList Read(IEnumerable<SheetRow> rows)
    {
        int count = 0;
        foreach (SheetRow row in rows.TakeWhile(_ => problems.Count < MostProblems))
        {
            ListedPoints.RequireSize(++count, names.Length);
            Add(row);
        }

        // What the whole file shows settles these, so they wait for its end.
        foreach ((long row, int column, int place, string text) in undecided.TakeWhile(_ => problems.Count < MostProblems))
        {
            try
            {
                Cell cell = Cells.Read(text)!.Value;
                numbers[column][place] = readers[column]!.Value(Decide(cell) ?? throw Cells.Ambiguous(text, cell), cell.Unit);
            }
            catch (InputException refused)
            {
                problems.Add((row, column, refused.Message));
            }
        }

        if (problems.Count > 0 || count == 0)
        {
            throw count == 0 ? new("there are no rows below the headings.")
                : new InputException([.. problems.Order().Take(MostProblems).Select(Describe)]);
        }

        return new([.. names.Select((name, column) => readers[column]?.Parameter switch
        {
            null => new PointColumn(name, null, [.. texts[column]]),
            { Choices.Count: > 0 } choice => new(choice.Name, null, [.. texts[column]]),
            var parameter => new(parameter.Name, [.. numbers[column]], null),
        }).Where(column => !Sheet.IsBlank(column.Name) || !column.Texts!.All(Sheet.IsBlank))]);
    }

    private static string Text(object cell) => cell is double number ? Numbers.Text(number) : cell.ToString()!;

    private string Describe((long Row, int Column, string Text) problem) =>
        $"row {problem.Row}, column {Sheet.Letters(problem.Column)}"
        + $"{(problem.Column < names.Length ? $" ({Names.Brief(names[problem.Column].Trim())})" : "")}: {problem.Text}";

    private void Add(SheetRow row)
    {
        if (row.Cells.Length > names.Length)
        {
            string advice = separator == ',' ? "If a comma within a number split it, use a decimal point."
                : "Give it one, or clear the cell.";
            problems.Add(
                (row.Number, row.Cells.Length - 1, $"'{Names.Brief(Text(row.Cells[^1]))}' is under no heading. {advice}"));
            return;
        }

        for (int column = 0; column < names.Length; column++)
        {
            object cell = column < row.Cells.Length ? row.Cells[column] : "";
            try
            {
                if (readers[column] is { Parameter.Choices.Count: 0 } reader)
                {
                    numbers[column].Add(Number(reader, cell, row.Number, column));
                }
                else
                {
                    texts[column].Add(readers[column]?.Parameter is not { } choice ? Text(cell)
                        : Sheet.IsBlank(cell) ? throw Cells.NotNumber("") : choice.Text(choice.Choose(Text(cell).Trim())));
                }
            }
            catch (InputException refused)
            {
                problems.Add((row.Number, column, refused.Message));
            }
        }
    }

    private double Number(ListedColumn reader, object content, long row, int column)
    {
        if (content is not string text)
        {
            return content is Percentage percentage ? reader.Share(percentage.Share) : reader.Value((double)content);
        }

        Cell cell = Cells.Read(text) ?? throw (separator is null && text.Length == 0
            ? new InputException("the cell is empty, or holds an error or a formula with no saved value.")
            : Cells.NotNumber(text));
        if (cell.Grouped is not null)
        {
            undecided.Add((row, column, numbers[column].Count, text));
            return double.NaN;
        }

        shown |= cell.Shows;
        return reader.Value(cell.Number, cell.Unit);
    }

    /// <summary>
    /// Reads 1,234 or 1.234 by what the file's other numbers show. A semicolon casts doubt on the point, but proves nothing.
    /// </summary>
    private double? Decide(Cell cell) => (cell.Shows, shown) switch
    {
        (Notation.DecimalPoint, Notation.None) => separator == ';' ? null : cell.Number,
        (Notation.DecimalPoint, Notation.DecimalPoint) => cell.Number,
        (Notation.DecimalPoint, Notation.DecimalComma | Notation.GroupingPoint) => cell.Grouped,
        (Notation.DecimalComma, Notation.DecimalComma or (Notation.DecimalComma | Notation.GroupingPoint)) => cell.Number,
        (Notation.DecimalComma, Notation.DecimalPoint) => separator == ';' ? null : cell.Grouped,
        _ => null,
    };
}
