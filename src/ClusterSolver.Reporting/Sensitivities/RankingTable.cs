using ClusterSolver.Documents;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Reporting.Sensitivities;

/// <summary>A ranking as a table, rounded for reading.</summary>
internal static class RankingTable
{
    private const int BarLength = 24;

    /// <summary>Where the study is, and the output's value or spread there.</summary>
    public static string Summary(SensitivityMethod method, StudyRow row) => $"{row.Place}: " + (
        method == SensitivityMethod.Local ? (double.IsNaN(row["value"]) ? "no value" : row.Rounded("value", 7))
        : row.IsConstant ? $"constant, {row.Level("mean")}"
        : $"mean {row.Level("mean")}, sd {row.Rounded("sd", 4)}");

    public static DocumentTable Of(SensitivityMethod method, Ranking ranking)
    {
        string[] effects = ["mu", "mu_star", "sigma"], slopes = ["at", "derivative", "elasticity", "below", "above"];
        return method switch
        {
            SensitivityMethod.Sobol => new("", ["parameter", "first", "± 95%", "total", "± 95%"],
                ranking.Rows.Select(row => (string[])[row.Parameter, .. Index(row, "first"), .. Index(row, "total")])),
            SensitivityMethod.Morris => new("", ["parameter", .. effects], ranking.Rows.Select(row =>
                (string[])[row.Parameter, .. effects.Select(name => Effect(row[name], ranking.Weight(ranking.First)))])),
            SensitivityMethod.Local => new("", ["parameter", .. slopes, "shape"], ranking.Rows.Select(row =>
                (string[])[row.Parameter, .. slopes.Select(name => row.Rounded(name, 7)), row.Text("shape")])),
            _ => new("", ["statistic", "value", "± 95%"], StudyRow.Quantiles.Prepend("mean")
                .Select(name => new[] { name, ranking.First.Level(name), StudyRow.Width(ranking.First[$"{name}_ci"]) })),
        };
    }

    /// <summary>The table for a terminal, with a bar of # signs in place of a chart.</summary>
    public static DocumentTable WithBars(SensitivityMethod method, Ranking ranking, string title)
    {
        DocumentTable table = Of(method, ranking);
        int last = table.Headings.Length;
        return new(title, [.. table.Headings, ""], table.Rows.Select((cells, row) => (string[])[.. cells, Bar(row)]))
        {
            WordColumns = method == SensitivityMethod.Local ? [0, last - 1, last] : [0, last],
        };

        string Bar(int row) => method != SensitivityMethod.MonteCarlo
            && ranking.Weight(ranking.Rows[row]) / (method == SensitivityMethod.Sobol ? 1 : ranking.Weight(ranking.First))
                is > 0 and var share ? new('#', (int)Math.Round(Math.Min(share, 1) * BarLength)) : "";
    }

    /// <summary>An effect, rounded at the fourth digit of the greatest effect.</summary>
    private static string Effect(double effect, double greatest) =>
        Portable.Exp10(Math.Floor(Portable.Log10(greatest)) - 3) is > 0 and var unit
            ? Numbers.Rounded(Math.Round(effect / unit) * unit) : Numbers.Rounded(effect);

    private static string[] Index(StudyRow row, string name) =>
        [double.IsNaN(row[name]) ? "" : $"{Math.Round(row[name], 4) + 0:0.0000}", StudyRow.Width(row[$"{name}_ci"])];
}
