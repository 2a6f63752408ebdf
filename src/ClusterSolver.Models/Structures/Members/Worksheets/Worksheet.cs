using ClusterSolver.Mechanics;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>One case worked by a hand method, ready to be set as text, JSON or a page.</summary>
internal sealed record Worksheet(Model Model, Method Method, string Title, Fault Fault)
{
    /// <summary>The value of each parameter and setting.</summary>
    public required IReadOnlyList<(Parameter Parameter, double Value)> Inputs { get; init; }

    public required IReadOnlyList<HandComparison> Results { get; init; }

    public required int Cycles { get; init; }

    public required bool Converged { get; init; }

    public required bool HigherMode { get; init; }

    public required Workings Workings { get; init; }

    /// <summary>The warnings of the request that asked for it. Those of the work are in <see cref="Workings"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>An output by hand, beside the exact engine's.</summary>
internal sealed record HandComparison(Output Output, double Value, double Exact)
{
    /// <summary>The error as a share of the exact value, or NaN where that is zero or missing.</summary>
    public double Error => Value == Exact ? 0 : Exact == 0 ? double.NaN : (Value - Exact) / Math.Abs(Exact);
}

/// <summary>The body of a worksheet, as it is gathered.</summary>
internal sealed class Workings
{
    public const string PastBuckling = "its axial loads reach or exceed the buckling load, so it has no deflections or moments.";

    /// <summary>What the reader must know before using the results.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>How the member was laid out for the work.</summary>
    public List<string> Setting { get; } = [];

    public List<string> Findings { get; } = [];

    public List<WorksheetTable> Steps { get; } = [];

    public List<Diagram> Diagrams { get; } = [];

    public static string CyclesOf(int count) => count == 1 ? "1 cycle" : $"{count} cycles";
}

/// <summary>A table with a title and a few words on how it was made.</summary>
internal sealed record WorksheetTable(
    string Title, string Note, string Corner, IReadOnlyList<string> Columns, IReadOnlyList<Row> Rows)
{
    /// <summary>The positions of the columns, if they are panel points.</summary>
    public IReadOnlyList<double>? Points { get; init; }
}

/// <summary>A row of true values, with NaN for a blank. It is shown as multiples of its common factor.</summary>
internal sealed record Row(string Name, IReadOnlyList<double> Values, CommonFactor? Factor = null)
{
    /// <summary>Whether its values belong to the panels, and so stand between the columns.</summary>
    public bool InPanels { get; init; }

    /// <summary>Whether it starts a new group of rows.</summary>
    public bool Ruled { get; init; }

    public IEnumerable<double> Coefficients => Values.Select(value => value / (Factor?.Value ?? 1));
}

internal sealed record CommonFactor(string Text, double Value);

/// <summary>Lines along the member.</summary>
internal sealed record Diagram(string Title, string Quantity, IReadOnlyList<Line> Lines);

internal sealed record Line(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y);
