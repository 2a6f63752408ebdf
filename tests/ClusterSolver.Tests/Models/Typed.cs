using System.Text;
using ClusterSolver.Data.Points;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Sweeps;

namespace ClusterSolver.Tests.Models;

/// <summary>Small models, and short ways to hand the readers what a user typed.</summary>
internal static class Typed
{
    /// <summary>Any number is in range, and comes back as y.</summary>
    public const string Echo = "parameters: {v: 1, w: 1}\noutputs: {y: v}";

    /// <summary>A pinned column whose load is Euler's.</summary>
    public const string Strut = """
        units: {force: kN, length: m}
        parameters: {L: 4 m, E: 200 GPa, I: 800 cm^4, P: 1 kN, share: 0.5}
        member:
          segments: [{length: share * L, E: E, I: I}, {length: (1 - share) * L, E: E, I: I}]
          supports: [{at: 0, type: pinned}, {at: L, type: pinned}]
          axial: [{at: L, force: P}]
        outputs: {P_cr: load_factor * P}
        """;

    public static Axis Axis(string text, string model = Echo, string name = "v")
    {
        var parsed = Model.Parse(model);
        return ClusterSolver.Sweeps.Axes.Axis.Parse(parsed, parsed.FindParameter(name), text);
    }

    public static Result Solved(this Model model) => model.Solve(cancellation: TestContext.Current.CancellationToken);

    public static double[] Values(this Axis axis) => [.. Enumerable.Range(0, (int)axis.Count).Select(index => axis[index])];

    /// <summary>A request with the points of a file that holds these bytes.</summary>
    public static SweepRequest Points(byte[] file, string model = "column", string axes = "", PointsOptions? options = null)
    {
        SweepRequest request = InProcess.Request(model, axes);
        var headings = new Headings(Model.Parse(request.ModelText), request);
        return request with { Points = PointsFile.Parse(file, "p.csv", headings, options ?? new()) };
    }

    public static SweepRequest Points(string file, string model = "column", string axes = "", PointsOptions? options = null) =>
        Points(Encoding.UTF8.GetBytes(file), model, axes, options);

    public static IReadOnlyList<string> Notes(this SweepRequest request) =>
        ClusterSolver.Sweeps.Planning.Planner.Plan(request).Notes;

    /// <summary>The plan's warnings, one to a line.</summary>
    public static string Warnings(this SweepRequest request) =>
        string.Join('\n', request.Notes().Where(note => note.StartsWith("warning: ", StringComparison.Ordinal)));

    public static double[] Column(this SweepRequest request, string name) => [.. request.Rows().Select(row => row.Number(name))];

    public static string Refusal(Func<object> read) => OptionText.AsFlags(Assert.Throws<InputException>(read).Message);

    public static string Times(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>So many items numbered from 1, with commas between.</summary>
    public static string Listed(int count, Func<int, string> item) => string.Join(", ", Enumerable.Range(1, count).Select(item));
}
