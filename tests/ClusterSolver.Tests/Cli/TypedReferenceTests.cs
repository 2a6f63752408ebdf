using System.Text.RegularExpressions;

namespace ClusterSolver.Tests.Cli;

/// <summary>Runs the commands of tests/Reference/typed-input. Each gives the right values, or says why not.</summary>
[Trait("Speed", "Slow")]
public sealed partial class TypedReferenceTests
{
    private static readonly string Folder = Checkout.PathOf("tests/Reference/typed-input");

    private static readonly Dictionary<string, Dictionary<string, string>> Cases =
        Csv.Parse(File.ReadAllText(Path.Combine(Folder, "commands.csv"))).ToDictionary(row => row["name"]);

    // What these files mean cannot be known from the files.
    private static readonly string[] Refused = ["thousands-or-list", "thousands-dot", "uncalculated"],
        Warned = ["long-headings", "depth-is-not-height", "two-sheets", "row-of-errors"];

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ACaseIsRightOrSaysWhyNot(string name)
    {
        Dictionary<string, string> given = Cases[name];
        Finished run = Tool.RunIn(Folder, [.. Word().Matches(given["arguments"]).Select(word => word.Value.Trim('\''))]);
        Assert.Equal(Refused.Contains(name) ? 2 : 0, run.Exit);
        if (Refused.Contains(name) || Warned.Contains(name))
        {
            Assert.Matches($@"(?m)^(warning|error): .*\b{Regex.Escape(given["or_message"])}(?![a-z])", run.Error);
            return;
        }

        double[] expected = [.. given["expected"].Split(' ').Select(Csv.Number)];
        double[] actual =
        [
            .. Csv.Parse(run.Output).SelectMany(row => row).Where(cell => cell.Key.Split(' ')[0] == given["output"])
                .Select(cell => Csv.Number(cell.Value)),
        ];
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Near.Equal(pair.First, pair.Second, Csv.Number(given["tolerance"])));
    }

    [Fact]
    public void AStudyFileChoosesSheetsAndColumnsAndTakesWholeNumbersWithAPoint()
    {
        using var scratch = new Scratch();
        string study = scratch.Write("s.yaml", $$$"""
            studies:
              - {sweep: '{{{Folder}}}/col.yaml', points: '{{{Folder}}}/two-sheets.xlsx', sheet: revised, threads: 1.0}
              - sweep: '{{{Folder}}}/col.yaml'
                points: '{{{Folder}}}/long-headings.csv'
                column: {Length (m): L, Inertia (cm4): I, Mark: ""}
              - {table: '{{{Folder}}}/col.yaml', axes: {L: [100, 200 in]}, digits: 4.0, round: nearest, format: csv-bom}
            """);
        Tool.RunIn(scratch.Root, "run", study).Succeeded();
        Assert.Contains("\nC1,7.5,1.943e-05,715.92794378", File.ReadAllText(scratch.PathOf("1-col.csv")));
        Assert.Contains("\n7.5,1.943e-05,200,715.92794378", File.ReadAllText(scratch.PathOf("2-col.csv")));

        // Euler's load is 173,188 kN·m² over the square of the length.
        Assert.Equal(
            "\uFEFFL [m],P_cr [kN]\n2.54,26840\n5.08,6711\n"u8.ToArray(), File.ReadAllBytes(scratch.PathOf("3-col.csv")));
    }

    [GeneratedRegex("'[^']*'|[^ ]+")]
    private static partial Regex Word();
}
