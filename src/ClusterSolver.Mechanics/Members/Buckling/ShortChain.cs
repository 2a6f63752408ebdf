using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// The chain of a few uniform pieces in compression, up to its first root. There each piece is one step, nothing needs
/// rescaling, and the count is only whether any pivot is negative. A pin's shortcuts leave out only terms that are zero.
/// </summary>
internal sealed class ShortChain<T>(MemberDiscretization<T> mesh) : IFirstRootFunction
    where T : unmanaged, ILanes<T>
{
    /// <summary>The range of residuals with no load for which nothing underflows or overflows.</summary>
    private const double Smallest = 1e-40, Largest = 1e40;

    /// <summary>Below this share of the minors, the general chain may round a residual to zero, so it alone decides.</summary>
    private const double NearMechanism = 1e-12;

    private readonly AlignedArray<Minors<T>> states = new(BatchArray.Length / T.Count), free = FreeStart();
    private readonly List<AlignedArray<Step>> steps = [];
    private readonly BatchArray leastPivots = new();

    public BatchArray AtRest { get; } = new();

    public BatchArray Limit { get; } = new();

    /// <summary>
    /// It depends on the parts, never on their values, so that a point takes the same path in every batch. On more supports the
    /// first roots are often too close for the lattice search.
    /// </summary>
    public static bool Suits(MemberBatch member) =>
        member is { Varies: false, HasCouplings: false, Hinges.Count: 0, Supports.Count: <= 4, AxialForces.Count: > 0 }
        && member.Segments.Count + member.AxialForces.Count <= 32 && !member.AxialForces.Exists(force => force.Held);

    /// <summary>Takes in a batch and passes it with no load. It is true if that rules out a mechanism in every lane.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool Prepare(int vectors)
    {
        for (int p = 0; p < mesh.PieceCount; p++)
        {
            if (p == steps.Count)
            {
                steps.Add(new(BatchArray.Length / T.Count));
            }

            CrossAtRest(p, vectors);
        }

        Springs top = new(mesh.Joints[mesh.PieceCount]);
        Span<Minors<T>> state = ForEachVector(states);
        Span<T> residual = AtRest.As<T>()[..vectors], limit = Limit.As<T>(), tension = mesh.Scaled.Tension.As<T>();
        T all = ~(T)0;
        for (int v = 0; v < residual.Length; v++)
        {
            ref Minors<T> m = ref state[v];
            T size = top.AddTo(in m, v).E;
            T ordinary = (size > T.Fma(m.D + m.A + (m.C + m.E), NearMechanism, Smallest)) & (size < Largest);
            residual[v] = size;

            // The member buckles no later than any one piece would with both its ends clamped.
            limit[v] = (Math.PI * Math.PI / limit[v]) & ordinary & T.Equal(tension[v], 0);
            all &= ordinary;
        }

        return T.All(all);
    }

    [MethodImpl(Jit.Kernel)]
    public void Evaluate(ReadOnlySpan<int> active, BatchArray loads, BatchArray residuals, bool counted)
    {
        int pieces = mesh.PieceCount, p = 0;
        bool toPin = mesh.Joints[pieces].IsPin;
        int inner = toPin ? pieces - 1 : pieces;
        if (inner > 0 && mesh.Joints[0].IsPin)
        {
            CrossFromPin(active, loads);
            p++;
        }

        for (; p < inner; p++)
        {
            Cross(p, active, loads);
        }

        if (!toPin)
        {
            Finish(active, residuals, counted);
        }
        else if (counted)
        {
            CountToPin(active, loads, residuals);
        }
        else
        {
            CrossToPin(active, loads, residuals);
        }
    }

    /// <summary>With its length a constant, one check of the index serves every span in a loop.</summary>
    [MethodImpl(Jit.Inline)]
    private static Span<TItem> ForEachVector<TItem>(AlignedArray<TItem> items)
        where TItem : unmanaged => MemoryMarshal.CreateSpan(ref items.First, BatchArray.Length / T.Count);

    private static AlignedArray<Minors<T>> FreeStart()
    {
        AlignedArray<Minors<T>> start = new(1);
        start.First.D = 1;
        return start;
    }

    [MethodImpl(Jit.Inline)]
    private static Minors<T> Transfer(in Minors<T> m, in Step step, T load, out T pivot)
    {
        T w = load * step.Wave;
        return UniformStep<T>.Transfer(in m, step.Length, step.Turn, load * step.Thrust, w, Stumpff<T>.Compressed(w), out pivot);
    }

    /// <summary>A positive residual after a negative pivot lies past two roots or more, and becomes NaN.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Counted(T residual, T leastPivot) => residual | ((leastPivot < 0) & (residual > 0));

    /// <summary>Also records the piece's step, and leaves the greatest of the waves so far in <see cref="Limit"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    private void CrossAtRest(int p, int vectors)
    {
        Piece piece = mesh.Pieces[p];
        Entry entry = new(mesh.Joints[p], p == 0 ? free : states);
        bool first = p == 0, fromPin = first && mesh.Joints[0].IsPin;
        Span<T> length = piece.Length.As<T>()[..vectors], flexibility = piece.Flexibility.As<T>();
        Span<T> force = piece.Scaled.End.As<T>(), greatest = Limit.As<T>();
        Span<Minors<T>> state = ForEachVector(states);
        Span<Step> step = ForEachVector(steps[p]);
        for (int v = 0; v < length.Length; v++)
        {
            T l = length[v], turn = flexibility[v] * l, thrust = force[v] * l, wave = thrust * (turn * 0.25);
            ref Step s = ref step[v];
            (s.Length, s.Turn, s.Thrust, s.Wave) = (l, turn, thrust, wave);
            greatest[v] = first ? wave : T.Max(greatest[v], wave);
            ref Minors<T> stored = ref state[v];
            if (fromPin)
            {
                stored.Set(UniformStep<T>.AtRestFromPin(l, turn));
            }
            else
            {
                stored.Set(UniformStep<T>.AtRest(entry.Past(v), l, turn));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CrossFromPin(ReadOnlySpan<int> active, BatchArray loads)
    {
        Span<T> load = loads.As<T>(), least = leastPivots.As<T>();
        Span<Minors<T>> state = ForEachVector(states);
        Span<Step> step = ForEachVector(steps[0]);
        foreach (int v in active)
        {
            ref Step s = ref step[v];
            T w = load[v] * s.Wave;
            Minors<T> next = UniformStep<T>.FromPin(s.Length, s.Turn, load[v] * s.Thrust, w, Stumpff<T>.Compressed(w));
            state[v].Set(in next);
            least[v] = next.D;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Cross(int p, ReadOnlySpan<int> active, BatchArray loads)
    {
        Entry entry = new(mesh.Joints[p], p == 0 ? free : states);
        bool first = p == 0;
        Span<T> load = loads.As<T>(), least = leastPivots.As<T>();
        Span<Minors<T>> state = ForEachVector(states);
        Span<Step> step = ForEachVector(steps[p]);
        foreach (int v in active)
        {
            ref Minors<T> stored = ref state[v];
            Minors<T> next = Transfer(entry.Past(v), in step[v], load[v], out T pivot);
            stored.Set(in next);
            pivot = T.Min(pivot, next.D);
            least[v] = first ? pivot : T.Min(least[v], pivot);
        }
    }

    /// <summary>At a pin the residual is C, so the compiler drops the other minors.</summary>
    [MethodImpl(Jit.Kernel)]
    private void CrossToPin(ReadOnlySpan<int> active, BatchArray loads, BatchArray residuals)
    {
        int p = mesh.PieceCount - 1;
        Entry entry = new(mesh.Joints[p], p == 0 ? free : states);
        Span<T> load = loads.As<T>(), residual = residuals.As<T>();
        Span<Step> step = ForEachVector(steps[p]);
        foreach (int v in active)
        {
            residual[v] = Transfer(entry.Past(v), in step[v], load[v], out _).C;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CountToPin(ReadOnlySpan<int> active, BatchArray loads, BatchArray residuals)
    {
        int p = mesh.PieceCount - 1;
        Entry entry = new(mesh.Joints[p], p == 0 ? free : states);
        bool first = p == 0;
        Span<T> load = loads.As<T>(), residual = residuals.As<T>(), least = leastPivots.As<T>();
        Span<Step> step = ForEachVector(steps[p]);
        foreach (int v in active)
        {
            Minors<T> end = Transfer(entry.Past(v), in step[v], load[v], out T pivot);
            pivot = T.Min(pivot, end.D);
            residual[v] = Counted(end.C, first ? pivot : T.Min(least[v], pivot));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Finish(ReadOnlySpan<int> active, BatchArray residuals, bool counted)
    {
        Springs top = new(mesh.Joints[mesh.PieceCount]);
        Span<T> residual = residuals.As<T>(), least = leastPivots.As<T>();
        Span<Minors<T>> state = ForEachVector(states);
        foreach (int v in active)
        {
            // The last block has two negative pivots where its determinant is positive and its trace negative.
            Minors<T> end = top.AddTo(in state[v], v);
            residual[v] = counted ? Counted(end.E, T.Min(least[v], end.A + end.C)) : end.E;
        }
    }

    /// <summary>A piece's l, l / EI, N l and N l² / (4 EI), at a load factor of 1.</summary>
    private struct Step
    {
        public T Length, Turn, Thrust, Wave;
    }

    /// <summary>A joint's two springs, with their addresses read once for a loop.</summary>
    [method: MethodImpl(Jit.Inline)]
    private readonly ref struct Springs(Joint joint)
    {
        private readonly ref T lateralNum = ref joint.Lateral.Numerator.As<T>()[0];
        private readonly ref T lateralDen = ref joint.Lateral.Denominator.As<T>()[0];
        private readonly ref T rotationalNum = ref joint.Rotational.Numerator.As<T>()[0];
        private readonly ref T rotationalDen = ref joint.Rotational.Denominator.As<T>()[0];

        [MethodImpl(Jit.Inline)]
        public Minors<T> AddTo(in Minors<T> m, int v) => m
            .WithLateral(Unsafe.Add(ref lateralNum, v), Unsafe.Add(ref lateralDen, v))
            .WithRotational(Unsafe.Add(ref rotationalNum, v), Unsafe.Add(ref rotationalDen, v));
    }

    /// <summary>The joint at which a piece starts, and the minors before it: one set for each vector, or one for all.</summary>
    [method: MethodImpl(Jit.Inline)]
    private readonly ref struct Entry(Joint joint, AlignedArray<Minors<T>> minors)
    {
        private readonly ref Minors<T> before = ref minors.First;
        private readonly nint stride = minors.Span.Length > 1 ? Unsafe.SizeOf<Minors<T>>() : 0;
        private readonly bool restrained = joint.IsRestrained;
        private readonly Springs springs = new(joint);

        [MethodImpl(Jit.Inline)]
        public Minors<T> Past(int v)
        {
            Minors<T> m = default;
            m.Set(in Unsafe.AddByteOffset(ref before, v * stride));
            if (restrained)
            {
                m.Set(springs.AddTo(in m, v));
            }

            return m;
        }
    }
}
