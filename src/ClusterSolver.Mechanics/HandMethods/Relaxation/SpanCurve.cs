using ClusterSolver.Numerics;

namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>
/// The deflection of a uniform span, from EI y'''' + N y'' = q in closed form. It replaces the report's graphs of fixed-end
/// moments and deflections. Distances are in spans, so t runs from 0 to 1. It does not use the exact engine's series, so that
/// the two methods check each other.
/// </summary>
internal sealed class SpanCurve
{
    /// <summary>Past this L/j in tension the growing exponentials are replaced by decaying ones.</summary>
    private const double StrongTension = 4;

    private readonly List<(int Bay, double At, int Order, double Size)> loads = [];
    private readonly double start, length, rigidity, z, decay;
    private readonly int firstBay, lastBay;
    private readonly LinearSystem ends;

    /// <summary>The span over a range of bays, with the loads on them and on the stations between them.</summary>
    public SpanCurve(HandMember member, int from, int to, double rigidity, double force)
    {
        (firstBay, lastBay, this.rigidity) = (from, to - 1, rigidity);
        (start, length) = (member.Stations[from].X, member.Stations[to].X - member.Stations[from].X);
        z = force * length * length / rigidity;
        decay = z < -StrongTension * StrongTension ? Math.Sqrt(-z) : 0;
        Ramp before = default;
        for (int b = from; b < to; b++)
        {
            (Station station, Ramp load) = (member.Stations[b], member.Bays[b].Load);
            Add(b, 2, b > from ? -station.Moment : 0);
            Add(b, 3, b > from ? station.Force : 0);
            Add(b, 4, load.At(member.Bays[b].Length) - before.End);
            Add(b, 5, load.Slope - before.Slope);
            before = load;
        }

        ends = new([Basis(0, 0), Basis(0, 1), Basis(1, 0), Basis(1, 1)]);

        void Add(int bay, int order, double size)
        {
            if (size != 0)
            {
                loads.Add((bay, (member.Stations[bay].X - start) / length, order, size * Portable.Pow(length, order) / rigidity));
            }
        }
    }

    /// <summary>The constants of the curve whose ends have these movements.</summary>
    public double[] Fit(Pair left, Pair right) => ends.Solve(
    [
        left.Along - Loaded(firstBay, 0, 0), (left.About * length) - Loaded(firstBay, 0, 1),
        right.Along - Loaded(lastBay, 1, 0), (right.About * length) - Loaded(lastBay, 1, 1),
    ]);

    /// <summary>The state at a position. The bay decides on which side of a load it lies.</summary>
    public SectionState At(double[] constants, int bay, double x)
    {
        double t = (x - start) / length, slope = Derivative(1), scale = rigidity / (length * length);
        return new(Derivative(0), slope / length, -scale * Derivative(2), -scale * (Derivative(3) + (z * slope)) / length);

        double Derivative(int order) => VectorMath.Dot(constants, Basis(t, order)) + Loaded(bay, t, order);
    }

    private double[] Basis(double t, int derivative) =>
    [
        derivative == 0 ? 1 : 0,
        derivative == 0 ? t : derivative == 1 ? 1 : 0,
        decay > 0 ? Portable.Pow(-decay, derivative) * Portable.Exp(-decay * t) : Growth(2 - derivative, t),
        decay > 0 ? Portable.Pow(decay, derivative) * Portable.Exp(decay * (t - 1)) : Growth(3 - derivative, t),
    ];

    private double Loaded(int bay, double t, int derivative)
    {
        double sum = 0;
        foreach ((int from, double at, int order, double size) in loads)
        {
            bool past = bay >= from;
            sum += size * (decay > 0 ? Decay(order - derivative, t - at, past) : past ? Growth(order - derivative, t - at) : 0);
        }

        return sum;
    }

    /// <summary>
    /// The sum of (-z)^j t^(n + 2j) / (n + 2j)!, which is t^n / n! with no axial load. Its derivative is that for n - 1.
    /// </summary>
    private double Growth(int n, double t)
    {
        if (n < 0)
        {
            return -z * Growth(n + 2, t);
        }

        double term = 1;
        for (int k = 1; k <= n; k++)
        {
            term *= t / k;
        }

        double sum = term, small = Math.Abs(term) * 1e-18;
        for (int k = n + 2; Math.Abs(term) > small; k += 2)
        {
            sum += term *= -z * t * t / (k * (k - 1));
        }

        return sum;
    }

    /// <summary><see cref="Growth"/> past a load and zero before it, less the growing exponential on both sides.</summary>
    private double Decay(int n, double t, bool past)
    {
        double u = decay * t, sum = (past && n % 2 == 0 ? 1 : -1) * Portable.Exp(-Math.Abs(u)) / 2, term = n % 2 == 0 ? 1 : u;
        for (int k = n & 1; past && k < n; k += 2)
        {
            sum -= term;
            term *= u * u / ((k + 1) * (k + 2));
        }

        return sum / Portable.Pow(decay, n);
    }
}
