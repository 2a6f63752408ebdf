using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>Crosses pieces whose EI, foundation or axial force varies, panel by panel and step by step.</summary>
internal sealed class VaryingChain<T>(MemberDiscretization<T> mesh, Panels panels) : Chain<T>(mesh)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Radians in one step. Soil makes the minors grow faster than the waves, so steps through it are shorter.</summary>
    private const double PhaseWithoutSoil = 4.2;

    /// <summary>The minors are rescaled when their size is this far from 1.</summary>
    private const double Drift = 1e9;

    private readonly MinorSeries<T> series = new();
    private readonly AlignedArray<Step<T>> steps = new(1);
    private readonly AlignedArray<Quadratic<T>> force = new(1);
    private readonly bool spread = mesh.Member.DistributedAxial.Count > 0;
    private readonly BatchArray stepsLeft = new();

    public override bool Rescales => true;

    [MethodImpl(Jit.Kernel)]
    protected override void Cross(int piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial)
    {
        if (piece == 0)
        {
            stepsLeft.Fill<T>(SeriesSteps.Most);
            Counted = true;
        }

        foreach (int v in trial.Active)
        {
            to[v] = from[v];
            for (int i = 0; i < panels.Count(piece); i++)
            {
                Panel panel = panels[piece, i];
                if (!T.Any(panel.Length.As<T>()[v] > 0))
                {
                    break;
                }

                force.First = ForceOn(Mesh.Pieces[piece], panel, trial, v);
                CrossPanel(panel, v, ref to[v], trial.TargetMode.As<T>()[v]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CrossPanel(Panel panel, int v, ref Minors<T> m, T target)
    {
        ref Step<T> step = ref steps.First;
        ref Quadratic<T> n = ref force.First;
        step.CountTerms(panel, v);
        T length = panel.Length.As<T>()[v], flexibility = panel.GreatestFlexibility.As<T>()[v];
        T soil = panel.GreatestFoundation.As<T>()[v];

        // Coefficients much larger than the force itself would cancel in the series.
        T greatest = T.Max(n.Bound, (T.Abs(n.Constant) + T.Abs(n.Linear) + T.Abs(n.Square)) * (1.0 / 3));
        T inSoil = soil > 0, phase = SeriesSteps.WaveNumber(greatest, flexibility, soil) * length;
        T count = T.Floor(phase * T.Select(inSoil, 1 / SeriesSteps.Phase, 1 / PhaseWithoutSoil)) + 1, width = 1 / count;
        ref T left = ref stepsLeft.As<T>()[v], roots = ref Pivots.As<T>()[v], exponent = ref Exponent.As<T>()[v];

        // A clamped step's stiffness against rotation is concave in its load, from 4 EI / l down to zero at 4.49 radians.
        // This line lies below it, with room for a peak of 1 / EI between samples.
        T stiffness = T.Fma(phase * width * (phase * width), -0.19, 3.4);
        T wanted = (length > 0) & (target > 0);
        for (T done = 0; ; done += 1)
        {
            // The count never falls, so a lane well past its target mode can stop. Near the wanted root it must go on.
            T going = (done < count) & wanted & (roots < target + 2) & T.Equal(m.E, m.E);
            T spent = going & (left < 1);
            going &= ~spent;
            if (T.Any(spent))
            {
                m.E |= spent;
            }

            if (!T.Any(going))
            {
                break;
            }

            T stride = (length * width) & going, start = (done * width) & going, d = m.D, c = m.C;
            step.Cut(panel, v, in n, start, width & going, stride);
            left -= going & 1;
            series.Advance(ref m, ref step);

            // Two pivots are negative only if the stiffness against rotation is below minus the step's own.
            T one = going & (m.D < 0), two = going & ~one & (T.Fma(c * flexibility, stride, d * stiffness) < 0);
            if (T.Any(one | two))
            {
                two = T.Any(two) ? TurnsBack(panel, v, two, start + width, width, stride, d, c) : 0;
                roots += m.Count(one, two);
            }

            T size = T.Abs(m.D) + T.Abs(m.A) + T.Abs(m.B) + T.Abs(m.C) + T.Abs(m.E);
            T drifted = going & ((size > Drift) | (size < 1 / Drift));
            if (T.Any(drifted))
            {
                exponent += Rescale(ref m, drifted);
            }

            if (T.Any(going & inSoil))
            {
                m.RestoreIdentity(going & inSoil);
            }
        }

        // A lane that failed is NaN throughout, whichever minors the far end reads.
        T failed = ~T.Equal(m.E, m.E);
        if (T.Any(failed))
        {
            m.Set(new() { D = m.D | failed, A = m.A | failed, B = m.B | failed, C = m.C | failed, E = m.E });
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static T Rescale(ref Minors<T> m, T lanes)
    {
        Minors<T> scaled = m;
        T exponent = scaled.Rescale();
        m.Take(lanes, in scaled);
        return exponent & lanes;
    }

    /// <summary>A mask of the lanes, among those given, whose pivot block has a negative entry for rotation.</summary>
    [MethodImpl(Jit.Kernel)]
    private T TurnsBack(Panel panel, int v, T lanes, T end, T width, T length, T d, T c)
    {
        var clamped = new Minors<T> { E = 1 };
        steps.First.Cut(panel, v, in force.First, end & lanes, -width & lanes, length & lanes);
        series.Advance(ref clamped, ref steps.First);
        return lanes & (T.Fma(c, clamped.D, d * clamped.C) < 0);
    }

    [MethodImpl(Jit.Inline)]
    private Quadratic<T> ForceOn(Piece piece, Panel panel, Trial trial, int v)
    {
        T factor = trial.Factor.As<T>()[v], held = trial.Held;
        T end = T.Fma(factor, piece.Scaled.End.As<T>()[v], held * piece.Held.End.As<T>()[v]);
        if (!spread)
        {
            return new(end, 0, 0);
        }

        T slope = T.Fma(factor, piece.Scaled.Slope.As<T>()[v], held * piece.Held.Slope.As<T>()[v]);
        T curve = T.Fma(factor, piece.Scaled.Curve.As<T>()[v], held * piece.Held.Curve.As<T>()[v]);
        return new Quadratic<T>(end, slope, curve).Shifted(panel.Back.As<T>()[v], -panel.Length.As<T>()[v], 1);
    }
}
