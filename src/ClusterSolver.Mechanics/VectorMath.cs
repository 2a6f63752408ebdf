namespace ClusterSolver.Mechanics;

/// <summary>Arithmetic on rows of numbers, such as shapes. No argument is changed.</summary>
internal static class VectorMath
{
    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double Norm(double[] row) => Math.Sqrt(Dot(row, row));

    public static double[] Times(double factor, double[] row) => Add(new double[row.Length], factor, row);

    /// <summary>The first row plus a multiple of the second, which is zero if it is null.</summary>
    public static double[] Add(double[] row, double factor, double[]? other)
    {
        if (other is null)
        {
            return row;
        }

        double[] sum = new double[row.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = row[i] + (factor * other[i]);
        }

        return sum;
    }

    /// <summary>What is left of a row once some orthonormal rows are projected out, by modified Gram-Schmidt.</summary>
    public static double[] ProjectOut(double[] row, IEnumerable<double[]> basis) =>
        basis.Aggregate(row, (rest, other) => Add(rest, -Dot(rest, other), other));

    /// <summary>The root of the summed squares of the difference, over that of the first row.</summary>
    public static double Misfit(double[] row, double[] other) =>
        Norm(Add(row, -1, other)) is var difference and not 0 ? difference / Norm(row) : 0;

    /// <summary>The next trial shape when part of the last one is kept.</summary>
    public static double[] Damped(double[] derived, double kept, double[] assumed) =>
        kept == 0 ? derived : Times(1 / (1 + kept), Add(derived, kept, assumed));
}
