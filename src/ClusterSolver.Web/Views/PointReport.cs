using ClusterSolver.Documents;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Cases;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Rows;

namespace ClusterSolver.Web.Views;

/// <summary>One case in full, in the words and drawings of the solve command's report.</summary>
internal static class PointReport
{
    public static object Of(SweepForm spec, int width, CancellationToken cancellation)
    {
        Model model = spec.ReadModel();
        SweepForm values = new() { Model = spec.Model, ModelText = spec.ModelText, Axes = spec.Axes };
        GridPlan plan = Planner.Plan(values.ToRequest(model)) is GridPlan { Points: 1 } one ? one
            : throw new InputException("One case takes one value for each parameter. Start a sweep for more.");
        Solution solution =
            Solution.Of(plan.Calculation, cancellation: cancellation) with { Warnings = WarningNotes.In(plan.Notes) };
        Document report = CaseReport.Of(solution);

        // This route spells the status with no colon after the word.
        IEnumerable<string> problems =
            report.Texts(TextKind.Problem).Select(text => text.Replace("Status: ", "Status ", StringComparison.Ordinal));
        return new
        {
            model.Name,
            model.Title,
            Warnings = problems.Concat(report.Texts(TextKind.Warning)),
            Command = spec.Command("solve", plan),
            Inputs = Values("parameters"),
            Outputs = Values("outputs"),
            Parts = CardRenderer.Render(report, width),
        };

        IEnumerable<object> Values(string key) => report.Parts.OfType<ValueList>().First(list => list.Key == key).Items
            .Select(item => new { Name = item.Label, Value = item.Text, item.About });
    }
}
