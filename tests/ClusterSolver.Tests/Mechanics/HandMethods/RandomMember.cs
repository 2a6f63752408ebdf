namespace ClusterSolver.Tests.Mechanics.HandMethods;

/// <summary>Writes seeded model files of unit length whose positions fall on sixths, or near them.</summary>
internal sealed class RandomMember(int seed)
{
    private static readonly string[] Readings =
        ["deflection", "rotation", "rotation_before", "moment", "moment_before", "shear", "shear_before"];

    private readonly Random random = new(seed);

    /// <summary>
    /// Tapers, distributed axial loads and a bow, which only Newmark's procedure takes; otherwise coupled springs.
    /// </summary>
    public bool Smooth { get; init; }

    public bool OnGrid { get; init; }

    /// <summary>Hinges at both ends, and an anchor.</summary>
    public bool Released { get; init; }

    /// <summary>A member whose axial loads are multiplied by the parameter P. Outputs of one kind share a first word.</summary>
    public string Write()
    {
        double step = Place(), prop = Place(), load = Place();
        string lower = Smooth ? $"{Between(0.5, 2)} * (1 + {Between(-0.4, 1)} * s) ^ 2" : $"{Between(0.5, 2)}";
        string[] supports =
        [
            Pick("{at: 0, type: fixed}", "{at: 0, type: pinned}",
                $"{{at: 0, lateral: {Between(50, 500)}, rotational: {Between(1, 20)}}}", ""),
            Pick($"{{at: {prop}, type: pinned, settlement: {Between(-0.01, 0.01)}}}",
                $"{{at: {prop}, lateral: {Between(20, 900)}, settlement: 0.01}}"),
            Pick("{at: 1, type: pinned}", "{at: 1, type: fixed}", "{at: 1, type: guided}",
                $"{{at: 1, lateral: {Between(20, 200)}}}", ""),
            Pick($"{{at: {Place()}, lateral: {Between(20, 200)}, "
                + $"rotational: {Between(4, 9)}{(Smooth ? "" : ", coupling: [3, 3]")}}}", ""),
        ];
        string[] axial =
        [
            $"{{at: {Pick("1", "1", $"{Place()}")}, force: P}}",
            Pick($"{{at: {Place()}, force: P * {Between(-2, 1)}}}", $"{{at: {Place()}, force: {Between(-1, 0.3)}, held: true}}",
                ""),
            Smooth ? Pick($"{{from: 0, to: {Place()}, distributed: [P * {Between(0, 2)}, P * {Between(-1, 1)}]}}", "") : "",
        ];
        double[] probes = [0, step, prop, load, Between(0, 1), 1];
        string file = $$"""
            parameters: {P: 1}
            member:
              segments: [{length: {{step}}, EI: {{lower}}}, {length: 1 - {{step}}, EI: {{Between(0.5, 2)}}}]
              supports: [{{Join(supports)}}]
              hinges: [{{Pick($"{Place()}", $"{{at: {Place()}, rotational: {Between(2, 30)}}}", $"{prop}", "", "", "")}}]
              axial: [{{Join(axial)}}]
              loads:
                - {at: {{load}}, force: {{Between(0.5, 2)}}}
                - {at: {{Pick("0", "1", $"{prop}", $"{Place()}")}}, moment: {{Between(-0.3, 0.3)}}}
                - from: {{Pick("0", $"{Math.Min(step, load) / 2}")}}
                  to: {{Math.Max(step, load)}}
                  distributed: [{{Between(0, 3)}}, {{Between(-1, 3)}}]
              bow: {{(Smooth ? Pick("0.01", "0") : "0")}}
            outputs:
              factor_1: load_factor
              deflection_max: max_deflection
              moment_max: max_moment
              shear_reaction: reaction({{prop}})
              {{string.Join("\n  ", Readings.SelectMany(reading => probes.Select((x, i) => $"{reading}_{i}: {reading}({x})")))}}
            """;
        return !Released ? file : file.Replace("hinges: [", $"hinges: [{EndHinge(0)}, {EndHinge(1)}, ")
            .Replace("axial: [", $"anchor: {Pick("1", $"{Place()}")}\n  axial: [{{at: 0, force: P}}, ");
    }

    private static string Join(IEnumerable<string> parts) => string.Join(", ", parts.Where(part => part.Length > 0));

    private string EndHinge(int at) => $"{{at: {at}, rotational: {Pick("0", $"{Between(2, 30)}", $"{Between(2, 30)}")}}}";

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private double Place() => OnGrid ? random.Next(1, 6) / 6.0 : (random.Next(1, 6) / 6.0) + Between(-0.03, 0.03);

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
