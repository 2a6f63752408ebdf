using ClusterSolver.Cli.Running;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Reporting.Solve;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Tests.Models.Solutions;

internal static class Cases
{
    /// <summary>
    /// Solves a catalogue model, a file of examples/ or a model's text, at values typed as on the command line.
    /// </summary>
    public static Solution Solve(string model, string values = "", int modes = Solution.UsualModes)
    {
        Model loaded = model.Contains(':', StringComparison.Ordinal) ? Model.Parse(model)
            : Catalogue.Find(model) ?? Model.Load(Checkout.PathOf($"examples/{model}.yaml"));
        var request = new SweepRequest(loaded.Text)
        {
            Axes = [.. values.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(value => RequestOptions.Assign(value))],
        };
        return Solution.Of(
            SolveCase.Of(request, loaded).Calculation, modes, TestContext.Current.CancellationToken);
    }

    public static MemberSolution SolveMember(string model, string values = "", int modes = Solution.UsualModes) =>
        Solve(model, values, modes).Member!;

    public static double Output(this Solution solution, string name) =>
        solution.Outputs.Single(result => result.Output.Name == name).Value;
}
