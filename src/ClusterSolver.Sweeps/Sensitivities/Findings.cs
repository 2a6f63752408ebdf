using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// What the usual columns of a study cannot say. It keeps a count and one case of each kind, however many rows pass.
/// </summary>
internal sealed class Findings(SensitivityMethod method)
{
    private readonly OrderedDictionary<(string Kind, string Subject), Finding> found = [];
    private readonly OrderedDictionary<string, double[]> bounds = [];

    /// <summary>Constant outputs, kinks, and derivatives that could not be found.</summary>
    public IEnumerable<string> Cautions => found.Select(each => each.Value.Explain(each.Key.Kind));

    /// <summary>The error bounds of each output's quantiles, at their widest.</summary>
    public IEnumerable<string> Bounds => bounds.Select(output => $"95% error bounds on the quantiles of {output.Key}: "
        + string.Join(", ", StudyRow.Quantiles.Zip(output.Value, (name, bound) => $"{name} ± {StudyRow.Width(bound)}")) + ".");

    public void Add(StudyRow row)
    {
        if (method == SensitivityMethod.MonteCarlo && !row.IsConstant)
        {
            double[]? widest = bounds.GetValueOrDefault(row.Output);
            bounds[row.Output] =
                [.. StudyRow.Quantiles.Select((name, place) => Math.Max(row[$"{name}_ci"], widest?[place] ?? 0))];
        }

        (string Kind, string Subject)? kind = method != SensitivityMethod.Local
            ? (row.IsConstant ? ("constant", row.Output) : null)
            : row.Text("shape") switch
            {
                "kink" or "rough" => (row.Text("shape"), row.Parameter),
                "undefined" when !double.IsFinite(row["value"]) => ("undefined", ""),
                "undefined" => ("infinite", row.Parameter),
                _ => null,
            };
        if (kind is { } key)
        {
            (found.GetValueOrDefault(key) ?? (found[key] = new(row))).Add(row);
        }
    }

    private sealed class Finding(StudyRow first)
    {
        private readonly List<string> outputs = [];
        private long latest = first.Study, others;

        public void Add(StudyRow row)
        {
            (others, latest) = (others + (row.Study == latest ? 0 : 1), row.Study);
            if (!outputs.Contains(row.Output))
            {
                outputs.Add(row.Output);
            }
        }

        public string Explain(string kind)
        {
            (string place, string names) =
                (first.Place + (others > 0 ? $" and {others:N0} more" : ""), string.Join(", ", outputs));
            return kind switch
            {
                "constant" => $"{names} is constant{place}: it is {first.Level("mean")} whatever the sampled parameters are.",
                "kink" => $"A kink in {first.Parameter}{place} leaves {names} with two one-sided slopes and no derivative.",
                "rough" => $"No derivative of {names} in {first.Parameter}{place}: it jumps, is vertical or is all rounding.",
                "infinite" => $"{first.Parameter} is infinite{place}, so nothing has a derivative in it.",
                _ => $"No finite value of {names}{place}, and so no derivatives.",
            };
        }
    }
}
