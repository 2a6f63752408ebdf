using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Varying;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>
/// Solves a beam by stabilised marching (Godunov, 1961; Conte, 1966). It carries the plane of all states that satisfy
/// the conditions so far, as a loaded solution and two free ones. Pivoted elimination after each element stops them
/// from becoming dependent in tension or soil, and undoing the eliminations from the far end gives the answer.
/// </summary>
internal sealed class BeamSolver
{
    private const int Loaded = 2;

    private readonly List<Elimination> eliminations = [];
    private readonly List<(Plane Plane, int Eliminations)> starts = [];
    private readonly StateVector[] series = new StateVector[SeriesSteps.MostTerms];
    private Plane plane;
    private StateVector weights;

    /// <summary>Sets each element's state, and tells whether the solution is finite.</summary>
    public bool Solve(Beam beam)
    {
        eliminations.Clear();
        starts.Clear();
        (plane[0], plane[1], plane[Loaded]) = (StateVector.Unit(Deflection), StateVector.Unit(Rotation), default);
        for (int i = 0; i < beam.Count; i++)
        {
            BeamElement element = beam[i];
            double reach = Math.Min(beam.Length, 1 / element.Waves), turn = element.Flexibility[0] * reach;
            (weights[0], weights[1], weights[2], weights[3]) = (1 / reach, 1, turn, turn * reach);
            Pass(in element.Start);
            Reduce();
            starts.Add((plane, eliminations.Count));
            Cross(beam, element);
        }

        PassEnd(beam.End);
        Reduce();
        return Unwind(beam, FreeEnd());
    }

    private void Cross(Beam beam, BeamElement element)
    {
        ReadOnlySpan<double> bow = beam.BowSeries(element, 1, stackalloc double[Beam.BowTerms]);
        for (int s = 0; s <= Loaded; s++)
        {
            int terms = element.Expand(in plane[s], s == Loaded, bow, series);
            plane[s] = default;
            for (int k = terms - 1; k >= 0; k--)
            {
                plane[s].Add(1, in series[k]);
            }
        }
    }

    /// <summary>At the far end a hinge comes before the support. A moment there still acts on the part before it.</summary>
    private void PassEnd(BeamNode end)
    {
        if (end.HingeFlexibility != 0)
        {
            Pass(new() { Moment = end.Moment, HingeFlexibility = end.HingeFlexibility });
            (end.Moment, end.HingeFlexibility) = (0, 0);
        }

        Pass(in end);
    }

    private void Pass(in BeamNode node)
    {
        for (int s = 0; s <= Loaded; s++)
        {
            ref StateVector state = ref plane[s];
            state[Shear] += node.ForcePerRotation * state[Rotation];
            state[Bending] += node.MomentPerDeflection
                * (state[Deflection] - (s == Loaded ? node.Settlement : 0));
        }

        plane[Loaded][Shear] -= node.Force;
        plane[Loaded][Bending] -= node.Moment;
        Spring(Deflection, Shear, node.Lateral, node.Settlement);
        Spring(Rotation, Bending, node.Rotational, 0);
        Spring(Bending, Rotation, node.HingeFlexibility, 0);
    }

    /// <summary>Adds to one component a stiffness, which may be infinite, times another's change from rest.</summary>
    private void Spring(int cause, int effect, double stiffness, double rest)
    {
        if (stiffness == 0)
        {
            return;
        }

        int pivot = Math.Abs(plane[0][cause]) * Size(plane[1]) >= Math.Abs(plane[1][cause]) * Size(plane[0]) ? 0 : 1;
        bool rigid = stiffness > 1e100;
        if (rigid || stiffness * Math.Abs(plane[pivot][cause]) * weights[effect] > Size(plane[pivot]))
        {
            // Leaving only one solution that moves the spring keeps its large force out of the others.
            Eliminate(pivot, cause, rest, keep: !rigid);
        }

        if (rigid)
        {
            plane[pivot] = StateVector.Unit(effect);
            return;
        }

        for (int s = 0; s <= Loaded; s++)
        {
            plane[s][effect] += stiffness * (plane[s][cause] - (s == Loaded ? rest : 0));
        }
    }

    /// <summary>
    /// Gauss-Jordan elimination with complete pivoting, so that the free solutions' factors are two of the state's components.
    /// </summary>
    private void Reduce()
    {
        for (int pivot = 0; pivot < Loaded; pivot++)
        {
            Eliminate(pivot, Largest(plane[pivot]), 0, keep: true);
        }
    }

    private int Largest(in StateVector state)
    {
        int largest = 0;
        for (int i = 1; i < StateVector.Size; i++)
        {
            largest = Math.Abs(state[i]) * weights[i] > Math.Abs(state[largest]) * weights[largest] ? i : largest;
        }

        return largest;
    }

    private double Size(in StateVector state)
    {
        int largest = Largest(state);
        return Math.Abs(state[largest]) * weights[largest];
    }

    private void Eliminate(int pivot, int component, double rest, bool keep)
    {
        StateVector unit = default;
        double scale = 1 / plane[pivot][component];
        unit.Add(scale, in plane[pivot]);
        double other = plane[1 - pivot][component], loaded = plane[Loaded][component] - rest;
        plane[pivot] = unit;
        plane[1 - pivot].Add(-other, in unit);
        plane[Loaded].Add(-loaded, in unit);
        (plane[pivot][component], plane[1 - pivot][component], plane[Loaded][component]) = (1, 0, rest);
        eliminations.Add(new(pivot, scale, other, loaded, keep));
    }

    /// <summary>The factors of the free solutions that leave no moment or shear past the far end.</summary>
    private (double, double) FreeEnd()
    {
        const int M = Bending, V = Shear;
        double determinant = (plane[0][M] * plane[1][V]) - (plane[1][M] * plane[0][V]);
        return (((plane[1][M] * plane[Loaded][V]) - (plane[Loaded][M] * plane[1][V])) / determinant,
            ((plane[Loaded][M] * plane[0][V]) - (plane[0][M] * plane[Loaded][V])) / determinant);
    }

    private bool Unwind(Beam beam, (double First, double Second) last)
    {
        Span<double> factors = [last.First, last.Second];
        int undone = eliminations.Count;
        for (int i = beam.Count - 1; i >= 0; i--)
        {
            (Plane start, int made) = starts[i];
            for (; undone > made; undone--)
            {
                Elimination e = eliminations[undone - 1];
                factors[e.Pivot] = ((e.Kept ? factors[e.Pivot] : 0) - (e.Other * factors[1 - e.Pivot]) - e.Loaded) * e.Scale;
            }

            beam[i].State = start[Loaded];
            beam[i].State.Add(factors[0], in start[0]);
            beam[i].State.Add(factors[1], in start[1]);
        }

        return double.IsFinite(factors[0]) && double.IsFinite(factors[1]);
    }

    [InlineArray(3)]
    private struct Plane
    {
        private StateVector first;
    }

    private readonly record struct Elimination(int Pivot, double Scale, double Other, double Loaded, bool Kept);
}
