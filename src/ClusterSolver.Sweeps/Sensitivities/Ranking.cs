using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>The rows of one output of one study, with the parameters that matter most first.</summary>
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

    /// <summary>The rankings of consecutive rows.</summary>
    public static IEnumerable<Ranking> Of(SensitivityMethod method, IEnumerable<StudyRow> rows) =>
        rows.GroupBy(row => (row.Study, row.Output)).Select(output => new Ranking(method, output));

    /// <summary>What ranks a row. At a kink it is the greater of the two one-sided elasticities.</summary>
    public double Weight(StudyRow row) => method switch
    {
        SensitivityMethod.Sobol => row[row.IsPair ? "first" : "total"],
        SensitivityMethod.Morris => row["mu_star"],
        _ => double.MaxNumber(Math.Abs(row["below"]), Math.Abs(row["above"]))
            * Math.Abs(row["value"] == 0 ? row["at"] : row["at"] / row["value"]),
    };
}
