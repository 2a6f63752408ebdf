namespace ClusterSolver.Client;

/// <summary>What the cells of a column hold.</summary>
public enum CellKind
{
    /// <summary>Numbers.</summary>
    Number = Wire.ColumnKind.Number,

    /// <summary>One of a few names, such as a status.</summary>
    Label = Wire.ColumnKind.Label,

    /// <summary>Any text.</summary>
    Text = Wire.ColumnKind.Text,
}

/// <summary>The heading of a column of results.</summary>
public sealed class ColumnInfo
{
    private readonly Wire.Column column;

    internal ColumnInfo(Wire.Column column) => this.column = column;

    /// <summary>Its name.</summary>
    public string Name => column.Name;

    /// <summary>What its cells hold.</summary>
    public CellKind Kind => (CellKind)column.Kind;

    /// <summary>Whether it is a result of the model, and not an input, a status or a count.</summary>
    public bool IsOutput => column.Role == Wire.ColumnRole.Output;

    /// <summary>The names that a column of labels may hold.</summary>
    public IReadOnlyList<string> Labels => column.Labels;

    /// <summary>Its unit, or an empty string.</summary>
    public string Unit => column.Unit;

    /// <summary>What it means, or an empty string.</summary>
    public string About => column.About;
}
