using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>Carries the minors from x = 0 to the far end at a trial load, counting the buckling loads below it.</summary>
internal abstract class Chain<T>(MemberDiscretization<T> layout)
    where T : unmanaged, ILanes<T>
{
    /// <summary>How small, beside the other minors, those must be that vanish at a double root.</summary>
    private const double Small = 0.01;

    private readonly AlignedArray<Minors<T>> starts = new(BatchArray.Length / T.Count), states = new(BatchArray.Length / T.Count);
    private readonly BatchArray passedAtStart = new();
    private bool countedAtStart;
    private int pinnedVectors;

    /// <summary>After <see cref="Evaluate"/>: the buckling loads below the trial load.</summary>
    public BatchArray Roots { get; } = new();

    /// <summary>
    /// After <see cref="Evaluate"/>: the characteristic function. It is positive at rest, and turns at each root.
    /// </summary>
    public BatchArray Residual { get; } = new();

    /// <summary>The power of two that has been divided out of the residual, if the chain <see cref="Rescales"/>.</summary>
    public BatchArray Exponent { get; } = new();

    /// <summary>Short chains cannot leave the range of a double.</summary>
    public virtual bool Rescales => layout.PieceCount > 4;

    protected MemberDiscretization<T> Layout => layout;

    /// <summary>The negative pivots met so far. Near the first root there are none, so most trials never write here.</summary>
    protected BatchArray Passed { get; } = new();

    /// <summary>Whether <see cref="Passed"/> may hold anything but zeros.</summary>
    protected bool Counted { get; set; }

    /// <summary>Passes the joint at x = 0, which no trial load changes. Every vector of the batch must be active.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(Trial trial)
    {
        Joint joint = layout.Joints[0];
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
            Passed.CopyTo<T>(passedAtStart);
            countedAtStart = Counted;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Evaluate(Trial trial)
    {
        int pieces = layout.PieceCount;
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

            if (p + 1 < pieces && layout.Joints[p + 1].IsRestrained)
            {
                Pass(layout.Joints[p + 1], states.Span, trial);
            }
        }

        Joint top = layout.Joints[pieces];
        if (!top.IsPin || !FinishAtPin(trial))
        {
            // At the far end the hinge comes before the support.
            PassHinge(top, states.Span, trial);
            Couple(top, states.Span, trial);
            Finish(top, trial);
        }

        if (Counted)
        {
            AddPassed(trial);
        }
    }

    protected abstract void Cross(int piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial);

    [MethodImpl(Jit.Kernel)]
    private static void Couple(Joint joint, Span<Minors<T>> state, Trial trial)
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
            state[v].AddCoupling(mean * trial.Coupling);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void ResetCount()
    {
        if (countedAtStart)
        {
            passedAtStart.CopyTo<T>(Passed);
        }
        else if (Counted)
        {
            Passed.Fill<T>(0);
        }

        Counted = countedAtStart;
    }

    [MethodImpl(Jit.Kernel)]
    private void Pass(Joint joint, Span<Minors<T>> state, Trial trial)
    {
        Couple(joint, state, trial);
        if (joint.Lateral.Used || joint.Rotational.Used)
        {
            Span<T> lateralOver = joint.Lateral.Over.As<T>(), lateralUnder = joint.Lateral.Under.As<T>();
            Span<T> rotationalOver = joint.Rotational.Over.As<T>(), rotationalUnder = joint.Rotational.Under.As<T>();
            foreach (int v in trial.Active)
            {
                ref Minors<T> stored = ref state[v];
                stored.Set(
                    stored.WithLateral(lateralOver[v], lateralUnder[v]).WithRotational(rotationalOver[v], rotationalUnder[v]));
            }
        }

        if (joint.Lateral.Used && !joint.Lateral.IsRigid && layout.Member.HasManySupports)
        {
            Span<T> lateral = joint.Lateral.Over.As<T>();
            foreach (int v in trial.Active)
            {
                state[v].Reconcile(lateral[v] > 0);
            }
        }

        PassHinge(joint, state, trial);
    }

    [MethodImpl(Jit.Inline)]
    private void PassHinge(Joint joint, Span<Minors<T>> state, Trial trial)
    {
        if (joint.Hinge.Used)
        {
            Span<T> over = joint.Hinge.Over.As<T>(), under = joint.Hinge.Under.As<T>(), passed = Passed.As<T>();
            Counted = true;
            foreach (int v in trial.Active)
            {
                passed[v] += state[v].PassHinge(over[v], under[v]);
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

    /// <summary>What <see cref="Finish"/> comes to at a pin. It is false if a double root may be near.</summary>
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
    /// At a double root E vanishes to second order, and rounding would blur the root over 1e-8. Turned so that the end's
    /// own conditions are the free ones, the identity D E = A C - B²/4 gives E from terms that vanish only to first order.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void Finish(Joint top, Trial trial)
    {
        Span<Minors<T>> state = states.Span;
        Span<T> lateralOver = top.Lateral.Over.As<T>(), lateralUnder = top.Lateral.Under.As<T>();
        Span<T> rotationalOver = top.Rotational.Over.As<T>(), rotationalUnder = top.Rotational.Under.As<T>();
        Span<T> residuals = Residual.As<T>(), roots = Roots.As<T>();
        foreach (int v in trial.Active)
        {
            ref Minors<T> m = ref state[v];
            T q = lateralOver[v], p = lateralUnder[v], s = rotationalOver[v], r = rotationalUnder[v];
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

    /// <summary>Each odd pivot turned the signs of the minors, which is undone here.</summary>
    [MethodImpl(Jit.Kernel)]
    private void AddPassed(Trial trial)
    {
        Span<T> residual = Residual.As<T>(), roots = Roots.As<T>(), passed = Passed.As<T>();
        foreach (int v in trial.Active)
        {
            roots[v] += passed[v];
            residual[v] ^= LaneMath.IsOdd(passed[v]) & -0.0;
        }
    }
}
