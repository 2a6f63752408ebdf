using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>Gives the readings of <see cref="IMemberResponse"/> for a vector of solved beams.</summary>
internal sealed class LaneBeamReader<T>(LaneBeam<T> beam)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Times this, a positive number becomes the double before it.</summary>
    private const double JustBelow = 1 - (1.0 / (1L << 53));

    private readonly LaneSeries<T> series = new();
    private readonly AlignedArray<LaneElement<T>> gathered = new(1);

    [MethodImpl(Jit.Inline)]
    public T Read(ResponseReading reading, T position) => reading.Kind switch
    {
        ReadingKind.At => At(reading.Component, position, reading.Before),
        ReadingKind.Reaction => Reaction(position),
        _ => Largest(reading.Component),
    };

    [MethodImpl(Jit.Kernel)]
    private T At(int component, T position, bool before)
    {
        T x = position * beam.LengthScale, reach = beam.Length * Coincidence.Tolerance, probe = before ? x - reach : x + reach;
        ref LaneElement<T> element = ref Locate(LaneMath.Clamp(probe, 0, beam.Length * JustBelow), out T end);
        T past = x - element.Start.X;
        T t = T.Select((probe >= beam.Length) | (end - x <= reach), 1, (past > reach) & (past / element.Length));
        return (LaneSeries<T>.Evaluate(series.Expand(in element, component, beam.BowWave), t) / Scale(component)) + 0.0;
    }

    [MethodImpl(Jit.Kernel)]
    private T Reaction(T position)
    {
        Span<LaneElement<T>> elements = beam.Elements.Span;
        T x = position * beam.LengthScale, reach = beam.Length * Coincidence.Tolerance, low = x - reach, high = x + reach;
        T found = 0, at = 0, applied = 0, past = 0;
        for (int i = beam.Find(low * JustBelow); beam.StartsBy(elements, i, high); i++)
        {
            ref LaneNode<T> node = ref elements[i].Start;
            T here = ~found & node.Reacts & (node.X >= low) & (node.X <= high);
            found |= here;
            at |= here & node.X;
            applied |= here & node.Force;
            past |= i + 1 < elements.Length ? here & elements[i].State.V : 0;
        }

        ref LaneElement<T> element = ref Locate(T.Select(found, at, LaneMath.Clamp(low, 0, beam.Length)) * JustBelow, out _);
        T before = (at > 0) & LaneSeries<T>.Evaluate(series.Expand(in element, Shear, 0), 1);
        T jump = LaneSeries<T>.Cancel(applied - before + past, T.Abs(applied) + T.Abs(before) + T.Abs(past));
        return jump / beam.ForceScale;
    }

    [MethodImpl(Jit.Kernel)]
    private T Largest(int component)
    {
        // The nodes come first, so that the search can rule most elements out at once.
        Span<LaneElement<T>> elements = beam.Elements.Span[..^1];
        T best = 0;
        foreach (ref LaneElement<T> element in elements)
        {
            best = T.Max(best, (element.Length > 0) & T.Abs(LaneSeries<T>.AtStart(in element, component)));
        }

        foreach (ref LaneElement<T> element in elements)
        {
            ReadOnlySpan<T> polynomial = series.Expand(in element, component, beam.BowWave);
            best = PeakSearch<T>.Raise(best, polynomial, beam.Live & (element.Length > 0));
        }

        return T.Select(LaneMath.IsNaN(best), double.NaN, T.Abs(best / Scale(component)));
    }

    [MethodImpl(Jit.Inline)]
    private T Scale(int component) => component switch
    {
        Deflection => beam.LengthScale,
        Rotation => 1,
        Bending => -beam.MomentScale,
        _ => beam.ForceScale,
    };

    /// <summary>The element that holds a position short of the far end in each lane, and where it ends.</summary>
    [MethodImpl(Jit.Kernel)]
    private ref LaneElement<T> Locate(T x, out T end)
    {
        Span<LaneElement<T>> elements = beam.Elements.Span;
        int first = beam.Find(x);
        end = elements[first + 1].Start.X;
        if (!beam.StartsBy(elements, first + 1, x))
        {
            return ref elements[first];
        }

        ref LaneElement<T> to = ref gathered.First;
        for (int i = first; beam.StartsBy(elements, i, x); i++)
        {
            // A later element that starts by the position replaces an earlier one.
            ref LaneElement<T> from = ref elements[i];
            T here = from.Start.X <= x;
            end = T.Select(here, elements[i + 1].Start.X, end);
            to.Start.X = T.Select(here, from.Start.X, to.Start.X);
            to.Length = T.Select(here, from.Length, to.Length);
            to.Flexibility = T.Select(here, from.Flexibility, to.Flexibility);
            to.Force = T.Select(here, from.Force, to.Force);
            to.Load = T.Select(here, from.Load, to.Load);
            to.LoadRise = T.Select(here, from.LoadRise, to.LoadRise);
            to.Bow = T.Select(here, from.Bow, to.Bow);
            to.BowSlope = T.Select(here, from.BowSlope, to.BowSlope);
            to.State.Set(LaneState<T>.Select(here, in from.State, in to.State));
        }

        return ref to;
    }
}
