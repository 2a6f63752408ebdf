using System.Text.RegularExpressions;

namespace ClusterSolver.Data.Points;

/// <summary>Tells a row of totals or averages from a case of that name, by whether the rows above give its values.</summary>
internal sealed partial class Totals(FileNotes remarks)
{
    public const string PassedOver = "passed over as a summary of other rows. If it is a case, give it another name.";

    private const int MostChecked = 1000;

    private readonly List<(int Place, SourceRow Row, Statistic Kind)> labelled = [];
    private SourceRow last, beforeLast;

    private enum Statistic
    {
        Sum,
        Mean,
        Greatest,
        Least,
    }

    /// <summary>Whether a row has a label such as Total or Average.</summary>
    public static bool IsLabelled(SourceRow row) => KindOf(row) is not null;

    /// <summary>Notes a row whose values were read, at its place in the columns.</summary>
    public void Add(int place, SourceRow row)
    {
        (beforeLast, last) = (last, row);
        if (KindOf(row) is { } kind)
        {
            labelled.Add((place, row, kind));
        }
    }

    /// <summary>The places of the rows that are not cases.</summary>
    /// <param name="columns">The values of each parameter that is a number.</param>
    public HashSet<int> Find(List<double>[] columns)
    {
        HashSet<int> found = [];
        int start = 0, end = 0;
        foreach ((int number, (int place, SourceRow row, Statistic kind)) in labelled.Index())
        {
            // A subtotal covers the rows since the last one. Summaries that follow each other cover the same rows.
            start = place > end ? end : start;
            bool summary = columns.Length > 0 && number < MostChecked && (Covers(start) || (start > 0 && Covers(0)));
            end = summary || kind == Statistic.Sum ? place + 1 : end;
            if (summary)
            {
                found.Add(place);
                remarks.Warn(PassedOver, row);
            }
            else if (kind == Statistic.Sum)
            {
                remarks.Warn(
                    "solved as a case, since the values are not the sums of those above. Delete it if it is a total.", row);
            }

            bool Covers(int first)
            {
                int[] rows = [.. Enumerable.Range(first, Math.Max(place - first, 0)).Where(other => !found.Contains(other))];
                bool[] agree = [.. columns.Select(values => rows.Length > (kind == Statistic.Sum ? 0 : 1)
                    && Agrees(values[place], Of(kind, rows.Select(other => values[other]))))];

                // Some columns of a total may be averaged. A load case called Total repeats its length instead.
                return agree.All(each => each) || (kind == Statistic.Sum && rows.Length > 1 && agree.Any(each => each)
                    && columns.Where((_, column) => !agree[column]).All(values => values[place] != values[rows[^1]]));
            }
        }

        if (EndsWithSums(columns))
        {
            remarks.Warn("solved as a case, but its values are the sums of those above. Delete it if it is a total.", last);
        }

        return found;
    }

    /// <summary>A total with no label, or one in another language. In 1, 2, 3 the sum is chance, so more must show it.</summary>
    private bool EndsWithSums(List<double>[] columns) => columns is [{ Count: > 2 }, ..] && !IsLabelled(last)
        && columns.All(values => values[^1] != 0 && Agrees(values[^1], values.SkipLast(1).Sum()))
        && (last.Texts.Count() < beforeLast.Texts.Count()
            || (columns.Length > 1 && columns.All(values => values.Count(value => value != 0) > 3)));

    private static double Of(Statistic kind, IEnumerable<double> values) => kind switch
    {
        Statistic.Sum => values.Sum(),
        Statistic.Mean => values.Average(),
        Statistic.Greatest => values.Max(),
        _ => values.Min(),
    };

    /// <summary>A text file holds a total as it was shown, which is rounded.</summary>
    private static bool Agrees(double written, double exact) =>
        written == exact || (double.IsFinite(exact) && Math.Abs(written - exact) <= 0.005 * Math.Abs(exact));

    private static Statistic? KindOf(SourceRow row)
    {
        foreach (object cell in row.Cells)
        {
            if (cell is string { Length: < 60 } text && Label().IsMatch(text))
            {
                GroupCollection groups = Label().Match(text).Groups;
                return Enum.GetValues<Statistic>().First(kind => groups[kind.ToString()].Success);
            }
        }

        return null;
    }

    [GeneratedRegex("""
        ^\W*(?:(?<Sum>(?:grand\ |sub[-\ ]?)?(?:total(?:s|e|es)?|sums?|summe|summa|somme|suma|totaal|gesamt\w*|∑|(?-i:Σ))(?:\W.*)?
        |.*\ (?:sub)?total)|(?<Mean>average|avg|mean|mittelwert|moyenne)|(?<Greatest>max(?:imum)?)|(?<Least>min(?:imum)?))\W*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Label();
}
