using ClusterSolver.Documents.Renderers;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Reporting.Sensitivities;

/// <summary>A study as one HTML page: for each output, its chart and its ranked table.</summary>
internal static class StudyReport
{
    private const int MostCharts = 24;

    public static string Write(StudyPlan plan, IReadOnlyList<StudyRow> rows, IEnumerable<string> cautions, string engine)
    {
        (Model model, SensitivityMethod method) = (plan.Resolved.Model, plan.Study.Method);
        (string name, string guide) = Words(method);
        HtmlPage page = new HtmlPage($"{name} of {model.Name}").Paragraph(model.Title).Facts(
        [
            .. plan.Request.Axes.Select(axis => (axis.Name, axis.Text)),
            .. plan is SampledPlan sampled ? [("Sample", $"{sampled.Samples:N0}, with seed {plan.Study.Seed}")]
                : ((string, string)[])[],
        ]).Paragraph(guide);
        foreach (string caution in WarningNotes.In(plan.Notes).Concat(cautions))
        {
            page.Warning(caution);
        }

        if (plan.Study.Probability is { } condition)
        {
            page.Heading($"Probability that {condition}").Table(
                [.. Axes(plan), "probability", "± 95%"],
                rows.DistinctBy(row => row.Study).Select(
                    row => row.Axes.Append(row.Rounded("probability", 5)).Append(StudyRow.Width(row["probability_ci"]))),
                plan.AxisColumns);
        }

        ILookup<string, Ranking> rankings = Ranking.Of(method, rows).ToLookup(ranking => ranking.First.Output);
        foreach (Output output in plan.Resolved.Outputs)
        {
            Section(page.Heading(output.About.Length > 0 ? $"{output.Name}: {output.About}" : output.Name),
                plan, output, [.. rankings[output.Name]]);
        }

        return page.Footer((Provenance.Of(plan) with { Engine = engine }).Footer).ToString();
    }

    private static IEnumerable<string> Axes(StudyPlan plan) => plan.Columns.Take(plan.AxisColumns).Select(axis => axis.Heading);

    private static void Section(HtmlPage page, StudyPlan plan, Output output, Ranking[] studies)
    {
        string label = ResultColumn.Of(output).Heading;
        bool trend = plan.AxisColumns == 1 && plan.Columns[0].Kind != ColumnKind.Text && studies.Length > 1;
        if (trend)
        {
            page.Figure(StudyCharts.Trend(plan.Study.Method, studies, plan.Columns[0], label));
        }

        if (trend || studies.Length > MostCharts)
        {
            IEnumerable<IEnumerable<string>> lines = studies.SelectMany(study => study.Cells.Select(study.First.Axes.Concat));
            page.Table([.. Axes(plan), .. studies[0].Headings], lines, plan.AxisColumns + 1);
            return;
        }

        foreach (Ranking study in studies)
        {
            page.Paragraph($"{label}{study.First.Place}: {study.Summary}");
            if (StudyCharts.Of(plan.Study.Method, study, label) is { } chart)
            {
                page.Figure(chart);
            }

            if (!study.IsConstant)
            {
                page.Table(study.Headings, study.Cells);
            }
        }
    }

    private static (string Name, string Guide) Words(SensitivityMethod method) => method switch
    {
        SensitivityMethod.Sobol => ("Sobol indices",
            "The first-order index is the share of an output's variance that a parameter causes alone. The total adds its "
            + "interactions with the others, so a parameter whose total is near zero can be fixed at any value in its range."),
        SensitivityMethod.Morris => ("Morris screening",
            "An effect is the change in an output for a step in one parameter, scaled to that parameter's whole range. mu is "
            + "the mean effect and mu_star its mean size. A large sigma shows curvature or interaction."),
        SensitivityMethod.Local => ("Local derivatives",
            "An elasticity is the percentage change in an output for a change of 1% in a parameter. At a kink, such as a "
            + "change of mode, the slopes below and above differ and there is no derivative."),
        _ => ("Monte Carlo study",
            "p05 is the value that an output falls below in 5% of cases, and so on. Each bound covers the error of sampling "
            + "and that of counting the values in bins."),
    };
}
