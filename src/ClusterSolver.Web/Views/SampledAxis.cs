using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Web.Views;

/// <summary>Some of the values of one axis of a grid.</summary>
/// <param name="Axis">All its values.</param>
/// <param name="Stride">The points of the grid from one value to the next.</param>
/// <param name="Places">The indices of the values that are kept, in rising order.</param>
internal sealed record SampledAxis(Axis Axis, long Stride, long[] Places)
{
    public string Name => Axis.Parameter.Name;

    public bool IsNumber => Axis.Parameter.Choices.Count == 0;

    public string[] Values => [.. Places.Select(place => Axis.Parameter.Text(Axis[place]))];

    public Assignment Assignment => new(Name, string.Join(',', Values));

    public string Share => $"{Places.Length} of the {Axis.Count:N0} values of {Name}";

    public static SampledAxis Of(Axis axis, long stride) => new(axis, stride, [0]);

    /// <summary>Only this value, or else the first.</summary>
    public SampledAxis At(string value) => this with { Places = [Places[Math.Max(Array.IndexOf(Values, value), 0)]] };

    /// <summary>At most so many values, evenly spread, with the first and the last.</summary>
    public SampledAxis Thinned(int most)
    {
        // A step that divides the axis leaves no short last interval, and tends to keep round values.
        long last = Axis.Count - 1;
        long step = Axis.Count <= most ? 1
            : Enumerable.Range(most / 2, most - (most / 2)).Where(steps => last % steps == 0).Select(steps => last / steps)
                .LastOrDefault(((last - 1) / (most - 1)) + 1);
        int count = (int)((last + step - 1) / step);
        return this with { Places = [.. Enumerable.Range(0, count).Select(place => place * step), last] };
    }
}
