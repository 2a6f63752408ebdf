using System.Globalization;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>Reads MEAN,SD, where the standard deviation may be a percentage of the mean or have a unit of its own.</summary>
internal sealed class Spread(NumberList list, Parameter parameter)
{
    /// <summary>The mean, the standard deviation, and the ends of any range that follows them.</summary>
    /// <exception cref="InputException">One is not a value of the parameter.</exception>
    public double[] Read(string mean, string deviation, string[] range)
    {
        TypedNumber centre = list.One(mean);
        TypedNumber[] ends = [.. range.Select(list.One)];
        if (Percentage(deviation) is { } percent && !centre.Text.Contains('%', StringComparison.Ordinal))
        {
            if (centre.Value != 0)
            {
                double[] others = Values(list.Share([centre, .. ends]));
                double spread = Math.Abs(others[0]) * percent / 100;
                list.Notes.Add(list.Note("the percentage is of the mean, so the standard deviation is "
                    + $"{$"{Numbers.Rounded(spread)} {parameter.Unit}".Trim()}."));
                return [others[0], spread, .. others[1..]];
            }

            list.Notes.Add(list.Warning("a percentage of a mean of 0 would be 0, so it is read as hundredths."));
        }

        TypedNumber[] numbers = [centre, list.One(deviation), .. ends];
        return Values(IsInModelUnits(centre, numbers[1]) ? list.Unshared(numbers) : list.Share(numbers));
    }

    private static double[] Values(TypedNumber[] numbers) => [.. numbers.Select(number => number.Value)];

    private static double? Percentage(string typed) => typed.Trim() is [.. var digits, '%']
        && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double percent) ? percent : null;

    /// <summary>Whether the unit is the deviation's alone, as in normal:5,20 mm for a length whose default is 5 m.</summary>
    private bool IsInModelUnits(TypedNumber mean, TypedNumber deviation)
    {
        if (!mean.IsBare || !deviation.IsConverted || deviation.Unit is not { } unit)
        {
            return false;
        }

        double shared = list.One($"{Numbers.Text(mean.Value)} {unit}").Value;
        return parameter.Default is { } usual and not 0 && double.IsFinite(usual)
            ? 10 * NumberList.Gap(mean.Value, usual) < NumberList.Gap(shared, usual) : deviation.Value >= Math.Abs(shared);
    }
}
