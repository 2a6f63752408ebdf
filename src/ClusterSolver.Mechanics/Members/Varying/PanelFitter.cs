using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>Cuts each piece into panels as wide as a polynomial fit allows. Each lane has its own panel widths.</summary>
internal sealed class PanelFitter<T>(MemberDiscretization<T> mesh, Panels panels)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The fits that one member may try, and the extra allowed for each of its pieces.</summary>
    private const int Budget = 2000, BudgetPerPiece = 16;

    private const double Narrowest = 1e-15;

    private readonly ProfileFit<T> flexibility = new(isRigidity: true, mesh.Scales),
        foundation = new(isRigidity: false, mesh.Scales);
    private readonly BatchArray live = new(), accepted = new(), from = new(), to = new(), budget = new(), filled = new();
    private readonly BatchArray x = new(), s = new(), xFrom = new(), sFrom = new(), xTo = new(), sTo = new();
    private readonly BatchArray nextWidth = new(), stalled = new(), stuckAt = new();
    private int segment, piece;
    private bool anyStuck;

    public void Fit(BatchArray faults, int vectors)
    {
        panels.Clear(mesh.PieceCount);
        budget.Values.Fill(Budget);
        for (segment = 0; segment < mesh.Member.Segments.Count; segment++)
        {
            (int first, int beyond) = mesh.PiecesOf(segment);
            for (piece = first; piece < beyond; piece++)
            {
                if (Enter(faults, vectors))
                {
                    March(faults, vectors);
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private bool Enter(BatchArray faults, int vectors)
    {
        T any = 0;
        for (int v = 0; v < vectors; v++)
        {
            T inside = mesh.Holds(segment, piece, v) & (faults.As<T>()[v] < Faults.FirstFatal);
            live.As<T>()[v] = inside;
            budget.As<T>()[v] += inside & BudgetPerPiece;
            any |= inside;
        }

        return T.Any(any);
    }

    [MethodImpl(Jit.Kernel)]
    private void March(BatchArray faults, int vectors)
    {
        SegmentBatch given = mesh.Member.Segments[segment];
        bool varies = given.Rigidity.Profile is not null || given.Foundation?.Profile is not null;
        filled.Fill<T>(0);
        from.Fill<T>(0);
        to.Fill<T>(1);
        stalled.Fill<T>(0);
        anyStuck = false;
        flexibility.Begin(given.Rigidity, live, faults, vectors);
        foundation.Begin(given.Foundation, live, faults, vectors);
        if (varies)
        {
            // The Chebyshev points leave out the ends, where EI is most often zero.
            LocateEnds(vectors);
            Sample(0, 0.5, faults, vectors);
            Sample(0, 0, faults, vectors);
            Sample(0, 1, faults, vectors);
        }

        do
        {
            if (varies)
            {
                LocateEnds(vectors);
                for (int node = 0; node < Panel.Terms; node++)
                {
                    Sample(node, ChebyshevFit.Nodes[node], faults, vectors);
                }

                flexibility.Enclose(xFrom, xTo, sFrom, sTo, vectors);
                foundation.Enclose(xFrom, xTo, sFrom, sTo, vectors);
            }

            TestFit(faults, vectors);
            Keep(vectors);
        }
        while (Advance(faults, vectors));

        if (anyStuck)
        {
            DiagnoseStall(faults, vectors);
        }
    }

    /// <summary>Fitting stalls just before a place where EI turns negative. Later samples tell that from roughness.</summary>
    private void DiagnoseStall(BatchArray faults, int vectors)
    {
        stuckAt.CopyTo<T>(from);
        to.Fill<T>(1);
        stalled.CopyTo<T>(live);
        LocateEnds(vectors);
        for (double share = 1; share > Narrowest; share *= 0.7)
        {
            Sample(0, share, faults, vectors);
        }

        for (int v = 0; v < vectors; v++)
        {
            Faults.Raise(ref faults.As<T>()[v], stalled.As<T>()[v], Fault.RoughProfile);
        }
    }

    private void Sample(int node, double share, BatchArray faults, int vectors)
    {
        Locate(share, vectors);
        flexibility.Sample(node, x, s, live, faults, vectors);
        foundation.Sample(node, x, s, live, faults, vectors);
    }

    /// <summary>Finds the ends of each lane's trial panel.</summary>
    [MethodImpl(Jit.Kernel)]
    private void LocateEnds(int vectors)
    {
        Span<T> start = mesh.Joints[piece].At.As<T>(), end = mesh.Joints[piece + 1].At.As<T>();
        Span<T> first = mesh.Bounds[segment].At.As<T>(), last = mesh.Bounds[segment + 1].At.As<T>();
        Span<T> left = from.As<T>(), right = to.As<T>();
        Span<T> xLeft = xFrom.As<T>(), xRight = xTo.As<T>(), sLeft = sFrom.As<T>(), sRight = sTo.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            // Measured from the segment's start, so that a short segment far along the member keeps its digits.
            T a = start[v], b = end[v], near = a - first[v], far = b - first[v], length = last[v] - first[v];
            T t = left[v], u = right[v];
            (xLeft[v], xRight[v]) = (Between(a, b, t), Between(a, b, u));
            (sLeft[v], sRight[v]) = (T.Min(Between(near, far, t) / length, 1), T.Min(Between(near, far, u) / length, 1));
        }
    }

    /// <summary>Finds the position at a share of the way between those ends, two vectors at a time.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Locate(double share, int vectors)
    {
        Span<T> xLeft = xFrom.As<T>(), xRight = xTo.As<T>(), sLeft = sFrom.As<T>(), sRight = sTo.As<T>();
        Span<T> position = x.As<T>(), along = s.As<T>();
        T t = share, one = 1;
        for (int v = 0; v < vectors; v += 2)
        {
            T x0 = Between(xLeft[v], xRight[v], t), x1 = Between(xLeft[v + 1], xRight[v + 1], t);
            T s0 = T.Min(Between(sLeft[v], sRight[v], t), one), s1 = T.Min(Between(sLeft[v + 1], sRight[v + 1], t), one);
            (position[v], position[v + 1], along[v], along[v + 1]) = (x0, x1, s0, s1);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Between(T start, T end, T share) => T.Fma(end, share, start * (1 - share));

    [MethodImpl(Jit.Kernel)]
    private void TestFit(BatchArray faults, int vectors)
    {
        for (int v = 0; v < vectors; v++)
        {
            T going = live.As<T>()[v] &= faults.As<T>()[v] < Faults.FirstFatal;
            accepted.As<T>()[v] = 0;
            if (T.Any(going))
            {
                T width = to.As<T>()[v] - from.As<T>()[v];
                (T fits, T growth) = flexibility.TestFit(v, width);
                (T alsoFits, T alsoGrowth) = foundation.TestFit(v, width);
                accepted.As<T>()[v] = fits = going & fits & alsoFits;
                nextWidth.As<T>()[v] = width * T.Min(T.Min(growth, alsoGrowth), T.Select(fits, 4, 0.75));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Keep(int vectors)
    {
        for (int v = 0; v < vectors; v++)
        {
            T width = to.As<T>()[v] - from.As<T>()[v], length = mesh.Pieces[piece].Length.As<T>()[v], index = filled.As<T>()[v];
            filled.As<T>()[v] += accepted.As<T>()[v] & 1;
            for (T waiting = accepted.As<T>()[v]; T.Any(waiting);)
            {
                // Lanes that have filled equally many panels go together.
                double lowest = LaneMath.Range(T.Select(waiting, index, Budget * Budget), index).Least;
                T lanes = waiting & T.Equal(index, lowest);
                Panel panel = panels.Open<T>(piece, (int)lowest);
                panel.Length.As<T>()[v] = T.Select(lanes, width * length, panel.Length.As<T>()[v]);
                panel.Back.As<T>()[v] = T.Select(lanes, (1 - from.As<T>()[v]) * length, panel.Back.As<T>()[v]);
                flexibility.Keep(v, lanes, width, panel.Flexibility, panel.FlexibilityDegree, panel.GreatestFlexibility);
                foundation.Keep(v, lanes, width, panel.Foundation, panel.FoundationDegree, panel.GreatestFoundation);
                waiting &= ~lanes;
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private bool Advance(BatchArray faults, int vectors)
    {
        T any = 0;
        for (int v = 0; v < vectors; v++)
        {
            T going = live.As<T>()[v], width = nextWidth.As<T>()[v];
            T left = budget.As<T>()[v] -= going & 1;
            T start = T.Select(accepted.As<T>()[v], to.As<T>()[v], from.As<T>()[v]);
            going &= start < 1;
            T stuck = going & ~((left > 0) & (width > Narrowest));
            Faults.Raise(ref faults.As<T>()[v], stuck & flexibility.NearlyVanishes(v), Fault.BadRigidity);
            stalled.As<T>()[v] |= stuck;
            stuckAt.As<T>()[v] = T.Select(stuck, start, stuckAt.As<T>()[v] & stalled.As<T>()[v]);
            anyStuck |= T.Any(stuck);
            live.As<T>()[v] = going &= ~stuck;
            from.As<T>()[v] = start & going;
            to.As<T>()[v] = T.Select(going & (T.Fma(width, 1.1, start) < 1), start + width, 1);
            any |= going;
        }

        return T.Any(any);
    }
}
