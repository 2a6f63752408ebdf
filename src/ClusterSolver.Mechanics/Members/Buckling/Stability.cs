using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>Uses the root count of a batch to find mechanisms, load factors, and stability under the given loads.</summary>
internal sealed class Stability<T>
    where T : unmanaged, ILanes<T>
{
    public const int HighestMode = 1000;

    /// <summary>Loads this close to buckling count as unstable, since deflections there would be mostly rounding.</summary>
    private const double Margin = 1e-10;

    private readonly MemberDiscretization<T> mesh;
    private readonly Chain<T> chain;
    private readonly Trial trial = new();
    private readonly RootSearch<T> search;
    private readonly FirstGuess<T> guess;
    private readonly Origin origin = new(new(), new(), new());
    private readonly ShortChain<T>? shortChain;
    private readonly LatticeSearch<T>? lattice;
    private readonly BatchArray stable = new(), unsolved = new(), hasOrigin;

    // Whether the general chain has passed this batch with no load. The short chain often leaves it nothing to do.
    private bool chainStarted;

    public Stability(MemberDiscretization<T> mesh, Chain<T> chain, bool findsModes)
    {
        (this.mesh, this.chain) = (mesh, chain);
        guess = new(mesh);
        search = new(chain, trial, guess.Spans is null ? null : new(chain, trial, guess.Spans.Spacing));
        hasOrigin = mesh.Held.Any ? new() : stable;
        if (findsModes && ShortChain<T>.Suits(mesh.Member))
        {
            lattice = new(shortChain = new(mesh));
        }
    }

    /// <summary>Tests the members for mechanisms, with no load on them. Call it first for each batch.</summary>
    [MethodImpl(Jit.Kernel)]
    public void CheckUnloaded(BatchArray faults, int vectors)
    {
        chainStarted = false;
        if (shortChain is null || !shortChain.Prepare(vectors))
        {
            StartChain(faults, vectors);
            return;
        }

        Span<T> fault = faults.As<T>()[..vectors], valid = stable.As<T>();
        for (int v = 0; v < fault.Length; v++)
        {
            valid[v] = fault[v] < Faults.FirstFatal;
        }
    }

    /// <summary>
    /// Finds for each member a load factor at which it is stable: zero, or the tension that its held loads need.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void FindOrigin(BatchArray faults, int vectors)
    {
        trial.Held = 1;
        if (!mesh.Held.Any)
        {
            return;
        }

        stable.CopyTo<T>(hasOrigin);
        origin.Factor.Fill<T>(0);
        trial.Factor.Fill<T>(0);
        Begin(faults, vectors);
        for (int round = 0; trial.ActiveCount > 0; round++)
        {
            chain.Evaluate(trial);
            Span<int> active = trial.Active;
            int kept = 0;
            foreach (int v in active)
            {
                if (LowerOrigin(v, round, ref faults.As<T>()[v]))
                {
                    active[kept++] = v;
                }
            }

            trial.ActiveCount = kept;
        }
    }

    /// <summary>The load factor of a mode: infinite where nothing buckles, and NaN where there is none.</summary>
    [MethodImpl(Jit.Kernel)]
    public void LoadFactor(BatchArray modes, BatchArray results, BatchArray faults, int vectors, CancellationToken cancellation)
    {
        Span<T> mode = modes.As<T>(), result = results.As<T>(), fault = faults.As<T>(), wanted = unsolved.As<T>();
        Span<T> compression = mesh.Scaled.Compression.As<T>(), started = hasOrigin.As<T>();
        bool first = modes.IsFixed && modes[0] == 1;

        // The results still hold the batch before.
        LatticeSearch<T>? cells = first || !modes.IsFixed ? lattice : null;
        bool predicted = cells is not null && cells.TryPredict(results, vectors);
        for (int v = 0; v < vectors; v++)
        {
            if (!first)
            {
                Faults.Raise(ref fault[v], ~((mode[v] >= 1) & (mode[v] <= HighestMode) & T.Equal(T.Floor(mode[v]), mode[v])),
                    Fault.BadMode);
            }

            T live = started[v] & (fault[v] < Faults.FirstFatal), never = live & T.Equal(compression[v], 0);
            Faults.Raise(ref fault[v], never, Fault.NoCompression);
            result[v] = T.Select(never, double.PositiveInfinity, double.NaN);
            wanted[v] = mode[v] & live & ~never;
        }

        bool guessed = cells is not null && SearchLattice(cells, predicted, modes, results, vectors);
        if (!AnyUnsolved(vectors))
        {
            return;
        }

        if (!chainStarted)
        {
            StartChain(faults, vectors);
        }

        if (!guessed)
        {
            guess.Estimate(modes, origin.Factor, vectors);
        }

        trial.Held = 1;
        unsolved.CopyTo<T>(trial.TargetMode);
        search.Run(origin, guess.Factor, results, faults, vectors, cancellation);
        if (cells is { IsOpen: true })
        {
            cells.Adopt(results, vectors);
            cells.Close(unsolved, results, vectors);
        }
    }

    /// <summary>Sets a mask where the member is stable under all its loads as given.</summary>
    [MethodImpl(Jit.Kernel)]
    public void CheckLoaded(BatchArray masks, BatchArray faults, int vectors)
    {
        if (!chainStarted)
        {
            StartChain(faults, vectors);
        }

        stable.Values.CopyTo(masks.Values);
        if (!mesh.Held.Any && !mesh.Scaled.Any)
        {
            return;
        }

        trial.Held = 1 + Margin;
        trial.Factor.Values.Fill(1 + Margin);
        Begin(faults, vectors);
        chain.Evaluate(trial);
        foreach (int v in trial.Active)
        {
            T residual = chain.Residual.As<T>()[v], buckled = (chain.Roots.As<T>()[v] > 0) | T.Equal(residual, 0);
            Faults.Raise(ref faults.As<T>()[v], buckled, Fault.PastBuckling);
            Faults.Raise(ref faults.As<T>()[v], ~buckled & ~LaneMath.IsFinite(residual), Fault.TooManySteps);
            masks.As<T>()[v] &= ~buckled;
        }
    }

    /// <summary>Passes the general chain with no load, which finds mechanisms and the origin's residual.</summary>
    [MethodImpl(Jit.Kernel)]
    private void StartChain(BatchArray faults, int vectors)
    {
        Span<T> fault = faults.As<T>(), valid = stable.As<T>();
        chainStarted = true;
        trial.Factor.Fill<T>(0);
        trial.Held = 0;
        stable.Fill(~(T)0);
        if (mesh.Member.HasCouplings)
        {
            TestCouplings(faults, vectors);
        }

        Begin(faults, vectors);
        chain.Start(trial);
        chain.Evaluate(trial);
        Span<T> residual = chain.Residual.As<T>(), start = origin.Residual.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            T size = T.Abs(start[v] = residual[v]);
            if (!T.All((size > 0) & (size < double.PositiveInfinity)))
            {
                // Unloaded, the minors are sums of terms of one sign, so a mechanism gives exactly zero.
                Faults.Raise(ref fault[v], T.Equal(size, 0), Fault.Mechanism);
                Faults.Raise(ref fault[v], ~LaneMath.IsFinite(size), Fault.TooManySteps);
            }

            valid[v] &= fault[v] < Faults.FirstFatal;
        }

        if (chain.Rescales)
        {
            chain.Exponent.CopyTo<T>(origin.Exponent);
        }
    }

    /// <summary>Solves what first roots it can, from a prediction or else from first guesses. It is true if it guessed.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool SearchLattice(LatticeSearch<T> cells, bool predicted, BatchArray modes, BatchArray results, int vectors)
    {
        cells.Open(unsolved, vectors);
        if (predicted)
        {
            cells.Close(unsolved, results, vectors);
        }

        if (!cells.IsOpen)
        {
            return false;
        }

        guess.Estimate(modes, origin.Factor, vectors);
        cells.Approach(guess.Factor, vectors);
        cells.Close(unsolved, results, vectors);
        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private bool AnyUnsolved(int vectors)
    {
        T modes = 0;
        foreach (T mode in unsolved.As<T>()[..vectors])
        {
            modes |= mode > 0;
        }

        return T.Any(modes);
    }

    /// <summary>Asks for a count in every lane that is still valid.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Begin(BatchArray faults, int vectors)
    {
        Span<T> fault = faults.As<T>(), target = trial.TargetMode.As<T>(), valid = stable.As<T>();
        trial.ActiveCount = 0;
        for (int v = 0; v < vectors; v++)
        {
            target[v] = valid[v] & (fault[v] < Faults.FirstFatal) & 1;
            trial.Activate(v);
        }
    }

    /// <summary>
    /// Records the origin of the lanes that are stable at this trial, adds tension to the rest, and tells if any remain.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private bool LowerOrigin(int v, int round, ref T fault)
    {
        const int MostRounds = 40;
        ref T factor = ref trial.Factor.As<T>()[v], target = ref trial.TargetMode.As<T>()[v];
        T roots = chain.Roots.As<T>()[v], residual = chain.Residual.As<T>()[v];
        T live = target > 0, known = (roots > 0) | LaneMath.IsFinite(residual),
            settled = live & known & T.Equal(roots, 0) & (residual > 0);
        origin.Factor.As<T>()[v] = T.Select(settled, factor, origin.Factor.As<T>()[v]);
        origin.Residual.As<T>()[v] = T.Select(settled, residual, origin.Residual.As<T>()[v]);
        origin.Exponent.As<T>()[v] = T.Select(settled, chain.Exponent.As<T>()[v], origin.Exponent.As<T>()[v]);

        T compression = mesh.Scaled.Compression.As<T>()[v];
        T helps = round < MostRounds ? known & (compression > 0) & T.Equal(mesh.Scaled.Tension.As<T>()[v], 0) : 0;
        T hopeless = live & ~settled & ~helps;
        Faults.Raise(ref fault, hopeless & ~known & T.Equal(factor, 0), Fault.TooManySteps);
        Faults.Raise(ref fault, hopeless, Fault.HeldLoadsBuckle);
        hasOrigin.As<T>()[v] &= ~hopeless;
        live &= ~settled & helps;
        target &= live;
        factor = live & (round == 0 ? -mesh.Held.Compression.As<T>()[v] / compression : factor * 4);
        return T.Any(live);
    }

    /// <summary>
    /// Coupling terms can cancel a spring's stiffness, so a mechanism is where slightly larger terms make it unstable.
    /// </summary>
    private void TestCouplings(BatchArray faults, int vectors)
    {
        foreach ((double share, Fault found) in (ReadOnlySpan<(double, Fault)>)[(1 - Margin, Fault.CouplingUnstable),
            (1 + Margin, Fault.Mechanism)])
        {
            chain.Coupling = share;
            Begin(faults, vectors);
            chain.Start(trial);
            chain.Evaluate(trial);
            for (int v = 0; v < vectors; v++)
            {
                T gives = stable.As<T>()[v] & (chain.Roots.As<T>()[v] > 0);
                Faults.Raise(ref faults.As<T>()[v], gives, found);
                stable.As<T>()[v] &= ~gives;
            }
        }

        chain.Coupling = 1;
    }
}
