using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>Crosses pieces whose EI, foundation or axial force varies, panel by panel and step by step.</summary>
internal sealed class VaryingChain<T>(MemberDiscretization<T> mesh, Panels panels) : Chain<T>(mesh)
    where T : unmanaged, ILanes<T>
{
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
        T greatest = T.Abs(n.Constant) + T.Abs(n.Linear) + T.Abs(n.Square);
        T waves = SeriesSteps.WaveNumber(greatest, flexibility, panel.GreatestFoundation.As<T>()[v]);
        T count = (T.Floor(waves * length * (1 / SeriesSteps.Phase)) + 1) & (length > 0), width = 1 / count;
        ref T left = ref stepsLeft.As<T>()[v], roots = ref Pivots.As<T>()[v], exponent = ref Exponent.As<T>()[v];
        for (T done = 0; ; done += 1)
        {
            // The count never falls, so a lane well past its target mode can stop. Near the wanted root it must go on.
            T going = (done < count) & (target > 0) & (roots < target + 2) & T.Equal(m.E, m.E);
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

            T stride = (length * width) & going, start = (done * width) & going, d = m.D, c = m.C;
            step.Cut(panel, v, in n, start, width & going, stride);
            series.Advance(ref m, ref step);

            // Two pivots are negative only if the stiffness against rotation is below minus the step's own, over 2 EI / l.
            T one = going & (m.D < 0), two = going & ~one & (T.Fma(c * flexibility, stride, d + d) < 0);
            if (T.Any(two))
            {
                two = TurnsBack(panel, v, two, start + width, width, stride, d, c);
            }

            roots += m.Count(one, two);
            exponent += m.Rescale();
            if (panels.FoundationTerms > 0)
            {
                m.RestoreIdentity(going);
            }
        }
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
