using ClusterSolver.Models;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>The values that one parameter takes in a sweep, all within its range. A choice takes places in its list.</summary>
internal sealed class Axis : Dimension
{
    private const int MostCached = 1 << 16;

    private readonly AxisRange[] runs;
    private readonly long[] starts;
    private readonly double[]? cached;

    public Axis(Parameter parameter, IReadOnlyList<AxisRange> runs)
        : base([parameter], runs.Sum(run => run.Count))
    {
        this.runs = [.. runs];
        long start = 0;
        starts = [.. runs.Select(run => (start += run.Count) - run.Count)];
        if (Count <= MostCached)
        {
            double[] values = new double[Count];
            Read(0, 0, values);
            cached = values;
        }
    }

    public Parameter Parameter => Parameters[0];

    /// <summary>Notes and warnings on how its text was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public double this[long index] => Value(0, index);

    /// <summary>Reads an axis such as 0..1:0.1 for one of a model's parameters.</summary>
    /// <exception cref="InputException">The text is wrong, or a value is out of range.</exception>
    public static Axis Parse(Model model, Parameter parameter, string text, RequestFormat format = RequestFormat.Current) =>
        new AxisParser(model, parameter, text, format).Parse();

    public override double Value(int parameter, long index)
    {
        if (cached is not null)
        {
            return cached[index];
        }

        int found = Array.BinarySearch(starts, index), run = found < 0 ? ~found - 1 : found;
        return runs[run][index - starts[run]];
    }

    public override void Read(int parameter, long first, Span<double> values)
    {
        if (cached is not null)
        {
            cached.AsSpan((int)first, values.Length).CopyTo(values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = runs is [var only] ? only[first + i] : Value(0, first + i);
        }
    }

    public override double Greatest(int parameter) => runs.Max(run => Math.Max(run[0], run[run.Count - 1]));
}
