using ClusterSolver.Models;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.Worksheets;

namespace ClusterSolver.Tests.Mechanics.HandMethods;

/// <summary>Makes worksheets in this process, and looks things up in them.</summary>
internal static class Sheets
{
    /// <summary>A model of the catalogue, a file of tests/Reference, or the text of a file.</summary>
    public static Model Load(string model) => model.Contains(':', StringComparison.Ordinal) ? Model.Parse(model)
        : Model.Load(model.EndsWith(".yaml", StringComparison.Ordinal) ? Checkout.PathOf($"tests/Reference/{model}") : model);

    /// <summary>A case whose values are written as on the command line.</summary>
    public static WorksheetMaker Case(string model, Method method, string values = "", params (string Name, string Text)[] added)
    {
        Model loaded = Load(model);
        method = loaded.Structure is ChingStructure ? Method.Exact : method;
        IEnumerable<string[]> pairs = values.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('='));
        var given = pairs.Select(pair =>
        {
            Parameter parameter = loaded.FindParameter(pair[0], method);
            return (parameter, parameter.Choices.Count > 0 ? parameter.Choose(pair[1]) : Csv.Number(pair[1]));
        }).ToDictionary();
        return new(new(loaded, [], given, ClusterSolver.Models.Evaluation.OutputList.Of(loaded, [], added, method), method));
    }

    public static Worksheet Newmark(string model, string values = "") => Case(model, Method.Newmark, values).Make();

    public static Worksheet Relaxation(string model, string values = "") => Case(model, Method.Relaxation, values).Make();

    public static Worksheet Make(this WorksheetMaker maker) => maker.Make(TestContext.Current.CancellationToken);

    public static HandComparison Result(this Worksheet sheet, string output) =>
        sheet.Results.Single(result => result.Output.Name == output);

    public static WorksheetTable Step(this Worksheet sheet, string title) =>
        sheet.Workings.Steps.Single(step => step.Title.Equals(title, StringComparison.OrdinalIgnoreCase));

    public static Row Row(this WorksheetTable step, string name) => step.Rows.First(row => row.Name == name);

    public static double Cell(this WorksheetTable step, string row, string column) =>
        step.Row(row).Values[step.Columns.ToList().IndexOf(column)];

    public static void Same(IReadOnlyList<double> expected, IEnumerable<double> actual, double within = 1e-9)
    {
        double[] found = [.. actual];
        Assert.Equal(expected.Count, found.Length);
        for (int i = 0; i < found.Length; i++)
        {
            Near.Equal(expected[i], found[i], 0, within, $"At place {i} of {string.Join(' ', found)}.");
        }
    }
}
