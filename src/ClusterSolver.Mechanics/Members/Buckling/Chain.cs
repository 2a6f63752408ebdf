using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>Propagates the minors from x = 0 to the far end at a trial load, and counts the buckling loads below it.</summary>
internal abstract class Chain<T>(MemberDiscretization<T> mesh) : IRootCounter
    where T : unmanaged, ILanes<T>
{
    /// <summary>A double root may be near when the minors that vanish there are below this share of the others.</summary>
    private const double Small = 0.01;

    private readonly AlignedArray<Minors<T>> starts = new(BatchArray.Length / T.Count), states = new(BatchArray.Length / T.Count);
    private readonly BatchArray pivotsAtStart = new();
    private bool countedAtStart;
    private int pinnedVectors;

    public BatchArray Roots { get; } = new();

    public BatchArray Residual { get; } = new();

    public BatchArray Exponent { get; } = new();

    /// <summary>Short chains cannot leave the range of a double.</summary>
    public virtual bool Rescales => mesh.PieceCount > 4;

    /// <summary>The multiple of the springs' coupling terms. It differs from 1 only in the test for a mechanism.</summary>
    public double Coupling { get; set; } = 1;

    protected MemberDiscretization<T> Mesh => mesh;

    /// <summary>The negative pivots met so far. Near the first root there are none, so most trials never write here.</summary>
    protected BatchArray Pivots { get; } = new();

    /// <summary>Whether <see cref="Pivots"/> may hold anything but zeros.</summary>
    protected bool Counted { get; set; }

    /// <summary>Passes the joint at x = 0, which no trial load changes. Every vector of the batch must be active.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(Trial trial)
    {
        Joint joint = mesh.Joints[0];
        bool pinned = joint.IsPin;
        if (pinned && pinnedVectors >= trial.ActiveCount)
        {
            return;
        }

        pinnedVectors = pinned ? trial.ActiveCount : 0;
        Span<Minors<T>> start = starts.Span;
        foreach (int v in trial.Active)
        {
            ref Minors<T> m = ref start[v];
            (m.D, m.A, m.B, m.C, m.E) = (pinned ? 0 : 1, pinned ? 1 : 0, 0, 0, 0);
        }

        countedAtStart = false;
        if (!pinned)
        {
            ResetCount();
            Pass(joint, start, trial);
            Pivots.CopyTo<T>(pivotsAtStart);
            countedAtStart = Counted;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Evaluate(Trial trial)
    {
        int pieces = mesh.PieceCount;
        bool rescales = Rescales;
        ResetCount();
        if (rescales)
        {
            Exponent.Fill<T>(0);
        }

        for (int p = 0; p < pieces; p++)
        {
            Cross(p, p == 0 ? starts.Span : states.Span, states.Span, trial);
            if (rescales)
            {
                Rescale(trial);
            }

            if (p + 1 < pieces && mesh.Joints[p + 1].IsRestrained)
            {
                Pass(mesh.Joints[p + 1], states.Span, trial);
            }
        }

        Joint top = mesh.Joints[pieces];
        if (!top.IsPin || !FinishAtPin(trial))
        {
            // At the far end the hinge comes before the support.
            PassHinge(top, states.Span, trial);
            Couple(top, states.Span, trial);
            Finish(top, trial);
        }

        if (Counted)
        {
            AddPivots(trial);
        }
    }

    protected abstract void Cross(int piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial);

    [MethodImpl(Jit.Kernel)]
    private void Couple(Joint joint, Span<Minors<T>> state, Trial trial)
    {
        if (!joint.ForcePerRotation.Used)
        {
            return;
        }

        Span<T> force = joint.ForcePerRotation.Sum.As<T>(), moment = joint.MomentPerDeflection.Sum.As<T>();
        foreach (int v in trial.Active)
        {
            // Unequal terms reach this only in the test for a mechanism, where their geometric mean keeps the determinant.
            T mean = T.Sqrt(T.Max(force[v] * moment[v], 0)) ^ (force[v] & -0.0);
            state[v].AddCoupling(mean * Coupling);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void ResetCount()
    {
        if (countedAtStart)
        {
            pivotsAtStart.CopyTo<T>(Pivots);
        }
        else if (Counted)
        {
            Pivots.Fill<T>(0);
        }

        Counted = countedAtStart;
    }

    [MethodImpl(Jit.Kernel)]
    private void Pass(Joint joint, Span<Minors<T>> state, Trial trial)
    {
        Couple(joint, state, trial);
        if (joint.Lateral.Used || joint.Rotational.Used)
        {
            Span<T> lateralNum = joint.Lateral.Numerator.As<T>(), lateralDen = joint.Lateral.Denominator.As<T>();
            Span<T> rotationalNum = joint.Rotational.Numerator.As<T>(), rotationalDen = joint.Rotational.Denominator.As<T>();
            foreach (int v in trial.Active)
            {
                ref Minors<T> stored = ref state[v];
                stored.Set(
                    stored.WithLateral(lateralNum[v], lateralDen[v]).WithRotational(rotationalNum[v], rotationalDen[v]));
            }
        }

        if (joint.Lateral.Used && !joint.Lateral.IsRigid && mesh.Member.HasManySupports)
        {
            Span<T> lateral = joint.Lateral.Numerator.As<T>();
            foreach (int v in trial.Active)
            {
                state[v].RestoreIdentity(lateral[v] > 0);
            }
        }

        PassHinge(joint, state, trial);
    }

    [MethodImpl(Jit.Inline)]
    private void PassHinge(Joint joint, Span<Minors<T>> state, Trial trial)
    {
        if (joint.Hinge.Used)
        {
            Span<T> num = joint.Hinge.Numerator.As<T>(), den = joint.Hinge.Denominator.As<T>(), pivots = Pivots.As<T>();
            Counted = true;
            foreach (int v in trial.Active)
            {
                pivots[v] += state[v].PassHinge(num[v], den[v]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Rescale(Trial trial)
    {
        Span<Minors<T>> state = states.Span;
        Span<T> exponent = Exponent.As<T>();
        foreach (int v in trial.Active)
        {
            exponent[v] += state[v].Rescale();
        }
    }

    /// <summary>The fast path of <see cref="Finish"/> at a pin. It is false if a double root may be near.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool FinishAtPin(Trial trial)
    {
        Span<Minors<T>> state = states.Span;
        Span<T> residual = Residual.As<T>(), roots = Roots.As<T>();
        T near = 0;
        foreach (int v in trial.Active)
        {
            ref Minors<T> m = ref state[v];
            near |= T.Fma(T.Abs(m.A), -2 * Small, m.D + T.Abs(m.E));
            residual[v] = m.C;
            roots[v] = (m.C < 0) & 1;
        }

        return !T.Any(near);
    }

    /// <summary>
    /// At a double root E vanishes to second order, and rounding would blur the root over 1e-8. In a basis where the end's
    /// conditions are those of a free end, the identity D E = A C - B²/4 gives E from terms that vanish only to first order.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void Finish(Joint top, Trial trial)
    {
        Span<Minors<T>> state = states.Span;
        Span<T> lateralNum = top.Lateral.Numerator.As<T>(), lateralDen = top.Lateral.Denominator.As<T>();
        Span<T> rotationalNum = top.Rotational.Numerator.As<T>(), rotationalDen = top.Rotational.Denominator.As<T>();
        Span<T> residuals = Residual.As<T>(), roots = Roots.As<T>();
        foreach (int v in trial.Active)
        {
            ref Minors<T> m = ref state[v];
            T q = lateralNum[v], p = lateralDen[v], s = rotationalNum[v], r = rotationalDen[v];
            Minors<T> held = m.WithLateral(q, p), end = held.WithRotational(s, r);
            T d = T.Fma(p, m.D, -(q * m.A)), c = T.Fma(p, m.C, -(q * m.E)), a = T.Fma(r, held.A, -(s * held.E)), residual = end.E;
            (d, c) = (T.Fma(r, d, -(s * c)), T.Fma(r, c, s * d));
            T near = (T.Abs(a) + T.Abs(c) < T.Abs(d) * Small) & (T.Abs(m.B) < T.Abs(d) * 1e-4);
            if (T.Any(near))
            {
                T square = m.B * m.B * 0.25 * T.Fma(p, p, q * q) * T.Fma(r, r, s * s);
                residual = T.Select(near, T.Fma(a, c, -square) / d, residual);
            }

            residuals[v] = residual;
            roots[v] = T.Select(residual < 0, 1, (end.A + end.C < 0) & 2);
        }
    }

    /// <summary>Adds the pivots to the count. Each one reversed the signs of the minors, which is undone here.</summary>
    [MethodImpl(Jit.Kernel)]
    private void AddPivots(Trial trial)
    {
        Span<T> residual = Residual.As<T>(), roots = Roots.As<T>(), pivots = Pivots.As<T>();
        foreach (int v in trial.Active)
        {
            roots[v] += pivots[v];
            residual[v] ^= LaneMath.IsOdd(pivots[v]) & -0.0;
        }
    }
}
