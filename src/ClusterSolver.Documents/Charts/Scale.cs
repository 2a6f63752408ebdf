using ClusterSolver.Numerics;

namespace ClusterSolver.Documents.Charts;

/// <summary>Where values fall along an axis, from 0 to 1, and the round values to mark.</summary>
public sealed class Scale
{
    private readonly double low, high;

    /// <param name="axis">What was asked for.</param>
    /// <param name="values">The data to cover.</param>
    /// <param name="roundOut">Whether to widen the range to the next marks.</param>
    public Scale(ChartAxis axis, IEnumerable<double> values, bool roundOut)
    {
        Axis = axis;
        double[] shown = [.. values.Where(axis.Shows).Select(Warp).DefaultIfEmpty(0)];
        double? min = axis.Min is { } least && axis.Shows(least) ? Warp(least) : null;
        double? max = axis.Max is { } most && axis.Shows(most) ? Warp(most) : null;
        (low, high) = (min ?? shown.Min(), max ?? shown.Max());
        if (axis.Names.Count > 0)
        {
            (low, high) = (-0.5, axis.Names.Count - 0.5);
            Marks = [.. axis.Names.Select((name, place) => ((double)place, name))];
            return;
        }

        if (!(high - low > 1e-11 * Math.Abs(high)))
        {
            double margin = Math.Abs(low) < 1e-300 ? 1 : 0.1 * Math.Abs(low);
            (low, high) = (low - margin, low + margin);
        }

        if (roundOut)
        {
            double step = axis.Log ? 0.1 : Step(high - low, 7);
            (low, high) = (min ?? Math.Floor((low / step) + 1e-6) * step, max ?? Math.Ceiling((high / step) - 1e-6) * step);
        }

        double[] marks = axis.Log ? LogMarks(Portable.Exp10(low), Portable.Exp10(high), 10) : LinearMarks(low, high, 7);
        Marks = [.. marks.Select(mark => (mark, Text(mark)))];
    }

    public ChartAxis Axis { get; }

    public IReadOnlyList<(double Value, string Text)> Marks { get; }

    public static string Text(double mark) =>
        mark != 0 && Math.Abs(mark) is >= 1e6 or < 1e-4 ? $"{mark:0.###########e0}" : Numbers.Rounded(mark, 13);

    /// <summary>About so many multiples of 1, 2 or 5 times a power of ten.</summary>
    public static double[] LinearMarks(double low, double high, int about)
    {
        double step = Step(high - low, about), first = Math.Ceiling((low / step) - 1e-6);
        int count = (int)Math.Clamp(Math.Floor((high / step) + 1e-6) - first + 1, 0, 50);
        return [.. Enumerable.Range(0, count).Select(mark => (first + mark) * step)];
    }

    /// <summary>At most so many of 1, 2 and 5 in each decade, or else of the decades.</summary>
    public static double[] LogMarks(double low, double high, int most)
    {
        if (high / low < 8)
        {
            return LinearMarks(low, high, most / 2);
        }

        int first = (int)Math.Floor(Portable.Log10(low)),
            count = (int)Math.Min(Math.Ceiling(Portable.Log10(high)), 308) - first + 1;
        double[] fine = Within([1, 2, 5], 1);
        return fine.Length <= most ? fine : Within([1], ((count - 1) / most) + 1);

        double[] Within(double[] leads, int every) =>
        [
            .. Enumerable.Range(first, count).Where(decade => decade % every == 0)
                .SelectMany(decade => leads.Select(lead => lead * Portable.Exp10(decade)))
                .Where(mark => mark >= low * (1 - 1e-9) && mark <= high * (1 + 1e-9)),
        ];
    }

    public double Share(double value) => Math.Clamp((Warp(value) - low) / (high - low), -100, 100);

    private static double Step(double span, int about)
    {
        double rough = span / about, decade = Portable.Exp10(Math.Floor(Portable.Log10(rough)));
        return decade * (rough / decade) switch { < 1.42 => 1, < 3.2 => 2, < 7.1 => 5, _ => 10 };
    }

    private double Warp(double value) => Axis.Log ? Portable.Log10(value) : Math.Clamp(value, -1e307, 1e307);
}
