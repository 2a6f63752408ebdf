using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>One block of a table, as people read it.</summary>
/// <param name="Title">Its output and the values of its panel, or an empty string.</param>
/// <param name="Spanner">The heading over the columns of values, or an empty string.</param>
/// <param name="Headings">The heading of every column.</param>
/// <param name="Keys">How many columns, from the left, hold the values of axes.</param>
/// <param name="Rows">The cells.</param>
public sealed record TableBlock(string Title, string Spanner, string[] Headings, int Keys, IEnumerable<string[]> Rows);

/// <summary>A computed table, ready to be written in any format.</summary>
public sealed record DesignTable
{
    internal DesignTable(TableRequest request, TableGrid grid, TableOutput[] quantities, byte[] statuses) =>
        (Request, Grid, Layout, Outputs, Statuses) = (request, grid, PivotLayout.Of(request, grid), quantities, statuses);

    public TableRequest Request { get; }

    public string Title => Request.Title ?? (Grid.Model.Title.Length > 0 ? Grid.Model.Title : Grid.Plan.ModelName);

    /// <summary>The parameters that were given one value, or an empty string.</summary>
    public string Conditions => Where(Layout.Fixed, 0);

    /// <summary>What the reader must not miss, such as a tolerance that is not met.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The table's own notes, then how it compares with its paper and how far it may be interpolated.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    public IReadOnlyList<InterpolationError> Errors { get; internal init; } = [];

    /// <summary>False if a tolerance was asked for and does not hold.</summary>
    public bool MeetsTolerance { get; internal init; } = true;

    public IReadOnlyList<FittedFormula> Formulas { get; internal init; } = [];

    /// <summary>The entries that are not ok.</summary>
    public Tally Tally { get; internal init; } = Tally.Clean;

    /// <summary>The request as it was made, before any axis was refined.</summary>
    public Provenance Provenance =>
        Provenance.Of(ResultHeader.Of(Grid.Plan, Engine) with { Request = Request.Sweep }).With(TableOptions.Arguments(Request));

    /// <summary>The version of the engine that computed the entries.</summary>
    public string Engine { get; internal init; } = ClusterSolver.Sweeps.Requests.Engine.Version;

    /// <summary>What each heading means.</summary>
    public IEnumerable<(string Name, string Meaning)> Glossary => Grid.Axes.Select(axis => axis.Column)
        .Concat(Outputs.Where(quantity => quantity.Printed is null).Select(quantity => quantity.Column))
        .Where(column => column.About.Length > 0).Select(column => (Label(column), column.About));

    /// <summary>How the entries that people read are rounded.</summary>
    public string Rounding => string.Join(' ', Outputs.Where(q => q.IsRounded).GroupBy(q => q.Rounder.Direction)
        .Select(group => $"Rounded {Direction(group.Key)}: {string.Join(", ", group.Select(Label))}."));

    internal TableGrid Grid { get; }

    internal PivotLayout Layout { get; }

    internal TableOutput[] Outputs { get; init; }

    internal byte[] Statuses { get; }

    /// <summary>A block for each panel and, if an axis runs across the top, for each output.</summary>
    public IEnumerable<TableBlock> Blocks()
    {
        string[] keys = [.. Layout.Rows.Select(axis => Label(axis.Column))];
        foreach (int panel in PivotLayout.Offsets(Layout.Panels))
        {
            string where = Where(Layout.Panels, panel);
            if (Layout.Columns is not { } across)
            {
                yield return new(where, "", [.. keys, .. Outputs.Select(Label)], keys.Length, Rows(panel, Outputs));
                continue;
            }

            foreach (TableOutput quantity in Outputs)
            {
                string title = where.Length > 0 ? $"{Label(quantity.Column)} at {where}" : Label(quantity.Column);
                yield return new(title, Label(across.Column), [.. keys, .. across.Values.Select(across.Show)], keys.Length,
                    Rows(panel, [quantity]));
            }
        }
    }

    internal string Label(ResultColumn column) =>
        Request.Labels.LastOrDefault(label => Grid.Find(label.Name, "label").Name == column.Name)?.Text ?? column.Heading;

    internal string Label(TableOutput quantity) => quantity.Printed is null ? Label(quantity.Column) : "printed";

    /// <summary>The values of some axes in a row, such as "beta = 2, L = 3 m".</summary>
    internal string Where(IEnumerable<TableAxis> axes, int row) => Where(axes.Select(axis => (axis, axis.At(row))));

    internal string Where(IEnumerable<(TableAxis Axis, double Value)> point) => string.Join(
        ", ", point.Select(
            at => $"{Label(at.Axis.Column with { Unit = "" })} = {at.Axis.Show(at.Value)} {at.Axis.Column.Unit}".TrimEnd()));

    /// <summary>What stands in for a missing value: the reason, if the status gives one.</summary>
    internal string Gap(TableOutput quantity, int row) =>
        quantity.Printed is not null ? "" : Statuses[row] > 0 ? Grid.Statuses[Statuses[row]] : "none";

    private static string Direction(RoundingMode mode) =>
        mode == RoundingMode.Nearest ? "to the nearest" : mode.ToString().ToLowerInvariant();

    private IEnumerable<string[]> Rows(int panel, TableOutput[] quantities)
    {
        (TableOutput Quantity, int Offset)[] cells =
        [
            .. quantities.SelectMany(_ => PivotLayout.Offsets(Layout.Across), (quantity, offset) => (quantity, offset)),
        ];
        return PivotLayout.Offsets(Layout.Rows).Select(row => (string[])
        [
            .. Layout.Rows.Select(axis => axis.Show(axis.At(row))),
            .. cells.Select(cell => cell.Quantity.Text(panel + row + cell.Offset) is { Length: > 0 } text ? text
                : Gap(cell.Quantity, panel + row + cell.Offset)),
        ]);
    }
}
