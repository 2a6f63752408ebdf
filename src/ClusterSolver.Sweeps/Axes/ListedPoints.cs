using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>The rows of a points file, as one dimension of a grid.</summary>
internal sealed class ListedPoints : Dimension
{
    private readonly List<double[]> values;

    private ListedPoints(List<Parameter> parameters, List<double[]> values, int count)
        : base(parameters, count) => this.values = values;

    public override string Label => "listed";

    /// <summary>Matches a request's columns to parameters, and carries the rest.</summary>
    /// <exception cref="InputException">A column or a cell is wrong.</exception>
    public static ListedPoints Of(SweepRequest request, Model model, IReadOnlyList<Output> outputs, List<string> notes)
    {
        try
        {
            List<string> own = [.. request.Points!.Notes];
            ListedPoints points = Read(
                request.Points, new(model, request), [.. outputs.Select(output => output.Name), "status"], request.Format, own);
            notes.AddRange(own.Distinct());
            return points;
        }
        catch (InputException refused)
        {
            throw new InputException([.. refused.Problems.Select(problem => $"Listed points: {problem}")]) { Field = "points" };
        }
    }

    /// <exception cref="InputException">The list is past a limit.</exception>
    public static void RequireSize(long rows, int columns)
    {
        string? excess = rows > Limits.ListedRows ? $"{Limits.ListedRows:N0} rows"
            : columns > Limits.ListedColumns ? $"{Limits.ListedColumns:N0} columns"
            : rows * columns > Limits.ListedCells ? $"{Limits.ListedCells:N0} cells" : null;
        if (excess is not null)
        {
            throw new InputException($"there are more than the limit of {excess}. Split the list, or use axes.");
        }
    }

    public override double Value(int parameter, long index) => values[parameter][index];

    public override void Read(int parameter, long first, Span<double> into) =>
        values[parameter].AsSpan((int)first, into.Length).CopyTo(into);

    public override double Greatest(int parameter) => values[parameter].Max();

    private static ListedPoints Read(
        PointList list, Headings headings, string[] results, RequestFormat format, List<string> notes)
    {
        RequireSize(list.Count, list.Columns.Count);
        if (list.Count == 0 || list.Columns.Any(column => column.Count != list.Count))
        {
            throw new InputException("there must be at least one row, and the same number in every column.");
        }

        if (list.Columns.Any(column =>
            column.Name.Length > Limits.CellCharacters || (column.Texts ?? []).Any(t => t.Length > Limits.CellCharacters)))
        {
            throw new InputException($"a cell is longer than the limit of {Limits.CellCharacters:N0} characters.");
        }

        List<Parameter> parameters = [];
        List<double[]> values = [];
        List<GridColumn> columns = [];
        HashSet<string> carried = new(StringComparer.OrdinalIgnoreCase);
        List<PointColumn> others = [];
        string[] titles = [.. list.Columns.Select(column => column.Name)];
        bool old = format == RequestFormat.Format1;
        ListedColumn?[] readers = old ? Format1Headings.Read(headings, titles) : headings.Read(titles, notes);
        if (readers.OfType<ListedColumn>().CountBy(reader => reader.Parameter).FirstOrDefault(each => each.Value > 1)
            is { Key: { } repeated, Value: var times })
        {
            throw new InputException($"{times} columns set {repeated.Name}. Keep one.");
        }

        foreach ((PointColumn column, ListedColumn? reader) in list.Columns.Zip(readers))
        {
            if (reader is not null)
            {
                columns.Add(new(ResultColumn.Of(reader.Parameter), parameters.Count));
                parameters.Add(reader.Parameter);
                values.Add(Checked(reader, column));
                notes.AddRange(old ? [] : Remarks(reader, column));
            }
            else if (headings.NameOf(column.Name, results) is { } result && results.Contains(result)
                && (old || result.Length > 2 || !Headings.HasTwoMeanings(column.Name, result)))
            {
                notes.Add($"The column '{column.Name}' of the listed points is replaced by the new result.");
            }
            else
            {
                // JSON and Parquet need every column to have a name of its own.
                string wanted = column.Name.Trim().Length == 0 ? $"column {columns.Count + 1}" : column.Name;
                string name = Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? wanted : $"{wanted} {n}").First(carried.Add);
                string[] texts = column.Texts ?? [.. column.Numbers!.Select(Numbers.Text)];
                columns.Add(new(new(name, ColumnRole.Carried, ColumnKind.Text), Texts: texts));
                others.Add(column);
            }
        }

        notes.AddRange(old ? [] : Defaults.Notes(parameters, headings.Unset(readers), others, headings));
        return new(parameters, values, list.Count) { Columns = columns };
    }

    /// <summary>Numbers under a parameter's own name, as a program or the reader of a file gives them, need no remark.</summary>
    private static IEnumerable<string> Remarks(ListedColumn reader, PointColumn column) =>
        column.Name == reader.Parameter.Name && (column.Numbers is not null || reader.Parameter.Choices.Count > 0) ? []
        : ((string?[])[$"The column {reader.Describe(column.Name)}.", reader.Doubt(column.Name)]).OfType<string>();

    private static double[] Checked(ListedColumn reader, PointColumn column)
    {
        double[] numbers = new double[column.Count];
        int row = 0;
        try
        {
            for (; row < numbers.Length; row++)
            {
                // A choice goes by its name even where that is a number, never by its place.
                numbers[row] = reader.Parameter.Choices.Count > 0
                    ? reader.Parameter.Choose(column.Texts?[row].Trim() ?? Numbers.Text(column.Numbers![row]))
                    : column.Numbers is { } given ? reader.Value(given[row]) : Value(reader, column.Texts![row]);
            }

            return numbers;
        }
        catch (InputException refused)
        {
            throw new InputException($"row {row + 1}, column '{column.Name}': {refused.Message}");
        }
    }

    private static double Value(ListedColumn reader, string text) => Cells.Read(text) switch
    {
        null => throw Cells.NotNumber(text),
        { Grouped: not null, Shows: Notation.DecimalComma } cell => throw Cells.Ambiguous(text, cell),
        { } cell => reader.Value(cell.Number, cell.Unit),
    };
}
