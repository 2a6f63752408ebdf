using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>One member under one set of loads, cut into elements. Units are scaled. It is reused from point to point.</summary>
/// <remarks>The batch's mesh cannot serve: lateral loads add nodes, which must not change a load factor's bits.</remarks>
internal sealed class Beam(int flexibilityTerms, int foundationTerms)
{
    /// <summary>Terms of the bow's series. An element spans at most π radians of it.</summary>
    public const int BowTerms = 32;

    public BeamNode End;

    private readonly List<BeamElement> elements = [];

    public int Count { get; private set; }

    public double Length => End.X;

    public double Bow { get; set; }

    /// <summary>What the user's lengths, moments and forces are multiplied by.</summary>
    public (double Length, double Moment, double Force) Scale { get; set; }

    public BeamElement this[int index] => elements[index];

    public ref BeamNode NodeAt(int index) => ref index < Count ? ref elements[index].Start : ref End;

    public void Clear() => Count = 0;

    public BeamElement Append()
    {
        if (Count == elements.Count)
        {
            elements.Add(new(flexibilityTerms, foundationTerms));
        }

        return elements[Count++];
    }

    /// <summary>The last node at or before a position.</summary>
    public int Find(double x)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = NodeAt(middle).X <= x ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>
    /// The series over an element of the bow (derivative 0) or its slope (derivative 1), or nothing if it is straight.
    /// </summary>
    public ReadOnlySpan<double> BowSeries(BeamElement element, int derivative, Span<double> series)
    {
        if (Bow == 0)
        {
            return [];
        }

        double wave = Math.PI / Length, size = derivative == 0 ? Bow : Bow * wave;
        (Scalar sin, Scalar cos) = Elementary.SinCos<Scalar>(wave * element.Start.X);
        ReadOnlySpan<double> cycle = [sin.Value, cos.Value, -sin.Value, -cos.Value];
        for (int k = 0; k < BowTerms; k++)
        {
            series[k] = size * cycle[(k + derivative) % 4];
            size *= wave * element.Length / (k + 1);
        }

        return series[..BowTerms];
    }
}
