using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Web.Views;

/// <summary>What is wrong, and the field at fault if it is one: a parameter's name, or an option's with its dashes.</summary>
internal sealed record Problem(string Message, string? Field = null);

/// <summary>
/// What the form shows while the user types: the size of the sweep or all that is wrong with it, and a drawing.
/// </summary>
internal sealed record Preview(IReadOnlyList<Problem> Problems)
{
    public long? Points { get; init; }

    public IEnumerable<string> Notes { get; init; } = [];

    public string? Command { get; init; }

    public string? Drawing { get; init; }

    public string? DrawnAt { get; init; }

    public static Preview Of(SweepForm spec, SweepManager sweeps, int width, CancellationToken cancellation)
    {
        Model model = spec.ReadModel();
        List<Problem> problems = [];
        Dictionary<Parameter, double> middle = [];
        Preview preview = new(problems);
        try
        {
            SweepRequest request = spec.ToRequest(model);

            // The planner stops at the first fault, and a form should show them all.
            foreach (Assignment given in request.Axes)
            {
                try
                {
                    var axis = Axis.Parse(model, model.FindParameter(given.Name, request.Method), given.Text);
                    middle[axis.Parameter] = axis[axis.Count / 2];
                }
                catch (InputException refused)
                {
                    problems.Add(new(refused.Message, given.Name));
                }
            }

            if (problems.Count == 0)
            {
                Plan plan = sweeps.Plan(request);
                preview =
                    preview with { Points = plan.Points, Notes = sweeps.Notes(plan), Command = spec.Command("sweep", plan) };
            }
        }
        catch (InputException refused)
        {
            bool ofParameter = refused.Field is null || model.Parameters.Any(parameter => parameter.Name == refused.Field);
            problems.Add(new(refused.Message, ofParameter ? refused.Field : $"--{refused.Field}"));
        }

        return preview.WithDrawing(model, middle, width, cancellation);
    }

    private Preview WithDrawing(Model model, Dictionary<Parameter, double> given, int width, CancellationToken cancellation)
    {
        // A model is drawn before all its values are typed.
        Dictionary<Parameter, double> values = model.Parameters
            .Where(p => given.ContainsKey(p) || p is { Default: null, Follows: null })
            .ToDictionary(p => p, p => given.TryGetValue(p, out double value) ? value : Example(p));
        try
        {
            string at = string.Join(", ", values.Select(value => $"{value.Key.Name} = {Brief(value.Key, value.Value)}"));
            return this with
            {
                Drawing = ModelDrawing.Of(model, values, width, cancellation),
                DrawnAt = at.Length > 0 ? $"Drawn for {at}." : "Drawn for the default values.",
            };
        }
        catch (InputException)
        {
            // The plan has given the reason.
            return this;
        }

        static string Brief(Parameter p, double value) => p.IsInteger ? p.Text(value) : Numbers.Rounded(value);

        static double Example(Parameter p) => ((double[])[(p.Min + p.Max) / 2, 1, p.Min, p.Min + 1, p.Max])
            .FirstOrDefault(value => double.IsFinite(value) && p.Allows(value));
    }
}
