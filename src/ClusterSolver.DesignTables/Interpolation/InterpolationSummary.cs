using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Numerics;

namespace ClusterSolver.DesignTables.Interpolation;

/// <summary>Puts into words how far a table may be interpolated.</summary>
internal sealed class InterpolationSummary(DesignTable table, InterpolationCheck probe)
{
    private static readonly Rounder Upward = new(new(Digits: 3, Mode: RoundingMode.Up), SafeSide.None);

    private IEnumerable<OutputError> Misses => probe.Misses.Where(miss => !miss.IsWhole);

    /// <summary>The size of an error, never understated.</summary>
    public static string Size(double error) => Upward.Text(error);

    public static string Percent(double share) => $"{Size(100 * share)}%";

    public DesignTable State()
    {
        string[] shortfalls = table.Request.Tolerance is { } tolerance ? [.. Shortfalls(tolerance)] : [];
        string[] met = table.Request.Tolerance is { } asked && shortfalls.Length == 0
            ? [$"The tolerance of {Asked(asked)} holds."] : [];
        return table with
        {
            Errors =
            [
                .. Misses.Select(
                    miss => new InterpolationError(
                        miss.Quantity.Column.Name, miss.Quantity.Column.Safe, miss.Over.Share, miss.Under.Share)),
            ],
            MeetsTolerance = shortfalls.Length == 0,
            Warnings = [.. table.Warnings, .. shortfalls],
            Notes =
            [
                .. table.Notes, .. Misses.Select(Sentence), .. Misses.Any() ? [Method()] : (string[])[],
                .. shortfalls.Length == 0 ? Gaps() : [], .. met,
            ],
        };
    }

    private static string Asked(double tolerance) => $"{Numbers.Rounded(100 * tolerance)}%";

    private string Method() =>
        $"These errors come from solving {probe.Solved:N0} points between the entries, and leave rounding out.";

    private string Name(OutputError miss) => table.Label(miss.Quantity.Column with { Unit = "" });

    private string Where(double[] point) => table.Where(
        probe.Axes.Zip(point).Where(at => at.First.Axis.Count > 1).Select(at => (at.First.Axis, Shortened(at.First, at.Second))));

    /// <summary>A value with no more digits than it takes to find it within its step.</summary>
    private static double Shortened(AxisIntervals axis, double value)
    {
        axis.Locate(value);
        return axis.Share == 0 ? value : Enumerable.Range(1, 15).Select(digits => Subdivision.Shortened(value, digits))
            .FirstOrDefault(
                near => Math.Abs(near - value) < 0.004 * (axis.Values[axis.Step + 1] - axis.Values[axis.Step]), value);
    }

    private string Sentence(OutputError miss)
    {
        if (miss.Worst.At is not { } worst)
        {
            return $"Linear interpolation of {Name(miss)}: no error was found{(miss.Gap is null ? "" : " where it has values")}.";
        }

        bool high = miss.Over.Share >= miss.Under.Share;
        SafeSide safe = miss.Quantity.Column.Safe;
        (double Share, double[]? At) other = high ? miss.Under : miss.Over;
        string side = safe == SafeSide.None ? ". No safe side is declared"
            : high == (safe == SafeSide.Low) ? ", on the unsafe side"
            : other.At is null ? ", and always on the safe side"
            : $", on the safe side. On the unsafe side it reaches {Percent(other.Share)}, at {Where(other.At)}";
        string floor = miss.Floor > 0 ? $" It reaches zero, so errors are shares of at least {Numbers.Rounded(miss.Floor)}." : "";
        return $"Linear interpolation of {Name(miss)}: " +
            $"the worst error is {Percent(miss.Worst.Share)} too {(high ? "high" : "low")}, " +
            $"at {Where(worst)}{side}.{floor}";
    }

    private IEnumerable<string> Gaps() =>
    [
        .. Misses.Where(miss => miss.Gap is not null).GroupBy(miss => Where(miss.Gap!)).Select(gap =>
            $"{string.Join(", ", gap.Select(Name))} cannot be interpolated where a value is missing or infinite, " +
            $"as near {gap.Key}."),
        .. probe.Axes.Where(axis => axis.Axis.IsReal && axis.Values.Length > 1 && !axis.Values.All(double.IsFinite))
            .Select(axis => $"The step of {table.Label(axis.Axis.Column)} to infinity cannot be interpolated."),
    ];

    private IEnumerable<string> Shortfalls(double tolerance) =>
    [
        .. Misses.Where(miss => miss.Worst.Share > tolerance).Select(miss =>
            $"The tolerance of {Asked(tolerance)} cannot be met: " +
            $"{Name(miss)} is still {Percent(miss.Worst.Share)} out at {Where(miss.Worst.At!)}, " +
            $"with {table.Grid.Plan.Rows:N0} entries. Leave that part out of the range, or allow more."),
        .. Gaps().Select(gap => $"The tolerance of {Asked(tolerance)} cannot be met everywhere. {gap}"),
        .. Misses.Where(miss => Rounds(miss, tolerance)).Take(1).Select(miss =>
            $"Rounding alone moves {Name(miss)} by more than the tolerance of {Asked(tolerance)}. Raise option \"digits\"."),
    ];

    private static bool Rounds(OutputError miss, double tolerance) => miss.Quantity.Values.Any(
        value => Math.Abs(miss.Quantity.Rounder.Value(value) - value) > tolerance * Math.Max(Math.Abs(value), miss.Floor));
}
