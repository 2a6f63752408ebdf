namespace ClusterSolver.Sweeps.Axes;

/// <summary>Version 0.1.0 gave a parameter to any heading of its name, in any case, with any unit in brackets.</summary>
internal static class Format1Headings
{
    /// <summary>The reader of each column that sets a parameter. That version checked the rest before it stored them.</summary>
    public static ListedColumn?[] Read(Headings headings, IEnumerable<string> texts) =>
    [
        .. texts.Select(text => headings.Named(headings.NameOf(text)) is { } parameter
            ? new ListedColumn(headings.Model.Scope.Units, parameter, Heading.Split(text).Unit) : null),
    ];
}
