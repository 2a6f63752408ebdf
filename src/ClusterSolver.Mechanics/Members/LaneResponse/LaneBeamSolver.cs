using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>
/// The stabilised marching of <see cref="BeamSolver"/>, on a vector of beams. Each lane chooses its own pivots by masks, and
/// a lane that has nothing to eliminate takes a step that is exactly the identity.
/// </summary>
internal sealed class LaneBeamSolver<T>(LaneBeam<T> beam)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Beyond this a state is near enough to overflow that the scalar solver should judge it.</summary>
    private const double GreatestState = 1e200;

    private readonly AlignedList<Elimination> eliminations = new();
    private readonly UniformTransfer<T> transfer = new();

    /// <summary>Sets each element's state. Lanes whose solution is not finite are left out of the beam.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve()
    {
        Span<LaneElement<T>> elements = beam.Elements.Span;
        eliminations.Clear();
        elements[0].First.Set(new(1, 0, 0, 0));
        elements[0].Second.Set(new(0, 1, 0, 0));
        elements[0].State.Set(new(0, 0, 0, 0));
        for (int i = 0; i + 1 < elements.Length; i++)
        {
            ref LaneElement<T> element = ref elements[i];
            PassSupport(ref element, element.Start.Moment);
            Spring(ref element, Bending, element.Start.HingeFlexibility, 0);
            Reduce(ref element, element.Length > 0);
            transfer.Cross(ref element, ref elements[i + 1]);
            if (beam.HasBow)
            {
                transfer.AddBow(ref element, beam.BowWave, ref elements[i + 1].State);
            }
        }

        // At the far end a hinge comes before the support. A moment there still acts on the part before it.
        ref LaneElement<T> end = ref elements[^1];
        T hinged = end.Start.HingeFlexibility > 0;
        end.State.M -= end.Start.Moment & hinged;
        Spring(ref end, Bending, end.Start.HingeFlexibility, 0);
        PassSupport(ref end, end.Start.Moment & ~hinged);
        Reduce(ref end, ~(T)0);
        Unwind(elements);
    }

    [MethodImpl(Jit.Kernel)]
    private static void Couple(ref LaneElement<T> element)
    {
        T coupling = element.Start.Coupling;
        Add(ref element.First, coupling, 0);
        Add(ref element.Second, coupling, 0);
        Add(ref element.State, coupling, element.Start.Settlement);

        [MethodImpl(Jit.Inline)]
        static void Add(ref LaneState<T> state, T coupling, T rest) =>
            (state.V, state.M) = (state.V + (coupling * state.Phi), state.M + (coupling * (state.W - rest)));
    }

    /// <summary>Makes the largest component of one solution 1, and takes that component out of the other two.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Eliminate(
        ref LaneElement<T> element, ref LaneState<T> pivot, ref LaneState<T> other, in T lanes, ref Elimination step)
    {
        LaneState<T> sizes = pivot.Weighted(in element.Weights);
        T second = sizes.Phi > sizes.W, fourth = sizes.V > sizes.M;
        T upper = lanes & (T.Max(sizes.M, sizes.V) > T.Max(sizes.W, sizes.Phi)), lower = lanes ^ upper;
        LaneState<T> largest = new(lower & ~second, lower & second, upper & ~fourth, upper & fourth);
        T one = 1, scale = one / (pivot.Pick(in largest) | (one & ~lanes));
        T share = -other.Pick(in largest), loaded = -element.State.Pick(in largest);
        LaneState<T> unit = new(
            T.Select(largest.W, one, pivot.W * scale), T.Select(largest.Phi, one, pivot.Phi * scale),
            T.Select(largest.M, one, pivot.M * scale), T.Select(largest.V, one, pivot.V * scale));
        other.Set(other.Plus(share, in unit));
        element.State.Set(element.State.Plus(loaded, in unit));
        pivot.Set(in unit);
        (step.Scale, step.Other, step.Loaded) = (scale, share, loaded);
    }

    [MethodImpl(Jit.Inline)]
    private void PassSupport(ref LaneElement<T> element, T moment)
    {
        if (beam.HasCouplings)
        {
            Couple(ref element);
        }

        element.State.V -= element.Start.Force;
        element.State.M -= moment;
        Spring(ref element, Deflection, element.Start.Lateral, element.Start.Settlement);
        Spring(ref element, Rotation, element.Start.Rotational, 0);
    }

    [MethodImpl(Jit.Inline)]
    private void Spring(ref LaneElement<T> element, int cause, T stiffness, T rest)
    {
        if (T.Any(stiffness > 0))
        {
            Restrain(ref element, cause, stiffness, rest, ref eliminations.Append());
        }
    }

    /// <summary>Passes a spring, which may be infinite, on one component. The states are ordered so that it is W.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Restrain(ref LaneElement<T> element, int cause, T stiffness, T rest, ref Elimination step)
    {
        var weights = LaneState<T>.Load(ref element.Weights, cause);
        LaneState<T> a = LaneState<T>.Load(ref element.First, cause), b = LaneState<T>.Load(ref element.Second, cause);
        T sizeA = a.Weighted(in weights).Greatest(), sizeB = b.Weighted(in weights).Greatest();
        T swapped = (stiffness > 0) & (T.Abs(a.W) * sizeB < T.Abs(b.W) * sizeA), rigid = stiffness > 1e100;
        LaneState<T> pivot = LaneState<T>.Select(swapped, in b, in a), other = LaneState<T>.Select(swapped, in a, in b);

        // Leaving only one solution that moves a stiff spring keeps its large force out of the others.
        T stiff = rigid | (stiffness * T.Abs(pivot.W) * weights.V > T.Select(swapped, sizeB, sizeA));
        T scale = 1 / T.Select(stiff, pivot.W, 1), share = stiff & -other.W, finite = stiffness & ~rigid;
        pivot = pivot.Times(scale);
        pivot.W = T.Select(stiff, 1, pivot.W);
        other = other.Plus(share, in pivot);
        other.V = T.Fma(finite, other.W, other.V);
        other.Store(ref element.Second, cause);

        var state = LaneState<T>.Load(ref element.State, cause);
        T loaded = stiff & (rest - state.W);
        state = state.Plus(loaded, in pivot);
        state.W = T.Select(stiff, rest, state.W);
        state.V = T.Fma(finite, state.W - rest, state.V);
        state.Store(ref element.State, cause);

        // A rigid support's unknown reaction takes the place of the solution that moved it.
        T kept = ~rigid;
        pivot = new(pivot.W & kept, pivot.Phi & kept, pivot.M & kept, T.Select(rigid, 1, T.Fma(finite, pivot.W, pivot.V)));
        pivot.Store(ref element.First, cause);
        (step.Scale, step.Other, step.Loaded, step.Kept, step.Swapped) = (scale, share, loaded, kept, swapped);
    }

    /// <summary>Gauss-Jordan elimination, so that the free solutions' factors are two of the state's components.</summary>
    [MethodImpl(Jit.Inline)]
    private void Reduce(ref LaneElement<T> element, T lanes)
    {
        Eliminate(ref element, ref element.First, ref element.Second, in lanes, ref eliminations.Append());
        Eliminate(ref element, ref element.Second, ref element.First, in lanes, ref eliminations.Append());
        element.Eliminations = eliminations.Count;
    }

    [MethodImpl(Jit.Kernel)]
    private void Unwind(Span<LaneElement<T>> elements)
    {
        // These factors of the free solutions leave no moment or shear past the far end.
        ref LaneElement<T> end = ref elements[^1];
        T determinant = (end.First.M * end.Second.V) - (end.Second.M * end.First.V);
        T first = ((end.Second.M * end.State.V) - (end.State.M * end.Second.V)) / determinant;
        T second = ((end.State.M * end.First.V) - (end.First.M * end.State.V)) / determinant;
        T failed = 0;
        Span<Elimination> steps = eliminations.Span;
        for (int i = elements.Length - 1; i >= 0; i--)
        {
            ref LaneElement<T> element = ref elements[i];
            LaneState<T> state = element.State.Plus(first, in element.First).Plus(second, in element.Second);
            element.State.Set(in state);
            T size = T.Abs(state.W) + T.Abs(state.Phi) + (T.Abs(state.M) + T.Abs(state.V));
            failed |= ~(size < GreatestState) & (i + 1 < elements.Length ? element.Length > 0 : ~(T)0);

            int made = element.Eliminations;
            second = steps[made - 1].Undo(second, first);
            first = steps[made - 2].Undo(first, second);
            for (int spring = made - 3; spring >= (i > 0 ? elements[i - 1].Eliminations : 0); spring--)
            {
                ref Elimination step = ref steps[spring];
                T pivot = step.Undo(first & step.Kept, second);
                (first, second) = (T.Select(step.Swapped, second, pivot), T.Select(step.Swapped, pivot, second));
            }
        }

        beam.Live &= ~failed;
    }

    private struct Elimination
    {
        /// <summary>The pivot solution was multiplied by Scale, then added in these multiples to the others.</summary>
        public T Scale, Other, Loaded;

        /// <summary>At a spring, masks of the lanes that kept the pivot solution, and in which it had been the second.</summary>
        public T Kept, Swapped;

        /// <summary>The pivot solution's factor before this step, from the factors after it.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly T Undo(T pivot, T other) => (T.Fma(Other, other, pivot) + Loaded) * Scale;
    }
}
