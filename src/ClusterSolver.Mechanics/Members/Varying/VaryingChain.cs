using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>Crosses pieces whose EI, foundation or axial force varies, panel by panel and step by step.</summary>
internal sealed class VaryingChain<T>(MemberDiscretization<T> mesh, Panels panels) : Chain<T>(mesh)
    where T : unmanaged, ILanes<T>
{
    private readonly MinorSeries<T> series = new(panels.FlexibilityTerms, panels.FoundationTerms);
    private readonly AlignedArray<T> force = new(3);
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

                SetForce(Mesh.Pieces[piece], panel, trial, v);
                CrossPanel(panel, v, ref to[v], trial.TargetMode.As<T>()[v]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void SetForce(Piece piece, Panel panel, Trial trial, int v)
    {
        Span<T> n = force.Span;
        T factor = trial.Factor.As<T>()[v], held = trial.Held;
        n[0] = T.Fma(factor, piece.Scaled.End.As<T>()[v], held * piece.Held.End.As<T>()[v]);
        if (Mesh.Member.DistributedAxial.Count > 0)
        {
            n[1] = T.Fma(factor, piece.Scaled.Slope.As<T>()[v], held * piece.Held.Slope.As<T>()[v]);
            n[2] = T.Fma(factor, piece.Scaled.Curve.As<T>()[v], held * piece.Held.Curve.As<T>()[v]);
            SeriesSteps.Shift(n, panel.Back.As<T>()[v], -panel.Length.As<T>()[v], 1);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CrossPanel(Panel panel, int v, ref Minors<T> m, T target)
    {
        Span<T> n = force.Span;
        T length = panel.Length.As<T>()[v], flexibility = panel.GreatestFlexibility.As<T>()[v];
        T waves =
            SeriesSteps.WaveNumber(T.Abs(n[0]) + T.Abs(n[1]) + T.Abs(n[2]), flexibility, panel.GreatestFoundation.As<T>()[v]);
        T steps = (T.Floor(waves * length * (1 / SeriesSteps.Phase)) + 1) & (length > 0), width = 1 / steps;
        ref T left = ref stepsLeft.As<T>()[v], roots = ref Pivots.As<T>()[v], exponent = ref Exponent.As<T>()[v];
        for (T done = 0; ; done += 1)
        {
            // The count never falls, so a lane well past its target mode can stop. Near the wanted root it must go on.
            T going = (done < steps) & (target > 0) & (roots < target + 2) & T.Equal(m.E, m.E);
            left -= going & 1;
            m.E = T.Select(going & (left < 0), double.NaN, m.E);
            going &= left >= 0;
            if (!T.Any(going))
            {
                // A lane that failed is NaN throughout, whichever minors the far end reads.
                T failed = ~T.Equal(m.E, m.E);
                (m.D, m.A, m.B, m.C) = (m.D | failed, m.A | failed, m.B | failed, m.C | failed);
                return;
            }

            T step = (length * width) & going, start = (done * width) & going, d = m.D, c = m.C;
            Load(panel, v, start, width & going, step);
            series.Advance(ref m, step);

            // Two pivots are negative only if the stiffness against rotation is below minus the step's own, over 2 EI / l.
            T one = going & (m.D < 0), two = going & ~one & (T.Fma(c * flexibility, step, d) < 0);
            if (T.Any(two))
            {
                var clamped = new Minors<T> { E = 1 };
                Load(panel, v, (start + width) & two, -width & two, step & two);
                series.Advance(ref clamped, step & two);
                two &= T.Fma(c, clamped.D, d * clamped.C) < 0;
            }

            roots += m.Count(one, two);
            exponent += m.Rescale();
            if (panels.FoundationTerms > 0)
            {
                m.RestoreIdentity(going);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Load(Panel panel, int v, T start, T width, T step)
    {
        Span<T> flexibility = series.Flexibility, foundation = series.Foundation;
        for (int k = 0; k < flexibility.Length; k++)
        {
            flexibility[k] = panel.Flexibility[k].As<T>()[v];
        }

        for (int k = 0; k < foundation.Length; k++)
        {
            foundation[k] = panel.Foundation[k].As<T>()[v];
        }

        Span<T> n = series.Force;
        (n[0], n[1], n[2]) = (force.Span[0], force.Span[1], force.Span[2]);
        SeriesSteps.Shift(flexibility, start, width, step);
        SeriesSteps.Shift(foundation, start, width, step);
        SeriesSteps.Shift(n, start, width, step);
    }
}
