namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>A few simultaneous equations, factorised once by Gauss's elimination with scaled partial pivoting.</summary>
internal sealed class LinearSystem
{
    private readonly double[][] rows;
    private readonly int[] order;

    public LinearSystem(double[][] coefficients)
    {
        rows = [.. coefficients.Select(row => (double[])row.Clone())];
        order = [.. Enumerable.Range(0, rows.Length)];
        double[] sizes = [.. rows.Select(row => row.Max(Math.Abs))];
        for (int k = 0; k < rows.Length; k++)
        {
            int pivot = Enumerable.Range(k, rows.Length - k).MaxBy(i => Math.Abs(rows[i][k]) / sizes[order[i]]);
            (rows[k], rows[pivot], order[k], order[pivot]) = (rows[pivot], rows[k], order[pivot], order[k]);
            for (int i = k + 1; i < rows.Length; i++)
            {
                double multiple = rows[i][k] /= rows[k][k];
                for (int j = k + 1; j < rows.Length; j++)
                {
                    rows[i][j] -= multiple * rows[k][j];
                }
            }
        }
    }

    public double[] Solve(double[] given)
    {
        double[] x = new double[given.Length];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = given[order[i]];
            for (int j = 0; j < i; j++)
            {
                x[i] -= rows[i][j] * x[j];
            }
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < x.Length; j++)
            {
                x[i] -= rows[i][j] * x[j];
            }

            x[i] /= rows[i][i];
        }

        return x;
    }
}
