using System.Text;
using ClusterSolver.Data.Rows;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Reporting.Sensitivities;

/// <summary>A ranked table of each output, for a terminal.</summary>
internal static class StudyText
{
    private const int BarLength = 24;

    public static string Write(StudyPlan plan, IReadOnlyList<StudyRow> rows)
    {
        List<string> parts = [];
        foreach (IGrouping<long, Ranking> study in Ranking.Of(plan.Study.Method, rows).GroupBy(ranking => ranking.First.Study))
        {
            parts.AddRange(study.Select(ranking => Table(ranking, plan.Study.Method)));
            if (plan.Study.Probability is { } condition)
            {
                parts.Add(AlignedColumns.Printable(Ranking.Probability(condition, study.First().First)) + "\n");
            }
        }

        return string.Join('\n', parts);
    }

    private static string Table(Ranking ranking, SensitivityMethod method)
    {
        var text = new StringBuilder(
            AlignedColumns.Printable($"{ranking.First.Output}{ranking.First.Place}: {ranking.Summary}")).Append('\n');
        if (ranking.IsConstant)
        {
            return text.ToString();
        }

        var columns =
            new AlignedColumns([false, false, .. ranking.Headings.Skip(1).Select(heading => heading != "shape"), false]);
        IEnumerable<string> bars = method == SensitivityMethod.MonteCarlo ? ranking.Cells.Select(_ => "") : Bars(ranking, method);
        string[][] lines =
            [["", .. ranking.Headings, ""], .. ranking.Cells.Zip(bars, (cells, bar) => (string[])["", .. cells, bar])];
        return text.Append(columns.Lines(lines)).ToString();
    }

    private static IEnumerable<string> Bars(Ranking ranking, SensitivityMethod method)
    {
        double full = method == SensitivityMethod.Sobol ? 1 : ranking.Weight(ranking.First);
        return ranking.Rows.Select(row => ranking.Weight(row) / full)
            .Select(share => share > 0 ? new string('#', (int)Math.Round(Math.Min(share, 1) * BarLength)) : "");
    }
}
