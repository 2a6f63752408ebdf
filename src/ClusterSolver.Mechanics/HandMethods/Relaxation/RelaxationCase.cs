namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>One point by relaxation. Its load factor is the one at which the balancings would stop converging.</summary>
internal sealed class RelaxationCase(Func<bool, HandMember> read, HandSettings settings, bool stable)
    : HandCase(read, settings, stable)
{
    public MomentDistribution? Distribution { get; private set; }

    public override int Cycles => Distribution?.CycleCount ?? 0;

    public override bool Converged => Distribution?.Converged ?? true;

    public override bool Diverged => Distribution is { Diverged: true };

    public override double ModeFactor(int mode) => ContinuousBeam.ModeFactor(Unloaded, mode);

    protected override BentShape? Bend()
    {
        Distribution ??= new(Loaded, Settings, IsStable);
        return IsStable && !Diverged ? Distribution.Shape : null;
    }
}
