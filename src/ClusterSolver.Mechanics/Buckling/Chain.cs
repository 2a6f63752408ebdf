using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Mechanics.Buckling;

/// <summary>Carries the minors from x = 0 to the far end at a trial load, counting the buckling loads below it.</summary>
internal abstract class Chain<T>(Layout<T> layout)
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedArray<Minors<T>> starts = new(Column.Length / T.Count), states = new(Column.Length / T.Count);

    /// <summary>After <see cref="Evaluate"/>: the count, and in E the characteristic function up to its sign.</summary>
    public Span<Minors<T>> Ends => states.Span;

    /// <summary>Whether <see cref="Minors{T}.Exponent"/> is in use. Short chains cannot leave the range of a double.</summary>
    public virtual bool Rescales => layout.PieceCount > 4;

    protected Layout<T> Layout => layout;

    /// <summary>Passes the joint at x = 0, which no trial load changes.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(Trial trial)
    {
        Span<Minors<T>> start = starts.Span;
        foreach (int v in trial.Active)
        {
            start[v] = new() { D = 1 };
        }

        Pass(layout.Joints[0], start, trial);
    }

    [MethodImpl(Jit.Kernel)]
    public void Evaluate(Trial trial)
    {
        int pieces = layout.PieceCount;
        bool rescales = Rescales;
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
        Couple(top, states.Span, trial);
        Finish(top, trial);
    }

    protected abstract void Cross(int piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial);

    [MethodImpl(Jit.Kernel)]
    private static void Pass(Joint joint, Span<Minors<T>> state, Trial trial)
    {
        Couple(joint, state, trial);
        if (joint.Lateral.Used)
        {
            Span<T> over = joint.Lateral.Over.As<T>(), under = joint.Lateral.Under.As<T>();
            foreach (int v in trial.Active)
            {
                state[v].AddLateral(over[v], under[v]);
            }
        }

        if (joint.Rotational.Used)
        {
            Span<T> over = joint.Rotational.Over.As<T>(), under = joint.Rotational.Under.As<T>();
            foreach (int v in trial.Active)
            {
                state[v].AddRotational(over[v], under[v]);
            }
        }

        if (joint.Hinge.Used)
        {
            Span<T> over = joint.Hinge.Over.As<T>(), under = joint.Hinge.Under.As<T>();
            foreach (int v in trial.Active)
            {
                state[v].PassHinge(over[v], under[v]);
            }
        }
    }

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

    /// <summary>
    /// At a double root E vanishes to second order, and rounding would blur the root over 1e-8. Turned so that the end's
    /// own conditions are the free ones, the identity D E = A C - B²/4 gives E from terms that vanish only to first order.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static T Sharpen(in Minors<T> before, Joint top, int v, T near, T plain)
    {
        (T q, T p) = top.Lateral.Used ? (top.Lateral.Over.As<T>()[v], top.Lateral.Under.As<T>()[v]) : ((T)0, (T)1);
        (T s, T r) = top.Rotational.Used ? (top.Rotational.Over.As<T>()[v], top.Rotational.Under.As<T>()[v]) : ((T)0, (T)1);
        T d = (p * before.D) - (q * before.A), a = (p * before.A) + (q * before.D);
        T c = (p * before.C) - (q * before.E), e = (p * before.E) + (q * before.C);
        (d, c, a) = ((r * d) - (s * c), (r * c) + (s * d), (r * a) - (s * e));
        T square = before.B * before.B * 0.25 * ((p * p) + (q * q)) * ((r * r) + (s * s));
        return T.Select(near & (T.Abs(a) + T.Abs(c) < T.Abs(d) * 0.01), ((a * c) - square) / d, plain);
    }

    [MethodImpl(Jit.Kernel)]
    private void Rescale(Trial trial)
    {
        Span<Minors<T>> state = states.Span;
        foreach (int v in trial.Active)
        {
            state[v].Rescale();
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Finish(Joint top, Trial trial)
    {
        Span<Minors<T>> state = states.Span;
        Span<T> lateralOver = top.Lateral.Over.As<T>(), lateralUnder = top.Lateral.Under.As<T>();
        Span<T> rotationalOver = top.Rotational.Over.As<T>(), rotationalUnder = top.Rotational.Under.As<T>();
        bool lateral = top.Lateral.Used, rotational = top.Rotational.Used;
        foreach (int v in trial.Active)
        {
            Minors<T> end = state[v];
            T near = T.Abs(end.B) < (end.D + T.Abs(end.A) + T.Abs(end.C) + T.Abs(end.E)) * 1e-4;
            if (lateral)
            {
                end.AddLateral(lateralOver[v], lateralUnder[v]);
            }

            if (rotational)
            {
                end.AddRotational(rotationalOver[v], rotationalUnder[v]);
            }

            T residual = T.Any(near) ? Sharpen(in state[v], top, v, near, end.E) : end.E;
            state[v].E = residual;
            state[v].Roots = end.Roots + T.Select(residual < 0, 1, (end.A + end.C < 0) & 2);
        }
    }
}
