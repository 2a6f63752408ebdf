using ClusterSolver.Models;
using ClusterSolver.Tests.Mechanics.Buckling;

namespace ClusterSolver.Tests.Models;

/// <summary>One value of tests/Reference beside the product's.</summary>
internal sealed record ReferenceCase(string Where, double Expected, double Actual, double Tolerance, double Floor)
{
    /// <summary>The relative error, where a value near zero is measured against its floor.</summary>
    public double Error => Expected == Actual ? 0 : Math.Abs(Actual - Expected) / (Math.Abs(Expected) + (Floor / Tolerance));
}

internal static class ReferenceCases
{
    private const double Tolerance = 1e-8;
    private const string Expected = "expected_";

    public static IEnumerable<string> PointFiles => ((string[])["models", "members"]).SelectMany(folder =>
        Directory.GetFiles(Checkout.PathOf($"tests/Reference/{folder}"), "*.csv")
            .Select(path => $"{folder}/{Path.GetFileNameWithoutExtension(path)}").Order());

    public static IEnumerable<string> Tables => Csv.Reference("published.csv").Select(cell => cell["table"]).Distinct();

    public static List<ReferenceCase> OfPoints(string file)
    {
        List<Dictionary<string, string>> rows = Csv.Reference($"{file}.csv");
        var model = Model.Load(file.StartsWith("models", StringComparison.Ordinal) ? Path.GetFileName(file)
            : Checkout.PathOf($"tests/Reference/{file}.yaml"));
        string[] names = [.. rows[0].Keys.Where(name => !name.StartsWith(Expected, StringComparison.Ordinal))];
        double[][] results = Batch.Solve(
            model, names, [.. rows.Select(row => names.Select(name => Value(model, name, row[name])).ToArray())]);
        return [.. rows[0].Keys.Except(names).SelectMany(column =>
        {
            double[] sizes =
            [
                .. rows.Select(row => Math.Abs(Csv.Number(row[column]))).Where(size => size > 0).DefaultIfEmpty(1).Order(),
            ];
            return rows.Select((row, i) => new ReferenceCase(
                $"{column} in row {i + 2}", Csv.Number(row[column]), results[i][Place(model, column[Expected.Length..])],
                Tolerance, 1e-9 * sizes[(sizes.Length - 1) / 2]));
        })];
    }

    public static List<ReferenceCase> OfTable(string table) =>
        [.. Csv.Reference("published.csv").Where(cell => cell["table"] == table)
        .GroupBy(cell => (Model: cell["model"], Names: string.Join(' ', Inputs(cell).Select(pair => pair[0]))))
        .SelectMany(cells =>
        {
            var model = Model.Load(cells.Key.Model);
            double[][] results = Batch.Solve(
                model, cells.Key.Names.Split(' '),
                [.. cells.Select(cell => Inputs(cell).Select(pair => Value(model, pair[0], pair[1])).ToArray())]);
            return cells.Select((cell, i) =>
                new ReferenceCase($"{cell["output"]} at {cell["inputs"]}", Csv.Number(cell["exact"]),
                    results[i][Place(model, cell["output"])], Tolerance, 1e-10));
        })];

    public static List<ReferenceCase> Outside() => [.. Csv.Reference("outside/expected.csv").Select(row => new ReferenceCase(
        $"{row["output"]} of {row["file"]}", Csv.Number(row["expected"]),
        Model.Load(Checkout.PathOf($"tests/Reference/outside/{row["file"]}")).Solve()[row["output"]],
        Csv.Number(row["tolerance"]), 0))];

    private static IEnumerable<string[]> Inputs(Dictionary<string, string> cell) =>
        cell["inputs"].Split(' ').Select(pair => pair.Split('='));

    private static int Place(Model model, string output) => model.Outputs.Index().Single(each => each.Item.Name == output).Index;

    private static double Value(Model model, string name, string text) =>
        model.FindParameter(name) is { Choices.Count: > 0 } choice ? choice.Choose(text) : Csv.Number(text);
}
