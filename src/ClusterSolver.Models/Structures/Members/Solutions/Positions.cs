using ClusterSolver.Mechanics.Members;
using ClusterSolver.Mechanics.Members.Response;

namespace ClusterSolver.Models.Structures.Members.Solutions;

/// <summary>Chooses where along a member its curves are read.</summary>
internal static class Positions
{
    private const int Steps = 200, MostExtra = 8000;

    public static bool Same(double a, double b, double length) => Math.Abs(a - b) <= length * Coincidence.Tolerance;

    /// <summary>The positions in order. Of those that the engine takes for one place, only the first given is kept.</summary>
    public static IEnumerable<double> Distinct(IEnumerable<double> positions, double length) =>
        Group(positions, position => position, length).Select(place => place[0]);

    /// <summary>The things at each place, by position, and within a place in the order given.</summary>
    public static IEnumerable<TThing[]> Group<TThing>(IEnumerable<TThing> things, Func<TThing, double> at, double length)
    {
        List<List<(int Index, TThing Item)>> places = [];
        foreach ((int Index, TThing Item) thing in things.Index().OrderBy(thing => at(thing.Item)))
        {
            if (places.Count == 0 || !Same(at(places[^1][0].Item), at(thing.Item), length))
            {
                places.Add([]);
            }

            places[^1].Add(thing);
        }

        return places.Select(place => place.OrderBy(thing => thing.Index).Select(thing => thing.Item).ToArray());
    }

    /// <summary>The landmarks and the tenth points, which a printed table lists.</summary>
    public static double[] Listed(ResolvedMember member) =>
        [.. Distinct([.. member.Landmarks, .. Between(0, member.Length, 10)], member.Length)];

    /// <summary>The listed positions, some more, and enough others to draw short spans and short waves smoothly.</summary>
    public static double[] Fine(ResolvedMember member, Beam beam, params double[] more)
    {
        List<double> positions = [.. Listed(member), .. more, .. Between(0, member.Length, Steps)];
        int cuts = Math.Clamp(MostExtra / member.Landmarks.Count, 2, 8);
        foreach ((double from, double to) in member.Landmarks.Zip(member.Landmarks.Skip(1)))
        {
            positions.AddRange(to - from < cuts * member.Length / Steps ? Between(from, to, cuts) : []);
        }

        cuts = Math.Clamp(MostExtra / beam.Count, 1, 8);
        for (int i = 0; i < beam.Count; i++)
        {
            double from = beam[i].Start.X / beam.Scale.Length, to = beam.NodeAt(i + 1).X / beam.Scale.Length;
            positions.AddRange(beam[i].Waves * beam.Length > 0.4 * Steps ? Between(from, to, cuts) : []);
        }

        return [.. Distinct(positions, member.Length)];
    }

    private static IEnumerable<double> Between(double from, double to, int steps) =>
        Enumerable.Range(0, steps).Select(step => from + ((to - from) * step / steps));
}
