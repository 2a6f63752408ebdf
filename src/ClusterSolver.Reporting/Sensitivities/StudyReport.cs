using ClusterSolver.Documents;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Reporting.Sensitivities;

/// <summary>The reports of a sensitivity study.</summary>
internal static class StudyReport
{
    private const int MostCharts = 24;

    /// <summary>For a terminal: the ranked tables alone, study by study.</summary>
    public static Document Brief(StudyPlan plan, IReadOnlyList<StudyRow> rows)
    {
        SensitivityMethod method = plan.Study.Method;
        List<DocumentPart> parts = [];
        foreach (IGrouping<long, Ranking> study in Ranking.Of(method, rows).GroupBy(ranking => ranking.First.Study))
        {
            parts.AddRange(
                from ranking in study
                let title = ranking.First.Output + RankingTable.Summary(method, ranking.First)
                select ranking.IsConstant ? Line(title) : RankingTable.WithBars(method, ranking, title));
            if (plan.Study.Probability is { } condition && study.First().First is var row)
            {
                parts.Add(Line($"Probability that {condition}{row.Place}: {string.Join(" ± ", Probability(row))}"));
            }
        }

        return new("", parts);

        static DocumentPart Line(string text) => new PartGroup("", [new Paragraphs(TextKind.Body, text)]);
    }

    /// <summary>For HTML: the charts and ranked tables, output by output.</summary>
    public static Document Full(StudyPlan plan, IReadOnlyList<StudyRow> rows, IEnumerable<string> cautions, string engine)
    {
        (Model model, (string name, string guide)) = (plan.Resolved.Model, Words(plan.Study.Method));
        List<(string, string)> facts = [.. plan.Request.Axes.Select(axis => (axis.Name, axis.Text))];
        facts.AddRange(plan is SampledPlan sampled ? [("Sample", $"{sampled.Samples:N0}, with seed {plan.Study.Seed}")] : []);
        List<DocumentPart> parts =
        [
            new Facts(facts), new Paragraphs(TextKind.Body, guide),
            new Paragraphs(TextKind.Warning, WarningNotes.In(plan.Notes).Concat(cautions)),
        ];
        if (plan.Study.Probability is { } condition)
        {
            parts.Add(new DocumentTable(
                $"Probability that {condition}", [.. Axes(plan), "probability", "± 95%"],
                rows.DistinctBy(row => row.Study).Select(row => (string[])[.. row.Axes, .. Probability(row)]))
            { RowHeadings = plan.AxisColumns });
        }

        ILookup<string, Ranking> rankings = Ranking.Of(plan.Study.Method, rows).ToLookup(ranking => ranking.First.Output);
        parts.AddRange(plan.Resolved.Outputs.Select(output => new PartGroup(
            output.About.Length > 0 ? $"{output.Name}: {output.About}" : output.Name,
            [.. OutputParts(plan, ResultColumn.Of(output).Heading, [.. rankings[output.Name]])])));
        return new($"{name} of {model.Name}", parts)
        {
            Subtitle = model.Title,
            Origin = (Provenance.Of(plan) with { Engine = engine }).ToOrigin(),
        };
    }

    private static string[] Probability(StudyRow row) => [row.Rounded("probability", 5), StudyRow.Width(row["probability_ci"])];

    private static IEnumerable<string> Axes(StudyPlan plan) => plan.Columns.Take(plan.AxisColumns).Select(axis => axis.Heading);

    private static IEnumerable<DocumentPart> OutputParts(StudyPlan plan, string label, Ranking[] studies)
    {
        SensitivityMethod method = plan.Study.Method;
        bool trend = plan.AxisColumns == 1 && plan.Columns[0].Kind != ColumnKind.Text && studies.Length > 1;
        if (trend || studies.Length > MostCharts)
        {
            string[] headings = [.. Axes(plan), .. RankingTable.Of(method, studies[0]).Headings];
            IEnumerable<string[]> rows = studies.SelectMany(
                study => RankingTable.Of(method, study).Rows, (study, cells) => (string[])[.. study.First.Axes, .. cells]);
            return
            [
                new Figures(_ => trend ? [StudyCharts.Trend(method, studies, plan.Columns[0], label)] : []),
                new DocumentTable("", headings, rows) { RowHeadings = plan.AxisColumns + 1 },
            ];
        }

        return studies.SelectMany(study => (DocumentPart[])
        [
            new Paragraphs(TextKind.Body, label + RankingTable.Summary(method, study.First)),
            new Figures(_ => StudyCharts.Of(method, study, label) is { } chart ? [chart] : []),
            .. study.IsConstant ? [] : new[] { RankingTable.Of(method, study) },
        ]);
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
