using System.Globalization;
using ClusterSolver.Data;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>One option of a table, which the command line, study files and the page all name alike.</summary>
/// <param name="Name">Its name without dashes.</param>
/// <param name="Value">What its value is called in help, or null for a flag.</param>
/// <param name="About">What it does.</param>
/// <param name="Set">Sets it from text.</param>
public sealed record TableOption(string Name, string? Value, string About, Func<TableRequest, string, TableRequest> Set)
{
    /// <summary>Whether each use adds to the earlier ones.</summary>
    public bool Repeats { get; init; }
}

public static class TableOptions
{
    public const int MostDigits = 15, MostDegree = 12, MostRefine = 1_000_000;

    public static IReadOnlyList<TableOption> All { get; } =
    [
        new("rows", "AXIS,...", "The axis down the side, or several nested.", (table, text) => table with { Rows = Names(text) }),
        new("columns", "AXIS", "The axis across the top. Other axes make panels.",
            (table, text) => table with { Columns = text.Trim() }),
        new("digits", "N", "Significant digits. Six by default; CSV and xlsx keep all.", (table, text) =>
            Round(table, new(Digits: Whole(text, 1, MostDigits), Mode: AskedMode(table)))),
        new("decimals", "N", "Digits after the point, in place of significant digits.", (table, text) =>
            Round(table, new(Decimals: Whole(text, 0, MostDigits), Mode: AskedMode(table)))),
        new("round", "safe|down|up|nearest", "Which way to round. Safe by default.", (table, text) =>
            Round(table, table.Precision with { Mode = Word<RoundingMode>(text) })),
        new("refine", "N", "Divide each step by N, whole-number axes aside.",
            (table, text) => table with { Refine = Whole(text, 1, MostRefine) }),
        new("tolerance", "0.1%", "Add entries until linear interpolation is this good.",
            (table, text) => table with { Tolerance = Share(text) }),
        new("no-interpolation", null, "Do not solve between the entries.",
            (table, text) => table with { Interpolation = !Flag(text) }),
        new("fit", "DEGREE", "Fit a polynomial in one or two axes.",
            (table, text) => table with { Fit = Whole(text, 0, MostDegree) }),
        new("conservative", null, "Keep the fit on the safe side.", (table, text) => table with { Conservative = Flag(text) }),
        new("compare", null, "Set a paper's printed values beside the computed ones.",
            (table, text) => table with { Compare = Flag(text) }),
        new("chart", "curves|combined|contour|none", "What HTML and SVG draw.",
            (table, text) => table with { Chart = Word<ChartKind>(text) }),
        new("log", "NAME,...", "Draw these axes and outputs on log scales.", (table, text) => table with { Log = Names(text) }),
        new("against", "NAME", "The axis or output along the foot of a chart.",
            (table, text) => table with { Against = text.Trim() }),
        new("limits", "LOW..HIGH", "The range up the side of a chart.", (table, text) => table with { Limits = Range(text) }),
        new("title", "TEXT", "The table's heading.", (table, text) => table with { Title = text }),
        new("note", "TEXT", "A note below the table.",
            (table, text) => table with { Notes = [.. table.Notes, text] }) { Repeats = true },
        new("label", "NAME=TEXT", "A heading in place of a name.",
            (table, text) => table with { Labels = [.. table.Labels, Pair(text)] })
        {
            Repeats = true,
        },
    ];

    /// <summary>Sets an option from its text. A flag takes true or false.</summary>
    public static TableRequest With(this TableRequest table, string name, string text)
    {
        TableOption option = All.FirstOrDefault(known => known.Name == name)
            ?? throw new InputException(
                $"A table has no option '{name}'. Its options are {string.Join(", ", All.Select(known => known.Name))}.");
        try
        {
            return option.Set(table, text);
        }
        catch (FormatException wanted)
        {
            throw OptionError.Of(name, $"Option \"{name}\" cannot be '{text}': give {wanted.Message}.");
        }
    }

    /// <summary>The options that change a table's numbers, as they are typed.</summary>
    internal static IEnumerable<string> Arguments(TableRequest table) => new (string Name, string? Value)[]
    {
        ("rows", table.Rows.Count > 0 ? string.Join(',', table.Rows) : null),
        ("columns", table.Columns),
        ("digits", table.RoundsData ? table.Precision.Digits?.ToString(CultureInfo.InvariantCulture) : null),
        ("decimals", table.RoundsData ? table.Precision.Decimals?.ToString(CultureInfo.InvariantCulture) : null),
        ("round", table.RoundsData ? table.Precision.Mode.ToString().ToLowerInvariant() : null),
        ("refine", table.Refine > 1 ? $"{table.Refine}" : null),
        ("tolerance", table.Tolerance is { } tolerance ? $"{Numbers.Rounded(100 * tolerance, 12)}%" : null),
        ("fit", table.Fit?.ToString(CultureInfo.InvariantCulture)),
        ("conservative", table.Conservative ? "" : null),
    }.Where(option => option.Value is not null).SelectMany(option => new[] { $"--{option.Name}", option.Value! })
        .Where(word => word.Length > 0);

    internal static Assignment Pair(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value] ? new(name, value)
        : throw new FormatException("a name, an equals sign and a text");

    internal static string[] Names(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } names ? names
        : throw new FormatException("a name, or several with commas between them");

    /// <summary>
    /// A paper's rounding to the nearest goes with its own digits. Other digits are rounded safely, unless the user says how.
    /// </summary>
    private static RoundingMode AskedMode(TableRequest table) => table.RoundsData ? table.Precision.Mode : RoundingMode.Safe;

    private static TableRequest Round(TableRequest table, Precision precision) => table with
    {
        Precision = precision,
        RoundsData = true,
    };

    private static bool Flag(string text) => bool.TryParse(text, out bool set) ? set : throw new FormatException("true or false");

    private static int Whole(string text, int least, int most) =>
        Number(text) is var value && double.IsInteger(value) && value >= least && value <= most ? (int)value
        : throw new FormatException($"a whole number from {least} to {most}");

    private static TWord Word<TWord>(string text)
        where TWord : struct, Enum =>
        Enum.GetNames<TWord>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<TWord>(text, ignoreCase: true)
        : throw new FormatException($"one of {string.Join(", ", Enum.GetNames<TWord>()).ToLowerInvariant()}");

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value : double.NaN;

    private static double Share(string text) =>
        (text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text)) is >= 1e-8 and < 1 and var share ? share
        : throw new FormatException("a share such as 0.1% or 0.001, from 1e-8 to below 100%");

    private static (double, double) Range(string text) =>
        text.Split("..") is [var low, var high] && Number(low) < Number(high) ? (Number(low), Number(high))
        : throw new FormatException("a rising range such as 0..5");
}
