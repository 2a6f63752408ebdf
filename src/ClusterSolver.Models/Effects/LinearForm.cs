namespace ClusterSolver.Models.Effects;

/// <summary>
/// A constant plus multiples of numbered unknowns. It shows that two expressions, such as a + (L - a) and L, are equal at every
/// point of a sweep.
/// </summary>
/// <param name="Constant">The constant part.</param>
/// <param name="Terms">In order of their unknowns. No factor is zero.</param>
internal sealed record LinearForm(double Constant, LinearForm.Term[] Terms)
{
    private const double Rounding = 1e-14;

    public static LinearForm Zero { get; } = Of(0);

    /// <summary>Its value, if it has no unknowns.</summary>
    public double? Value => Terms.Length == 0 ? Constant : null;

    public static LinearForm Of(double value) => new(value, []);

    public static LinearForm Unknown(int number) => new(0, [new(number, 1)]);

    /// <summary>This form plus a multiple of another. What cancels to rounding is zero.</summary>
    public LinearForm Plus(double factor, LinearForm other)
    {
        List<Term> sum = [];
        for (int i = 0, j = 0; i < Terms.Length || j < other.Terms.Length;)
        {
            int mine = i < Terms.Length ? Terms[i].Unknown : int.MaxValue;
            int theirs = j < other.Terms.Length ? other.Terms[j].Unknown : int.MaxValue;
            double total = Sum(mine <= theirs ? Terms[i++].Factor : 0, theirs <= mine ? factor * other.Terms[j++].Factor : 0);
            if (total != 0)
            {
                sum.Add(new(Math.Min(mine, theirs), total));
            }
        }

        return new(Sum(Constant, factor * other.Constant), [.. sum]);
    }

    /// <summary>Whether two positions are the same at every point.</summary>
    public bool Meets(LinearForm other)
    {
        bool same = Terms.Length == other.Terms.Length && Sum(Constant, -other.Constant) == 0;
        for (int i = 0; same && i < Terms.Length; i++)
        {
            same = Terms[i].Unknown == other.Terms[i].Unknown && Sum(Terms[i].Factor, -other.Terms[i].Factor) == 0;
        }

        return same;
    }

    /// <summary>Whether two positions differ at every point, on a member of this length.</summary>
    public bool Avoids(LinearForm other, LinearForm length)
    {
        const double Clear = 1e-9;
        LinearForm gap = Plus(-1, other);
        if (gap.Value is { } distance)
        {
            return Math.Abs(distance) > Clear * (length.Value ?? 1);
        }

        double share = length.Terms.Length > 0 ? gap.Terms[0].Factor / length.Terms[0].Factor : 0;
        return Math.Abs(share) > Clear && gap.Plus(-share, length).Value == 0;
    }

    public bool Equals(LinearForm? other) =>
        other is not null && Constant.Equals(other.Constant) && Terms.SequenceEqual(other.Terms);

    public override int GetHashCode() => HashCode.Combine(Constant, Terms.Length, Terms.FirstOrDefault(), Terms.LastOrDefault());

    private static double Sum(double a, double b) => double.IsFinite(a) && Math.Abs(a + b) <= Math.Abs(a) * Rounding ? 0 : a + b;

    internal sealed record Term(int Unknown, double Factor);
}
