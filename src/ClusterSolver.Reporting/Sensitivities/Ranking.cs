using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Reporting.Sensitivities;

/// <summary>One output of one study as a reader sees it: the parameters that matter most come first.</summary>
internal sealed class Ranking
{
    private readonly SensitivityMethod method;

    private Ranking(SensitivityMethod method, IEnumerable<StudyRow> rows)
    {
        this.method = method;
        Rows = method == SensitivityMethod.MonteCarlo ? [.. rows] : [.. rows.OrderBy(row => row.IsPair).ThenByDescending(Weight)];
    }

    public IReadOnlyList<StudyRow> Rows { get; }

    public StudyRow First => Rows[0];

    public bool IsConstant => method != SensitivityMethod.Local && First.IsConstant;

    /// <summary>What the output is, in a few words.</summary>
    public string Summary =>
        method == SensitivityMethod.Local ? (double.IsNaN(First["value"]) ? "no value" : First.Rounded("value", 7))
        : IsConstant ? $"constant, {First.Level("mean")}"
        : $"mean {First.Level("mean")}, sd {First.Rounded("sd", 4)}";

    public string[] Headings => method switch
    {
        SensitivityMethod.Sobol => ["parameter", "first", "± 95%", "total", "± 95%"],
        SensitivityMethod.Morris => ["parameter", "mu", "mu_star", "sigma"],
        SensitivityMethod.Local => ["parameter", "at", "derivative", "elasticity", "below", "above", "shape"],
        _ => ["statistic", "value", "± 95%"],
    };

    /// <summary>The lines of the table.</summary>
    public IEnumerable<string[]> Cells => method switch
    {
        SensitivityMethod.Sobol => Rows.Select(row =>
            (string[])[row.Parameter, Share(row["first"]), StudyRow.Width(row["first_ci"]), Share(row["total"]), StudyRow.Width(row["total_ci"])]),
        SensitivityMethod.Morris =>
            Rows.Select(row => (string[])[row.Parameter, .. Headings[1..].Select(name => Effect(row[name]))]),
        SensitivityMethod.Local => Rows.Select(row =>
            (string[])[row.Parameter, .. Headings[1..^1].Select(name => row.Rounded(name, 7)), row.Text("shape")]),
        _ => StudyRow.Quantiles.Prepend("mean").Select(name => (string[])[name, First.Level(name), StudyRow.Width(First[$"{name}_ci"])]),
    };

    /// <summary>The rankings of consecutive rows.</summary>
    public static IEnumerable<Ranking> Of(SensitivityMethod method, IEnumerable<StudyRow> rows) =>
        rows.GroupBy(row => (row.Study, row.Output)).Select(output => new Ranking(method, output));

    /// <summary>The line that gives the probability of a study's condition.</summary>
    public static string Probability(string condition, StudyRow row) =>
        $"Probability that {condition}{row.Place}: {row.Rounded("probability", 5)} ± {StudyRow.Width(row["probability_ci"])}";

    /// <summary>What ranks a row. At a kink it is the greater of the two one-sided elasticities.</summary>
    public double Weight(StudyRow row) => method switch
    {
        SensitivityMethod.Sobol => row[row.IsPair ? "first" : "total"],
        SensitivityMethod.Morris => row["mu_star"],
        _ => double.MaxNumber(Math.Abs(row["below"]), Math.Abs(row["above"]))
            * Math.Abs(row["value"] == 0 ? row["at"] : row["at"] / row["value"]),
    };

    /// <summary>An effect to the last place that matters in the greatest.</summary>
    private string Effect(double effect) => Portable.Exp10(Math.Floor(Portable.Log10(Weight(First))) - 3) is > 0 and var unit
        ? Numbers.Rounded(Math.Round(effect / unit) * unit) : Numbers.Rounded(effect);

    private static string Share(double share) => double.IsNaN(share) ? "" : $"{Math.Round(share, 4) + 0:0.0000}";
}
