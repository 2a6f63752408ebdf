namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>One point worked by a hand method. Only what is asked of it is worked out.</summary>
/// <param name="read">Gives the member, with or without its lateral loads.</param>
/// <param name="settings">How to work it.</param>
/// <param name="stable">Whether the member is stable under its axial loads as given.</param>
internal abstract class HandCase(Func<bool, HandMember> read, HandSettings settings, bool stable)
{
    public HandSettings Settings => settings;

    public bool IsStable => stable;

    /// <summary>The most cycles that any part of the work took.</summary>
    public abstract int Cycles { get; }

    public abstract bool Converged { get; }

    public abstract bool Diverged { get; }

    /// <summary>The member without its lateral loads.</summary>
    public HandMember Unloaded => field ??= read(false);

    public HandMember Loaded => field ??= read(true);

    public abstract double ModeFactor(int mode);

    /// <summary>A deflection, moment or the like. A member past buckling has none, even if the cycles converge.</summary>
    public double Response(ResponseQuery query, int point) =>
        Bend() is { } shape && stable ? query.ReadFrom(shape, point) : double.NaN;

    /// <summary>The member under its lateral loads, or null if the cycles diverge.</summary>
    protected abstract BentShape? Bend();
}
