using ClusterSolver.Models;
using ClusterSolver.Tests.Sweeps;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Models;

/// <summary>Pins the whole message for each mistake in mistakes.txt.</summary>
public sealed class MistakeTests
{
    // The messages give places in this text.
    private const string Strut = """
        units: {force: kN, length: m}
        parameters: {L: 4 m, E: 200 GPa, I: 800 cm^4, P: 1 kN, share: 0.5}
        member:
          segments: [{length: L, E: E, I: I}]
          supports: [{at: 0, type: pinned}, {at: L, type: pinned}, {at: share * L, lateral: 0}]
          axial: [{at: L, force: P}]
        outputs: {P_cr: load_factor * P}
        """;

    private static readonly Dictionary<string, string> Table =
        File.ReadAllText(Checkout.PathOf("tests/ClusterSolver.Tests/Models/mistakes.txt"))
        .ReplaceLineEndings("\n").Trim().Split("\n\n").Skip(1).Select(entry => entry.Split('\n', 2))
        .ToDictionary(entry => entry[0], entry => entry[1]);

    public static TheoryData<string> Mistakes => [.. Table.Keys];

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void EachMistakeHasItsMessage(string mistake) => Assert.Equal(Table[mistake], Message(mistake));

    private static string Message(string mistake)
    {
        string[] words = mistake.Replace('↵', '\n').Replace('→', '\t').Split(' ', 2);
        (string kind, string typed) = (words[0], words.ElementAtOrDefault(1) ?? "");
        if (kind == "command")
        {
            Finished refused = Tool.Run(typed.Split(' '));
            Assert.Equal((2, ""), (refused.Exit, refused.Output));
            return refused.Error.ReplaceLineEndings("\n").Trim();
        }

        return Refusal(() => kind switch
        {
            "column" or "braced" => InProcess.Request(kind, typed).Rows(),
            "strut" => InProcess.Request(Strut, typed).Rows(),
            "strut-add" => (InProcess.Request(Strut) with { Added = [InProcess.Assign(typed)] }).Rows(),
            "strut-points" => Points(typed, Strut).Rows(),
            "strut-edit" => Model.Parse(Strut.Replace(typed.Split(" => ")[0], typed.Split(" => ")[1]), "m.yaml"),
            "points" => Points(typed).Rows(),
            "model" => Model.Parse(typed, "m.yaml"),
            _ => throw new InvalidOperationException(kind),
        });
    }
}
