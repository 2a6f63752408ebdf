using System.Text;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Numerics;

namespace ClusterSolver.DesignTables.Fits;

/// <summary>A polynomial in the distances of one or two parameters from an origin.</summary>
/// <param name="Origin">What is taken from each parameter first.</param>
/// <param name="Terms">The powers of the two distances, and the coefficient, of each term. The constant comes first.</param>
internal sealed record Polynomial((double X, double Y) Origin, (int X, int Y, double Coefficient)[] Terms)
{
    public double At(double x, double y)
    {
        Span<double> across = stackalloc double[TableOptions.MostDegree + 1], up = stackalloc double[TableOptions.MostDegree + 1];
        (across[0], up[0]) = (1, 1);
        for (int power = 1; power < across.Length; power++)
        {
            (across[power], up[power]) = (across[power - 1] * (x - Origin.X), up[power - 1] * (y - Origin.Y));
        }

        double sum = 0;
        foreach ((int i, int j, double coefficient) in Terms)
        {
            sum += coefficient * across[i] * up[j];
        }

        return sum;
    }

    public Polynomial Map(Func<double, double> change) =>
        this with { Terms = [.. Terms.Select(term => term with { Coefficient = change(term.Coefficient) })] };

    public Polynomial Plus(double constant) =>
        this with { Terms = [Terms[0] with { Coefficient = Terms[0].Coefficient + constant }, .. Terms[1..]] };

    /// <summary>Each term leads with its coefficient, because spreadsheets and model files read -x^2 differently.</summary>
    public string Text(string x, string y, string space)
    {
        var text = new StringBuilder(Numbers.Text(Terms[0].Coefficient));
        foreach ((int i, int j, double coefficient) in Terms.Skip(1).Where(term => term.Coefficient != 0))
        {
            text.Append(Signed(coefficient)).Append(Factor(x, Origin.X, i)).Append(Factor(y, Origin.Y, j));
        }

        return text.ToString();

        string Signed(double value) => $"{space}{(value < 0 ? '-' : '+')}{space}{Numbers.Text(Math.Abs(value))}";

        string Factor(string name, double origin, int power) =>
            power == 0 ? "" : $"*{(origin == 0 ? name : $"({name}{Signed(-origin)})")}{(power > 1 ? $"^{power}" : "")}";
    }
}
