using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Expressions;

/// <summary>What each operator does. Folded constants go through the same code as arrays, so they have the same bits.</summary>
internal static class Arithmetic
{
    public static double Apply(Operator op, double left, double right)
    {
        Scalar result = Apply<Scalar>(op, left, right);
        return Unsafe.BitCast<Scalar, double>(result);
    }

    /// <summary>The value of an expression that uses no names, or else null.</summary>
    public static double? Fold(Expression expression) => expression switch
    {
        Constant constant => constant.Value,
        Operation { Right: null } unary => Fold(unary.Left) is { } a ? Apply(unary.Operator, a, a) : null,
        Operation binary => Fold(binary.Left) is { } a && Fold(binary.Right) is { } b ? Apply(binary.Operator, a, b) : null,
        _ => null,
    };

    [MethodImpl(Jit.Inline)]
    public static T Apply<T>(Operator op, T a, T b)
        where T : unmanaged, ILanes<T> => op switch
        {
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply => a * b,
            Operator.Divide => a / b,
            Operator.Power => Elementary.Pow(a, b),
            Operator.Min => Least(a, b),
            Operator.Max => Greatest(a, b),

            // Subtracting from zero never gives -0, whose reciprocal would be a negative spring.
            Operator.Negate => 0 - a,
            Operator.Sqrt => T.Sqrt(a),
            Operator.Sin => Elementary.SinCos(a).Sin,
            Operator.Cos => Elementary.SinCos(a).Cos,
            Operator.Tan => Tan(a),
            Operator.Exp => Elementary.Exp(a),
            Operator.Log => Elementary.Log(a),
            _ => T.Abs(a),
        };

    /// <summary>NaN propagates, so that a missing result is never hidden behind a number.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Least<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Select((a < b) | LaneMath.IsNaN(a), a, b);

    [MethodImpl(Jit.Inline)]
    public static T Greatest<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Select((a > b) | LaneMath.IsNaN(a), a, b);

    [MethodImpl(Jit.Kernel)]
    private static T Tan<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (T sin, T cos) = Elementary.SinCos(x);
        return sin / cos;
    }
}
