using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Web.Views;

/// <summary>
/// A sweep as the page's form holds it. A model's name is looked up in the catalogue, and never read as a path.
/// </summary>
internal sealed record SweepForm
{
    public string? Model { get; init; }

    public string? ModelText { get; init; }

    public IReadOnlyList<string> Axes { get; init; } = [];

    public IReadOnlyList<string> Outputs { get; init; } = [];

    public IReadOnlyList<string> Add { get; init; } = [];

    public Method Method { get; init; }

    public bool Summary { get; init; }

    public static SweepForm Of(SweepRequest request, string name)
    {
        bool known = Catalogue.Find(name)?.Text == request.ModelText;
        return new()
        {
            Model = known ? name : null,
            ModelText = known ? null : request.ModelText,
            Axes = [.. request.Axes.Select(axis => $"{axis.Name}={axis.Text}")],
            Outputs = request.Outputs,
            Add = [.. request.Added.Select(added => $"{added.Name}={added.Text}")],
            Method = request.Method,
            Summary = request.Reduction is ClusterSolver.Sweeps.Requests.Summary,
        };
    }

    public Model ReadModel() => ModelText is not null ? ClusterSolver.Models.Model.Parse(ModelText)
        : Catalogue.Find(Model ?? "")
            ?? throw new InputException($"The catalogue has no model '{Model}'. {Names.Offer(Model ?? "", Catalogue.Names)}");

    public SweepRequest ToRequest(Model model) => new(model.Text)
    {
        ModelName = ModelText is null ? model.Name : "model",
        Axes = [.. Axes.Select(text => Split(text, null))],
        Outputs = [.. Outputs.OfType<string>()],
        Added = [.. Add.Select(text => Split(text, "add"))],
        Method = Method,
        Reduction = Summary ? new Summary() : null,
    };

    /// <summary>The command that does the same. A pasted model is taken to be saved as model.yaml.</summary>
    public string Command(string verb, Plan plan) =>
        $"clustersolver {verb} {(ModelText is null ? plan.ModelName : "model.yaml")} {Provenance.Of(plan).Request}".TrimEnd();

    private static Assignment Split(string? text, string? field) =>
        text?.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value] ? new(name, value)
        : throw new InputException($"'{text}' needs a name and an equals sign before it, as in x={text}.") { Field = field };
}
