using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>The springs, hinges and axial loads at one position of each member of a batch, in scaled units.</summary>
internal sealed class Joint
{
    /// <summary>The position, in the user's units.</summary>
    public BatchArray At { get; } = new();

    /// <summary>The position, or -1 in lanes where another joint is at the same place and takes what acts there.</summary>
    public BatchArray OwnedAt { get; } = new();

    public double Least { get; set; }

    public double Greatest { get; set; }

    public Spring Lateral { get; } = new();

    public Spring Rotational { get; } = new();

    /// <summary>The total is the hinge's flexibility, so that no hinge is zero and a free one is infinite.</summary>
    public Spring Hinge { get; } = new();

    public Total ForcePerRotation { get; } = new();

    public Total MomentPerDeflection { get; } = new();

    /// <summary>Not a sum: the one settlement given here, in the user's units, or NaN in lanes that have none.</summary>
    public Total Settlement { get; } = new();

    public Total HeldForce { get; } = new();

    public Total ScaledForce { get; } = new();

    public bool IsRestrained
    {
        [MethodImpl(Jit.Inline)]
        get => Lateral.Used || Rotational.Used || Hinge.Used || ForcePerRotation.Used;
    }

    /// <summary>Whether it is a rigid lateral support and nothing else, in every lane.</summary>
    public bool IsPin
    {
        [MethodImpl(Jit.Inline)]
        get => Lateral.IsRigid && !Rotational.Used && !Hinge.Used && !ForcePerRotation.Used;
    }

    /// <summary>A mask of the lanes in which it is rigid against deflection and free to turn.</summary>
    [MethodImpl(Jit.Inline)]
    public T IsPinIn<T>(int v)
        where T : unmanaged, ILanes<T> =>
            T.Equal(Lateral.Denominator.As<T>()[v], 0) & T.Equal(Rotational.Numerator.As<T>()[v], 0);

    [MethodImpl(Jit.Inline)]
    public void Clear()
    {
        Lateral.Used = Rotational.Used = Hinge.Used = Settlement.Used = Lateral.IsRigid = Rotational.IsRigid = Hinge.IsRigid =
            false;
        ForcePerRotation.Used = MomentPerDeflection.Used = HeldForce.Used = ScaledForce.Used = false;
    }
}

/// <summary>A sum over the things that meet at a joint. It costs nothing while nothing adds to it.</summary>
internal class Total
{
    public bool Used { get; set; }

    /// <summary>Most totals are never used, so the array is made when it is first needed.</summary>
    public BatchArray Sum
    {
        [MethodImpl(Jit.Inline)]
        get => field ??= new();
    }

    public double this[int point] => Used ? Sum[point] : 0;

    /// <summary>Adds the value times a scale where <paramref name="at"/> is the position that the joint owns.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add<T>(BatchArray values, BatchArray scales, BatchArray at, BatchArray owned, int vectors)
        where T : unmanaged, ILanes<T>
    {
        Span<T> sum = Sum.As<T>(), value = values.As<T>(), scale = scales.As<T>(), here = at.As<T>(), own = owned.As<T>();
        T kept = Used ? ~(T)0 : 0, any = kept;
        for (int v = 0; v < vectors; v++)
        {
            T part = T.Equal(here[v], own[v]) & (value[v] * scale[v]);
            sum[v] = (sum[v] & kept) + part;
            any |= ~T.Equal(part, 0);
        }

        Used = T.Any(any);
    }
}

/// <summary>
/// A total from 0 to infinity, also kept as the ratio <see cref="Numerator"/> / <see cref="Denominator"/> of two numbers up to 1.
/// </summary>
internal sealed class Spring : Total
{
    private static readonly BatchArray Zero = BatchArray.Fixed(0), One = BatchArray.Fixed(1);

    private BatchArray? ownNum, ownDen;

    public BatchArray Numerator { get; private set; } = Zero;

    public BatchArray Denominator { get; private set; } = One;

    /// <summary>Whether it is infinite in every lane.</summary>
    public bool IsRigid { get; set; }

    /// <summary>Makes it infinite in every lane, whatever else is added.</summary>
    [MethodImpl(Jit.Kernel)]
    public void MakeRigid<T>()
        where T : unmanaged, ILanes<T>
    {
        Sum.Fill<T>(double.PositiveInfinity);
        Used = IsRigid = true;
    }

    /// <summary>Makes the ratio, which turns a rigid support into the exact constraint 1 / 0.</summary>
    [MethodImpl(Jit.Inline)]
    public void Split<T>(int vectors)
        where T : unmanaged, ILanes<T>
    {
        if (Used && !IsRigid)
        {
            Divide<T>(vectors);
        }
        else if (Numerator != (Used ? One : Zero))
        {
            (Numerator, Denominator) = Used ? (One, Zero) : (Zero, One);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Divide<T>(int vectors)
        where T : unmanaged, ILanes<T>
    {
        (Numerator, Denominator) = (ownNum ??= new(), ownDen ??= new());
        Span<T> sum = Sum.As<T>(), num = Numerator.As<T>(), den = Denominator.As<T>();
        T rigid = ~(T)0;
        for (int v = 0; v < vectors; v++)
        {
            num[v] = T.Min(sum[v], 1);
            den[v] = 1 / T.Max(sum[v], 1);
            rigid &= T.Equal(sum[v], double.PositiveInfinity);
        }

        IsRigid = T.All(rigid);
    }
}
