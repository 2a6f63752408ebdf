using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Data.Points;

/// <summary>What each column of a sheet is, from its heading, any row of units, and the user's choices.</summary>
internal sealed class ColumnLayout
{
    private readonly Headings headings;
    private readonly SourceRow header;
    private readonly Parameter?[] named;
    private readonly string[] units;

    /// <param name="header">The row of headings.</param>
    /// <param name="above">The rows before it.</param>
    /// <param name="below">The first few rows after it.</param>
    /// <param name="headings">What headings mean.</param>
    /// <param name="choices">What the user has said.</param>
    /// <param name="remarks">Takes notes and warnings.</param>
    /// <exception cref="InputException">A heading or a unit is wrong.</exception>
    public ColumnLayout(
        SourceRow header, SourceRow[] above, SourceRow[] below, Headings headings, ColumnChoices choices, FileNotes remarks)
    {
        ListedPoints.RequireSize(0, header.Cells.Length);
        (this.header, this.headings, Titles) = (header, headings, [.. header.Cells.Select(RowSource.Text)]);
        Dictionary<int, (Parameter? Parameter, string Unit)> chosen = choices.Find(Titles);
        named =
            [.. Titles.Select((title, c) => chosen.TryGetValue(c, out var own) ? own.Parameter : headings.ParameterOf(title))];
        units = [.. Titles.Select(Heading.UnitOf)];
        SourceRow[] leading = [.. below.TakeWhile(row => IsUnitRow(row) || !Parameters.Any(c => RowSource.IsNumber(row[c])))];
        Array.ForEach([.. leading.Where(IsUnitRow)], row => TakeUnits(row, column => UnitIn(row, column), remarks));
        foreach (SourceRow row in above.TakeLast(3).Reverse().Where(row => Parameters.Any(c => UnitAbove(row, c).Length > 0)))
        {
            TakeUnits(row, column => UnitAbove(row, column), remarks);
        }

        TakeFromCells(below.Skip(leading.Length).FirstOrDefault(header), chosen.Keys);
        bool[] ignored = [.. Titles.Select((_, column) => chosen.ContainsKey(column) && named[column] is null)];
        Readers = headings.Read(
            [.. Titles.Select((title, column) => ignored[column] ? "" : title)], remarks.OnHeadings,
            chosen.Where(choice => !ignored[choice.Key]).ToDictionary(
                choice => choice.Key, choice => (choice.Value.Parameter!, ChosenUnit(choice.Key, choice.Value.Unit))));

        // A column of a parameter's very name cannot be carried, since a plan would read it.
        IsLeftOut = [.. Titles.Select((title, c) => ignored[c] || (Readers[c] is null && headings.IsExact(title)))];
        foreach (string title in Titles.Where((_, column) => IsLeftOut[column]))
        {
            remarks.Note($"the column '{Names.Brief(title.Trim())}' is left out.");
        }
    }

    /// <summary>The headings, with the units found elsewhere added in brackets.</summary>
    public string[] Titles { get; }

    /// <summary>The reader of each column that sets a parameter.</summary>
    public ListedColumn?[] Readers { get; }

    public bool[] IsLeftOut { get; }

    /// <summary>The numbers of the rows that gave units.</summary>
    public HashSet<long> UnitRows { get; } = [];

    /// <summary>The columns whose headings name a parameter that is a number.</summary>
    private IEnumerable<int> Parameters => Enumerable.Range(0, named.Length).Where(column => named[column] is { Choices: [] });

    /// <summary>Whether a row has units, and nothing else, in the parameters' columns.</summary>
    public bool IsUnitRow(SourceRow row)
    {
        string[] texts = [.. Parameters.Select(column => Own(row, column)).Where(text => text.Length > 0)];
        return texts.Any(text => !RowSource.IsNumber(text) && (WrittenUnit.Bare(text).Length > 0 || text[0] is '[' or '('))
            && texts.All(text => WrittenUnit.Bare(text).Length == 0 || WrittenUnit.MeasureOf(text) is not null);
    }

    /// <summary>Whether a later row only repeats the headings or their units, as at the top of a printed page.</summary>
    public bool Repeats(SourceRow row) => Parameters.Any(column => !RowSource.IsBlank(row[column])) && Parameters.All(column =>
        WrittenUnit.Bare(Own(row, column)) is var text && (text.Length == 0 || text == units[column]))
        && (IsUnitRow(row) || Parameters.All(column => Own(row, column).Length == 0));

    /// <summary>A cell's text, unless it is the heading again, as a merged heading is.</summary>
    private string Own(SourceRow row, int column) => row[column].Equals(header[column]) ? "" : RowSource.Text(row[column]).Trim();

    private string UnitIn(SourceRow row, int column) =>
        WrittenUnit.MeasureOf(Own(row, column)) is null ? "" : WrittenUnit.Bare(Own(row, column));

    /// <summary>A unit over a heading, alone or as in "Length (mm)". One in a title, or one that does not fit, is not.</summary>
    private string UnitAbove(SourceRow row, int column)
    {
        string unit = UnitIn(row, column) is { Length: > 0 } alone ? alone
            : row.Texts.Skip(1).Any() ? Heading.Split(Own(row, column)).Unit : "";
        bool fits = named[column] is { } parameter && headings.IsExact(Titles[column])
            ? WrittenUnit.Fits(unit, parameter, headings.Model.Scope.Units) : WrittenUnit.MeasureOf(unit) is not null;
        return fits && units[column].Length == 0 && (headings.Model.Scope.Units is not null || unit == "%") ? unit : "";
    }

    private void TakeUnits(SourceRow row, Func<int, string> unitOf, FileNotes remarks)
    {
        UnitRows.Add(row.Number);
        remarks.Note($"the units are in row {row.Number}.");
        for (int column = 0; column < Titles.Length; column++)
        {
            string unit = unitOf(column);
            if (units[column].Length == 0)
            {
                SetUnit(column, unit);
            }
            else if (named[column] is { Choices: [] } parameter && unit.Length > 0
                && WrittenUnit.Read(unit, parameter, headings.Model.Scope.Units).Size
                    - WrittenUnit.Read(units[column], parameter, headings.Model.Scope.Units).Size is { Sign: not 0 })
            {
                throw new InputException(
                    $"row {row.Number}, column {RowSource.Letters(column)}: the unit '{unit}' is not that of "
                    + $"the heading '{Names.Brief(Titles[column].Trim())}'. Keep one.");
            }
        }
    }

    /// <summary>The unit of its first cell can show what an uncertain column is, so it joins the heading.</summary>
    private void TakeFromCells(SourceRow first, IEnumerable<int> chosen)
    {
        UnitSystem? system = headings.Model.Scope.Units;
        foreach (int column in Enumerable.Range(0, Titles.Length).Except(chosen)
            .Where(column => system is not null && units[column].Length == 0 && !headings.IsExact(Titles[column])))
        {
            string unit = first[column] switch
            {
                LabelledNumber { Format: { Thousands: 0, Label: var label } } => label,
                string text when named[column] is not null => Cells.Read(text)?.Unit ?? "",
                _ => "",
            };
            if (WrittenUnit.MeasureOf(unit) is { } measure && (named[column] is { } own ? !WrittenUnit.Fits(unit, own, system)
                : headings.Parameters.Any(parameter => parameter.Measure == measure)))
            {
                SetUnit(column, WrittenUnit.Bare(unit));
            }
        }
    }

    private void SetUnit(int column, string unit)
    {
        if (unit.Length > 0 && !RowSource.IsBlank(Titles[column]))
        {
            (units[column], Titles[column]) = (unit, $"{Titles[column].Trim()} [{unit}]");
        }
    }

    /// <summary>What stands in a heading's brackets must be a unit, unless the user has given one.</summary>
    private string ChosenUnit(int column, string given) =>
        given.Length > 0 ? given : units[column].Length > 0 ? units[column] : Heading.Split(Titles[column]).Unit;
}
