using System.Globalization;
using ClusterSolver.Numerics;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>Writes axes whose steps are divided. The values that were there stay exactly as they were.</summary>
internal static class Subdivision
{
    public static string List(IEnumerable<double> values) => string.Join(',', values.Select(Numbers.Text));

    /// <summary>The text of an axis with each step cut into equal parts. A step to infinity stays whole.</summary>
    public static string Text(IReadOnlyList<double> values, int parts, bool log = false)
    {
        List<string> items = [];
        for (int first = 0, last; first < values.Count; first = last + 1)
        {
            // Even steps stay one range, however many there are.
            for (last = first; Divisible(last) && IsGeometric(last) == IsGeometric(first)
                && Math.Abs(Step(last) - Step(first)) <= 1e-9 * Math.Abs(Step(first));)
            {
                last++;
            }

            items.Add(Range(values[first], values[last], ((long)(last - first) * parts) + 1, last > first && IsGeometric(first)));
            if (parts > 1 && Divisible(last))
            {
                (double from, double to, bool geometric) = (values[last], values[last + 1], IsGeometric(last));
                items.Add(
                    Range(Between(from, to, 1, parts, geometric), Between(from, to, parts - 1, parts, geometric), parts - 1,
                        geometric));
            }
        }

        return string.Join(',', items);

        bool Divisible(int from) =>
            from + 1 < values.Count && double.IsFinite(values[from + 1] - values[from]) && values[from] != values[from + 1];

        bool IsGeometric(int from) => log && values[from] * values[from + 1] > 0;

        double Step(int from) =>
            IsGeometric(from) ? Portable.Log(values[from + 1] / values[from]) : values[from + 1] - values[from];
    }

    /// <summary>The number with the fewest digits in the middle of a rising step.</summary>
    public static double RoundMiddle(double from, double to)
    {
        double middle = (from / 2) + (to / 2);
        return Enumerable.Range(1, 15).Select(digits => Shortened(middle, digits))
            .FirstOrDefault(value => Math.Abs(value - middle) <= 0.15 * (to - from), middle);
    }

    public static double Shortened(double value, int digits) =>
        double.IsFinite(value) ? double.Parse(Numbers.Rounded(value, digits), CultureInfo.InvariantCulture) : value;

    private static string Range(double from, double to, long count, bool log) =>
        count == 1 || from == to ? Numbers.Text(from) : $"{Numbers.Text(from)}..{Numbers.Text(to)}@{count}{(log ? "log" : "")}";

    /// <summary>Fourteen digits keep decimal steps decimal: halfway from 0.1 to 0.2 is 0.15, not 0.15000000000000002.</summary>
    private static double Between(double from, double to, int part, int parts, bool log)
    {
        double share = (double)part / parts, value = log ? from * Portable.Pow(to / from, share) : Portable.Lerp(from, to, share);
        return Math.Abs(to - from) / parts > 1e-10 * Math.Abs(value) ? Shortened(value, 14) : value;
    }
}
