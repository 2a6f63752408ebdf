namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>An estimate of a derivative, with a bound on its error.</summary>
internal readonly record struct Slope(double Value, double Error)
{
    private const int Orders = 4;

    /// <summary>How much the extrapolation can magnify the noise in the values.</summary>
    private const double Gain = 12;

    public static Slope Unknown { get; } = new(double.NaN, double.PositiveInfinity);

    /// <summary>
    /// Richardson's extrapolation at every step. It works up from the finest and takes a more accurate estimate only if that
    /// agrees with the best so far, so a step that spans a kink, a wave or a plateau never wins by looking steady.
    /// </summary>
    /// <param name="quotients">Difference quotients at steps that double.</param>
    /// <param name="finest">The first step.</param>
    /// <param name="noise">The rounding in one value.</param>
    /// <param name="ratio">How much the leading error grows when the step doubles: 2 for one side and 4 for both.</param>
    public static Slope Extrapolate(ReadOnlySpan<double> quotients, double finest, double noise, double ratio)
    {
        Slope best = Unknown;
        Span<double> table = stackalloc double[Orders + 2];
        for (int first = 0; first + table.Length <= quotients.Length; first++, finest *= 2)
        {
            quotients.Slice(first, table.Length).CopyTo(table);
            double growth = 1;
            for (int order = 1; order <= Orders; order++)
            {
                double lower = table[0];
                growth *= ratio;
                for (int i = 0; i + order < table.Length; i++)
                {
                    table[i] += (table[i] - table[i + 1]) / (growth - 1);
                }

                double change = Math.Max(Math.Abs(table[0] - lower), Math.Abs(table[0] - table[1]));
                best = best.Or(new(table[0], change + (Gain * noise / finest) + (1e-15 * Math.Abs(table[0]))));
            }
        }

        return best;
    }

    public bool Differs(Slope other) => Math.Abs(Value - other.Value) > 2 * (Error + other.Error);

    /// <summary>The other estimate, if its error is smaller and it agrees with this one.</summary>
    public Slope Or(Slope other) => other.Error < Error && !Differs(other) ? other : this;
}
