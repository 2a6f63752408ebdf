using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>What can be asked of a member. Those from <see cref="Deflection"/> on need its second-order response.</summary>
internal enum ResultKind
{
    ModeFactor,
    EffectiveLength,
    Deflection,
    Rotation,
    RotationBefore,
    Moment,
    MomentBefore,
    Shear,
    ShearBefore,
    Reaction,
    MaxDeflection,
    MaxMoment,
}

/// <summary>
/// One quantity to compute for each member of a batch. The argument is a mode number or a position, if it takes one.
/// </summary>
internal sealed record Query(ResultKind Quantity, BatchArray? Argument, BatchArray Result);
