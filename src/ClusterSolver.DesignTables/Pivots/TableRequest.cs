using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.DesignTables.Pivots;

public enum RoundingMode
{
    /// <summary>Towards the side that each output declares safe, and to the nearest where it declares none.</summary>
    Safe,
    Down,
    Up,
    Nearest,
}

public enum ChartKind
{
    /// <summary>A family of curves for each output.</summary>
    Curves,

    /// <summary>All outputs on one pair of axes.</summary>
    Combined,
    Contour,
    None,
}

/// <summary>How to round. With neither count it is six significant digits.</summary>
public sealed record Precision(int? Digits = null, int? Decimals = null, RoundingMode Mode = RoundingMode.Safe);

/// <summary>A sweep over a grid, and how to make a design table of it. <see cref="TableOptions"/> sets these from text.</summary>
public sealed record TableRequest(SweepRequest Sweep)
{
    /// <summary>The axes down the side, outermost first.</summary>
    public IReadOnlyList<string> Rows { get; init; } = [];

    /// <summary>The axis across the top.</summary>
    public string? Columns { get; init; }

    /// <summary>The rounding of formats that people read.</summary>
    public Precision Precision { get; init; } = new();

    /// <summary>Whether formats that programs read are rounded too.</summary>
    public bool RoundsData { get; init; }

    /// <summary>Into how many parts to divide each step.</summary>
    public int Refine { get; init; } = 1;

    /// <summary>Whether to solve between the entries and state the error of interpolating.</summary>
    public bool Interpolation { get; init; } = true;

    /// <summary>The relative interpolation error to refine the axes to.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The degree of a polynomial to fit.</summary>
    public int? Fit { get; init; }

    public bool Conservative { get; init; }

    /// <summary>Whether to show <see cref="Printed"/> beside the computed values.</summary>
    public bool Compare { get; init; }

    public ChartKind Chart { get; init; }

    /// <summary>The axes and outputs to draw on a logarithmic scale.</summary>
    public IReadOnlyList<string> Log { get; init; } = [];

    /// <summary>The axis or output along the foot of a chart of curves.</summary>
    public string? Against { get; init; }

    /// <summary>The range up the side of a chart of curves.</summary>
    public (double Low, double High)? Limits { get; init; }

    public string? Title { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Headings for people to read, in place of names.</summary>
    public IReadOnlyList<Assignment> Labels { get; init; } = [];

    /// <summary>What a paper printed, or null if this is not a published table.</summary>
    internal Lazy<IReadOnlyList<PrintedValue>>? Printed { get; init; }
}

/// <summary>One cell of a paper's table, with its digits.</summary>
internal sealed record PrintedValue(IReadOnlyList<Assignment> Inputs, string Output, string Text);
