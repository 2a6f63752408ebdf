using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>
/// Carries solutions across a uniform element in closed form. There m'' + (N / EI) m = q - N bow'', so with z = N l² / EI every
/// coefficient is a Stumpff function, c(k) = 1 / k! - z c(k + 2). They are entire, so tension and no load need no other case.
/// </summary>
internal sealed class UniformTransfer<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The last term of c(4). The next is below 1e-17 of the sum over π radians.</summary>
    private const int LastTerm = 28;

    private readonly double[] inverseFactorials = new double[LastTerm + 2];

    public UniformTransfer()
    {
        double factorial = 1;
        for (int k = 0; k < inverseFactorials.Length; factorial *= ++k)
        {
            inverseFactorials[k] = 1 / factorial;
        }
    }

    /// <summary>Sets the three solutions of the next element, as they are before its node.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Cross(ref LaneElement<T> element, ref LaneElement<T> next)
    {
        double[] terms = inverseFactorials;
        T l = element.Length, turn = element.Flexibility * l, minusZ = -(element.Force * l * turn);
        T c4 = terms[LastTerm], c5 = terms[LastTerm + 1];
        for (int k = LastTerm - 2; k >= 4; k -= 2)
        {
            c4 = T.Fma(minusZ, c4, terms[k]);
            c5 = T.Fma(minusZ, c5, terms[k + 1]);
        }

        T c3 = T.Fma(minusZ, c5, 1.0 / 6), c2 = T.Fma(minusZ, c4, 0.5), c1 = T.Fma(minusZ, c3, 1), c0 = T.Fma(minusZ, c2, 1);
        next.First.Set(Carry(in element.First, l, turn, element.Force, c0, c1, c2, c3));
        next.Second.Set(Carry(in element.Second, l, turn, element.Force, c0, c1, c2, c3));
        LaneState<T> state = Carry(in element.State, l, turn, element.Force, c0, c1, c2, c3);
        T load = element.Load * l * l, rise = element.LoadRise * l * l;
        next.State.W = T.Fma(l * turn, T.Fma(load, c4, rise * c5), state.W);
        next.State.Phi = T.Fma(turn, T.Fma(load, c3, rise * c4), state.Phi);
        next.State.M = T.Fma(load, c2, T.Fma(rise, c3, state.M));
        next.State.V = T.Fma(-l, T.Fma(element.LoadRise, 0.5, element.Load), state.V);
    }

    /// <summary>
    /// Adds what the axial force does through the bow. With y = (wave l)², its functions d(k) = c(k) - y d(k + 2) are divided
    /// differences of Stumpff's, so nothing cancels where the two wave numbers meet.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void AddBow(ref LaneElement<T> element, T wave, ref LaneState<T> state)
    {
        double[] terms = inverseFactorials;
        T l = element.Length, turn = element.Flexibility * l, minusZ = -(element.Force * l * turn);
        T minusY = -(wave * l * (wave * l)), c4 = 0, c5 = 0, d4 = 0, d5 = 0;
        for (int k = LastTerm; k >= 4; k -= 2)
        {
            c4 = T.Fma(minusZ, c4, terms[k]);
            c5 = T.Fma(minusZ, c5, terms[k + 1]);
            d4 = T.Fma(minusY, d4, c4);
            d5 = T.Fma(minusY, d5, c5);
        }

        T c3 = T.Fma(minusZ, c5, 1.0 / 6), c2 = T.Fma(minusZ, c4, 0.5), c1 = T.Fma(minusZ, c3, 1);
        T d3 = T.Fma(minusY, d5, c3), d2 = T.Fma(minusY, d4, c2), d1 = T.Fma(minusY, d3, c1);
        T offset = -(element.Force * minusY * element.Bow), tilt = -(element.Force * l * element.BowSlope);
        state.W = T.Fma(l * turn, T.Fma(offset, d4, tilt * d3), state.W);
        state.Phi = T.Fma(turn, T.Fma(offset, d3, tilt * d2), state.Phi);
        state.M = T.Fma(offset, d2, T.Fma(tilt, d1, state.M));
    }

    [MethodImpl(Jit.Inline)]
    private static LaneState<T> Carry(in LaneState<T> s, T l, T turn, T force, T c0, T c1, T c2, T c3)
    {
        T slope = -(T.Fma(force, s.Phi, s.V) * l);
        return new(
            T.Fma(l, T.Fma(turn, T.Fma(s.M, c2, slope * c3), s.Phi), s.W), T.Fma(turn, T.Fma(s.M, c1, slope * c2), s.Phi),
            T.Fma(s.M, c0, slope * c1), s.V);
    }
}
