using ClusterSolver.Models;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>Seeded columns of three segments whose braces and loads fall anywhere, often on each other or on an end.</summary>
internal static class RandomColumns
{
    public static string[] Names { get; } = "l1 l2 l3 e1 e2 e3 k0 r0 a ka ra b kb k1 r1 c f top size stiff load".Split(' ');

    /// <summary>The member, with some of its text replaced.</summary>
    public static Model Model(params (string Old, string New)[] changes) => ClusterSolver.Models.Model.Parse(changes.Aggregate(
        $$"""
        parameters: {{{string.Join(", ", Names.Select(name => $"{name}: 1"))}}}
        member:
          segments:
            - {length: l1 * size, EI: e1 * stiff}
            - {length: l2 * size, EI: e2 * stiff}
            - {length: l3 * size, EI: e3 * stiff}
          supports:
            - {at: 0, lateral: k0 * stiff / size^3, rotational: r0 * stiff / size}
            - {at: a * size, lateral: ka * stiff / size^3, rotational: ra * stiff / size}
            - {at: b * size, lateral: kb * stiff / size^3}
            - {at: size, lateral: k1 * stiff / size^3, rotational: r1 * stiff / size}
          axial:
            - {at: size, force: top * load}
            - {at: c * size, force: f * load}
        outputs: {first: load_factor, second: mode_factor(2), fifth: mode_factor(5)}
        """,
        (text, change) => text.Contains(change.Old, StringComparison.Ordinal)
            ? text.Replace(change.Old, change.New, StringComparison.Ordinal) : throw new ArgumentException(change.Old)));

    public static double[][] Points(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double[] steps = [.. new[] { Place(), Place() }.Order()];
            return new[]
            {
                steps[0], steps[1] - steps[0], 1 - steps[1], Spread(2), Spread(2), Spread(2), Spring(), Spring(),
                Place(), Spring(), Spring(), Place(), Spring(), Spring(), Spring(), Place(), (random.NextDouble() * 6) - 2, 1, 1,
                1, 1,
            };
        })];

        double Spread(double decades) => Math.Pow(10, decades * ((2 * random.NextDouble()) - 1));
        double Spring() => random.Next(4) switch { 0 => 0, 1 => double.PositiveInfinity, _ => 30 * Spread(3) };
        double Place() => random.Next(4) == 0 ? random.Next(5) / 4.0 : random.Next(1, 1 << 20) / (double)(1 << 20);
    }

    /// <summary>The same points with one parameter changed.</summary>
    public static double[][] With(this double[][] points, string name, Func<double, double> change) =>
        [.. points.Select(point => point.Select((value, i) => Names[i] == name ? change(value) : value).ToArray())];

    public static double[][] Swap(this double[][] points, string one, string other) => [.. points.Select(point =>
        Names.Select(name => point[Array.IndexOf(Names, name == one ? other : name == other ? one : name)]).ToArray())];
}
