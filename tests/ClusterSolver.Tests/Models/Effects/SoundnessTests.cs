using System.Globalization;
using System.Text.RegularExpressions;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Tests.Sweeps;

namespace ClusterSolver.Tests.Models.Effects;

/// <summary>On random members, removing a part or changing a parameter that a warning names must change no result.</summary>
[Trait("Speed", "Slow")]
public sealed partial class SoundnessTests
{
    private static readonly string[] Places = ["0", "0", "L", "L", "a", "L / 2", "b * L"], Sizes = ["0", "1", "f", "f * g", "2"];

    [Fact]
    public void WhatIsSaidToHaveNoEffectHasNone()
    {
        (int parts, int parameters) = (0, 0);
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            string[] lines = Lines(random);
            Dictionary<string, string[]> axes = new()
            {
                ["L"] = Values(random, "1", "1.5"),
                ["a"] = Values(random, "0", "0.5", "1"),
                ["b"] = Values(random, "0", "0.25", "1"),
                ["k"] = Values(random, "0", "7", "inf"),
                ["f"] = Values(random, "0", "0.3"),
                ["g"] = Values(random, "0", "2"),
                ["n"] = Values(random, "0", "1", "2"),
            };
            List<double[]> results = Solve(lines, axes);
            string[] warnings = WarningNotes.In(Planner.Plan(Request(lines, axes)).Notes);
            foreach (Match named in warnings.SelectMany(warning => Subject().Matches(warning)))
            {
                string because = $"Seed {seed}: {named.Value}\n{string.Join('\n', lines)}";
                if (named.Groups["name"] is { Success: true, Value: var name })
                {
                    parameters++;
                    string[] others = [.. axes[name].Select(_ => name is "n" ? "3" : "0.4")];
                    Same(results, Solve(lines, new(axes) { [name] = others }), because);
                    continue;
                }

                parts++;
                int line = int.Parse(named.Groups["line"].Value, CultureInfo.InvariantCulture) - 1;
                string key = named.Groups["key"].Value;
                string[] without = [.. lines];
                without[line] = key.Length == 0 ? "" : Regex.Replace(lines[line], $"{key}: [^,}}]*", $"{key}: 0");
                Same(results, Solve(without, axes), because);
            }
        }

        Assert.True(parts > 1000 && parameters > 300, $"Only {parts} parts and {parameters} parameters were tried.");
    }

    private static string[] Values(Random random, params string[] values) =>
        random.GetItems(values, 1 + (random.Next(3) / 2));

    private static string[] Lines(Random random)
    {
        return
        [
            "parameters: {L: 1, a: 0, b: 0, k: 0, f: 0, g: 0, n: 0}", "member:", $"  anchor: {Pick("0", "L", "a")}",
            "  segments:", "    - {length: a, EI: 1 + g}", "    - {length: L - a, EI: 2, foundation: 9}",
            "  supports:",
            .. Some(3, () => $"type: {Pick("free", "free", "pinned", "fixed", "guided")}, lateral: {Pick("0", "k", "30")}"
                + $", rotational: {Pick("0", "0", "k", "4")}{Pick("", "", ", coupling: f", ", settlement: f")}"),
            "  hinges:", .. Some(2, () => $"rotational: {Pick("0", "0", "k", "3")}"),
            "  axial:", "    - {from: 0, to: L, distributed: 0.1}", .. Some(2, () => $"force: {Pick(Sizes)} / 9"),
            "  loads:", .. Some(3, () => $"{Pick("force", "moment")}: {Pick(Sizes)}"),
            "outputs:",
            Pick("  {p: load_factor}", "  {M: max_moment, y: max_deflection, V: shear(0)}", "  {R: reaction(0), S: reaction(L)}"),
        ];

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        string[] Some(int most, Func<string> keys) => [.. Enumerable.Range(0, random.Next(most) + 1)
            .Select(_ => $"    - {{at: {Pick(Places)}, {keys()}{Pick("", "", "", ", count: n")}}}")];
    }

    private static ClusterSolver.Sweeps.Requests.SweepRequest Request(string[] lines, Dictionary<string, string[]> axes) =>
        InProcess.Request(
        string.Join('\n', lines), string.Join(' ', axes.Select(axis => $"{axis.Key}={string.Join(',', axis.Value)}")));

    /// <summary>Each point's outputs, or none if it is not ok.</summary>
    private static List<double[]> Solve(string[] lines, Dictionary<string, string[]> axes) =>
    [
        .. Request(lines, axes).Rows().Select(row =>
            row["status"] == "ok" ? row.Keys.Except(axes.Keys).Except(["status"]).Select(row.Number).ToArray() : []),
    ];

    private static void Same(List<double[]> expected, List<double[]> actual, string because)
    {
        foreach ((double before, double after) in expected.Zip(actual).SelectMany(point => point.First.Zip(point.Second)))
        {
            Near.Equal(before, after, 1e-8, 1e-10, because);
        }
    }

    [GeneratedRegex(@"(?:the (?<key>\w+)(?: spring)? of )?(?:segment|support|hinge|load) \d+ \(line (?<line>\d+)\)"
        + @"|parameter '(?<name>\w+)'", RegexOptions.IgnoreCase)]
    private static partial Regex Subject();
}
