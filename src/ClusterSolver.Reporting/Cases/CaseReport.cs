using ClusterSolver.Documents;
using ClusterSolver.Documents.Text;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Cases;

/// <summary>The report of one case: what every model has, around the parts that its structure adds.</summary>
internal static class CaseReport
{
    public static Document Of(Solution solution) => Of(solution, solution.Model.Structure?.Report(solution) ?? []);

    public static Document Of(Solution solution, IEnumerable<DocumentPart> structure)
    {
        (Model model, Fault fault, UnitNames units) = (solution.Model, solution.Fault, UnitNames.Of(solution.Model));
        NamedValue[] outputs =
        [
            .. solution.Outputs.Select(result => new NamedValue(
                result.Output.Name, result.Output.Unit, result.Value, NumberText.Text(result.Value, 9), result.Output.About)),
        ];
        return new(Title(model),
        [
            new DataFields(
                ("model", model.Name), ("method", "exact"), ("engine", Provenance.Producer),
                ("units", units.Force.Length > 0 ? new DataFields(("force", units.Force), ("length", units.Length)) : null)),
            Parameters(solution.Parameters),
            new DataFields(("status", fault.StatusWord()), ("reason", fault.Explain())),
            new ValueList("Outputs", outputs) { Key = "outputs", Prominent = true },
            fault == Fault.None ? new Paragraphs(TextKind.Body, "Status: ok") { Prominent = true }
                : new Paragraphs(TextKind.Problem, $"Status: {fault.StatusWord()}: {fault.Explain()}"),
            new Paragraphs(TextKind.Warning, solution.Warnings) { Key = "warnings" },

            // Programs expect these keys of every model. A structure replaces those that it has.
            new DataFields(
                ("modes", Array.Empty<object>()), ("modes_missing", null), ("response", null), ("response_missing", null)),
            .. structure,
            new Paragraphs(TextKind.Bullet, model.Assumptions) { Title = "Assumptions", Medium = Medium.HtmlOnly },
            new Paragraphs(TextKind.Note, model.Source.Length > 0 ? $"Source: {model.Source}" : "") { Medium = Medium.HtmlOnly },
        ]);
    }

    public static string Title(Model model) => model.Title.Length > 0 ? $"{model.Name}: {model.Title}" : model.Name;

    public static ValueList Parameters(IEnumerable<(Parameter Parameter, double Value)> values) =>
        new("Parameters", [.. values.Select(given => Named(given.Parameter, given.Value))]) { Key = "parameters" };

    private static NamedValue Named(Parameter parameter, double value) => parameter.Choices.Count > 0
        ? new(parameter.Name, parameter.Unit, parameter.Text(value), parameter.Text(value), parameter.About)
        : new(parameter.Name, parameter.Unit, value, NumberText.Text(value, 12), parameter.About);
}
