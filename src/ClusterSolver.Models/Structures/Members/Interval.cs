using System.Runtime.CompilerServices;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Models.Expressions.Arithmetic;

namespace ClusterSolver.Models.Structures.Members;

/// <summary>Bounds on a value between two positions. They reveal a kink or a narrow dip that samples would step over.</summary>
internal readonly record struct Interval<T>(T Low, T High)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The most that the argument of exp, sin or cos may change while a dozen samples still see its shape.</summary>
    private const double Sweep = 8;

    /// <summary>The same for the ratio of an argument's ends, where zero is a pole or a branch point.</summary>
    private const double Ratio = 16;

    /// <summary>Below e to this power, a term no longer matters beside one of order one.</summary>
    private const double Vanished = -40;

    private T Straddles
    {
        [MethodImpl(Jit.Inline)]
        get => (Low < 0) & (High > 0);
    }

    private T NearsZero
    {
        [MethodImpl(Jit.Inline)]
        get => ~(((Low > 0) & (High <= Low * Ratio)) | ((High < 0) & (Low >= High * Ratio)));
    }

    [MethodImpl(Jit.Inline)]
    public static Interval<T> operator +(Interval<T> a, Interval<T> b) => new(a.Low + b.Low, a.High + b.High);

    [MethodImpl(Jit.Inline)]
    public static Interval<T> operator -(Interval<T> a, Interval<T> b) => new(a.Low - b.High, a.High - b.Low);

    [MethodImpl(Jit.Inline)]
    public static Interval<T> operator *(Interval<T> a, Interval<T> b) =>
        Spanning(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High);

    /// <summary>The bounds of a result, and a mask of the lanes where it may not be smooth on this scale.</summary>
    [MethodImpl(Jit.Kernel)]
    public static (Interval<T> Bounds, T Rough) Apply(Operator op, Interval<T> a, Interval<T> b) => op switch
    {
        Operator.Add => (a + b, 0),
        Operator.Subtract => (a - b, 0),
        Operator.Negate => (new(-a.High, -a.Low), 0),
        Operator.Multiply => (a * b, 0),
        Operator.Divide => Quotient(a, b),
        Operator.Power => Power(a, b),
        Operator.Min or Operator.Max => Extreme(op, a, b),
        Operator.Abs =>
            (new(~a.Straddles & Least(T.Abs(a.Low), T.Abs(a.High)), Greatest(T.Abs(a.Low), T.Abs(a.High))), a.Straddles),
        Operator.Sin or Operator.Cos or Operator.Tan => Wave(op, a),
        Operator.Exp => (Rising(op, a.Low, a.High), (a.High - a.Low > Sweep) & (a.High > Vanished)),
        _ => (Rising(op, Greatest(a.Low, 0), a.High), a.NearsZero & (a.Low < a.High)),
    };

    [MethodImpl(Jit.Kernel)]
    private static T At(Operator op, T x) => Arithmetic.Apply(op, x, x);

    private static Interval<T> Rising(Operator op, T low, T high) => new(At(op, low), At(op, high));

    [MethodImpl(Jit.Inline)]
    private static Interval<T> Spanning(T a, T b, T c, T d) =>
        new(Least(Least(a, b), Least(c, d)), Greatest(Greatest(a, b), Greatest(c, d)));

    [MethodImpl(Jit.Kernel)]
    private static (Interval<T>, T) Extreme(Operator op, Interval<T> a, Interval<T> b) =>
        (op == Operator.Min ? new(Least(a.Low, b.Low), Least(a.High, b.High))
            : new(Greatest(a.Low, b.Low), Greatest(a.High, b.High)),
        (a.High > b.Low) & (b.High > a.Low));

    [MethodImpl(Jit.Kernel)]
    private static (Interval<T>, T) Quotient(Interval<T> a, Interval<T> b) =>
        (Spanning(a.Low / b.Low, a.Low / b.High, a.High / b.Low, a.High / b.High).UnboundedWhere(b.Straddles),
            b.NearsZero & (b.Low < b.High));

    [MethodImpl(Jit.Kernel)]
    private static (Interval<T>, T) Power(Interval<T> x, Interval<T> y)
    {
        T steady = T.Equal(y.Low, y.High), whole = steady & T.Equal(T.Floor(y.Low), y.Low);
        T low = T.Select(whole, x.Low, Greatest(x.Low, 0));
        T first = Elementary.Pow(low, y.Low), second = Elementary.Pow(x.High, y.Low);
        Interval<T> ends = T.All(steady) ? Spanning(first, second, first, second)
            : Spanning(first, second, Elementary.Pow(low, y.High), Elementary.Pow(x.High, y.High));
        T least = Least(T.Abs(ends.Low), T.Abs(ends.High)), greatest = Greatest(T.Abs(ends.Low), T.Abs(ends.High));
        T polynomial = whole & (y.Low >= 0) & (y.Low <= Ratio);
        T steep = ((x.NearsZero & (x.Low < x.High)) | (greatest > least * 3000)) & ~(greatest < 4e-18);
        T crosses = whole & x.Straddles;
        Interval<T> bounds = new(T.Select(crosses & (y.Low > 0), Least(ends.Low, 0), ends.Low), ends.High);
        return (bounds.UnboundedWhere(crosses & (y.Low < 0)), (steep & ~polynomial) | (crosses & (y.Low < 0)));
    }

    [MethodImpl(Jit.Kernel)]
    private static (Interval<T>, T) Wave(Operator op, Interval<T> a)
    {
        T first = At(op, a.Low), last = At(op, a.High);
        if (op == Operator.Tan)
        {
            T pole = a.Holds(Math.PI / 2, Math.PI);
            return (new Interval<T>(first, last).UnboundedWhere(pole),
                pole | (last - first > Ratio * (1 + Least(T.Abs(first), T.Abs(last)))));
        }

        double crest = op == Operator.Sin ? Math.PI / 2 : 0;
        T low = T.Select(a.Holds(crest + Math.PI, Math.Tau), -1, Least(first, last));
        return (new(low, T.Select(a.Holds(crest, Math.Tau), 1, Greatest(first, last))), a.High - a.Low > Sweep);
    }

    [MethodImpl(Jit.Inline)]
    private T Holds(double angle, double period) => T.Floor((High - angle) / period) >= LaneMath.Ceiling((Low - angle) / period);

    [MethodImpl(Jit.Inline)]
    private Interval<T> UnboundedWhere(T mask) =>
        new(T.Select(mask, double.NegativeInfinity, Low), T.Select(mask, double.PositiveInfinity, High));
}
