using System.Text.RegularExpressions;

namespace ClusterSolver.Tests.Models;

public sealed partial class ReferenceTests
{
    public static TheoryData<string> PointFiles => [.. ReferenceCases.PointFiles];

    public static TheoryData<string> Tables => [.. ReferenceCases.Tables];

    [Theory]
    [MemberData(nameof(PointFiles))]
    public void ModelsAndMembersMeetOtherMethods(string file) => Meet(ReferenceCases.OfPoints(file));

    [Theory]
    [MemberData(nameof(Tables))]
    public void EveryCellOfThePapersIsMet(string table) => Meet(ReferenceCases.OfTable(table));

    [Fact]
    public void PublicBenchmarksAreMet() => Meet(ReferenceCases.Outside());

    /// <summary>With CLUSTERSOLVER_WRITE_DOCS set, this writes the table instead.</summary>
    [Fact]
    public void TheAccuracyPageShowsTheErrorsOfThisBuild()
    {
        IEnumerable<string> rows = ReferenceCases.PointFiles.Select(file => Row(file, ReferenceCases.OfPoints(file)))
            .Concat(ReferenceCases.Tables.Select(table => Row($"published: {table}", ReferenceCases.OfTable(table))));
        string path = Checkout.PathOf("docs/accuracy.md"), page = File.ReadAllText(path);
        Assert.Matches(ErrorTable(), page);
        string current = ErrorTable()
            .Replace(page, $"| Reference | Values | Largest error |\n|---|--:|--:|\n{string.Concat(rows)}");
        if (Environment.GetEnvironmentVariable("CLUSTERSOLVER_WRITE_DOCS") is not null)
        {
            File.WriteAllText(path, page = current);
        }

        Assert.Equal(current, page);

        static string Row(string name, List<ReferenceCase> cases) =>
            $"| {name} | {cases.Count} | {cases.Max(each => each.Error):0e0} |\n".Replace(" 0e0 ", " 0 ");
    }

    private static void Meet(List<ReferenceCase> cases)
    {
        Assert.NotEmpty(cases);
        Assert.All(cases, each => Near.Equal(each.Expected, each.Actual, each.Tolerance, each.Floor, each.Where));
    }

    [GeneratedRegex(@"\| Reference \|.*\n(\|.*\n)*")]
    private static partial Regex ErrorTable();
}
