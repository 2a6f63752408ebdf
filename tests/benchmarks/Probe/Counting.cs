using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Probe;

/// <summary>
/// One lane that counts its arithmetic. A fused multiply-add is two operations, and comparisons and masks are none.
/// </summary>
internal readonly record struct Counting(Scalar Lane) : ILanes<Counting>
{
    public static long Operations { get; private set; }

    public static int Count => 1;

    public static implicit operator Counting(double a) => new(a);
    public static Counting operator +(Counting a, Counting b) => Counted(a.Lane + b.Lane);
    public static Counting operator -(Counting a, Counting b) => Counted(a.Lane - b.Lane);
    public static Counting operator *(Counting a, Counting b) => Counted(a.Lane * b.Lane);
    public static Counting operator /(Counting a, Counting b) => Counted(a.Lane / b.Lane);
    public static Counting operator &(Counting a, Counting b) => new(a.Lane & b.Lane);
    public static Counting operator |(Counting a, Counting b) => new(a.Lane | b.Lane);
    public static Counting operator ^(Counting a, Counting b) => new(a.Lane ^ b.Lane);
    public static Counting operator <(Counting a, Counting b) => new(a.Lane < b.Lane);
    public static Counting operator >(Counting a, Counting b) => new(a.Lane > b.Lane);
    public static Counting operator <=(Counting a, Counting b) => new(a.Lane <= b.Lane);
    public static Counting operator >=(Counting a, Counting b) => new(a.Lane >= b.Lane);
    public static Counting operator -(Counting a) => new(-a.Lane);
    public static Counting operator ~(Counting a) => new(~a.Lane);
    public static Counting Fma(Counting a, Counting b, Counting c) => Counted(Scalar.Fma(a.Lane, b.Lane, c.Lane), 2);
    public static Counting Sqrt(Counting a) => Counted(Scalar.Sqrt(a.Lane));
    public static Counting Equal(Counting a, Counting b) => new(Scalar.Equal(a.Lane, b.Lane));
    public static Counting Min(Counting a, Counting b) => new(Scalar.Min(a.Lane, b.Lane));
    public static Counting Max(Counting a, Counting b) => new(Scalar.Max(a.Lane, b.Lane));
    public static Counting Abs(Counting a) => new(Scalar.Abs(a.Lane));
    public static Counting Floor(Counting a) => new(Scalar.Floor(a.Lane));
    public static Counting ShiftToExponent(Counting a) => new(Scalar.ShiftToExponent(a.Lane));
    public static Counting ShiftFromExponent(Counting a) => new(Scalar.ShiftFromExponent(a.Lane));
    public static Counting Select(Counting mask, Counting a, Counting b) => new(Scalar.Select(mask.Lane, a.Lane, b.Lane));
    public static bool Any(Counting mask) => Scalar.Any(mask.Lane);
    public static bool All(Counting mask) => Scalar.All(mask.Lane);

    private static Counting Counted(Scalar result, int operations = 1)
    {
        Operations += operations;
        return new(result);
    }
}
