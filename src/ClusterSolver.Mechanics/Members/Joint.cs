using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Mechanics.Members;

/// <summary>Everything at one station of a batch of members, in scaled units once the layout is built.</summary>
internal sealed class Joint
{
    /// <summary>The position, in the user's units.</summary>
    public Column At { get; } = new();

    /// <summary>The position where this joint is the one that owns it, and -1 where another joint at the same place does.</summary>
    public Column Owned { get; } = new();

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

    public bool IsRestrained => Lateral.Used || Rotational.Used || Hinge.Used || ForcePerRotation.Used;

    public void Clear()
    {
        Lateral.Used = Rotational.Used = Hinge.Used = Settlement.Used = false;
        ForcePerRotation.Used = MomentPerDeflection.Used = HeldForce.Used = ScaledForce.Used = false;
    }
}

/// <summary>A sum over the things that meet at a joint. It costs nothing while nothing adds to it.</summary>
internal class Total
{
    public bool Used { get; set; }

    public Column Sum => field ??= new();

    public double this[int point] => Used ? Sum[point] : 0;

    /// <summary>Adds the value times a scale where <paramref name="at"/> is the position that the joint owns.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add<T>(Column values, Column scales, Column at, Column owned, int vectors)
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

/// <summary>A total from 0 to infinity, also kept as the ratio <see cref="Over"/> / <see cref="Under"/> of two numbers up to 1.</summary>
internal sealed class Spring : Total
{
    public Column Over => field ??= new();

    public Column Under => field ??= new();

    /// <summary>Makes the ratio, which turns a rigid support into the exact constraint 1 / 0.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Split<T>(int vectors)
        where T : unmanaged, ILanes<T>
    {
        Span<T> sum = Sum.As<T>(), over = Over.As<T>(), under = Under.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            over[v] = T.Min(sum[v], 1);
            under[v] = 1 / T.Max(sum[v], 1);
        }
    }
}
