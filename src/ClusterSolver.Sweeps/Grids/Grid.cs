using System.Runtime.CompilerServices;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Grids;

/// <summary>Every combination of some dimensions, the last varying fastest. A point is computed from its index.</summary>
internal sealed class Grid
{
    private readonly (Dimension Dimension, long Stride, GridColumn Column)[] columns, inputs;

    /// <exception cref="InputException">A parameter is set twice, or there are too many points.</exception>
    public Grid(IReadOnlyList<Dimension> dimensions)
    {
        Dimensions = dimensions;
        if (dimensions.SelectMany(d => d.Parameters).CountBy(p => p.Name)
            .FirstOrDefault(given => given.Value > 1).Key is { } twice)
        {
            throw new InputException($"{twice} is given twice. Give it once; one axis may list several values, " +
                $"as in {twice}=1,2.")
            { Field = twice };
        }

        double total = dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Count);
        Count = total <= Limits.Points ? (long)total
            : throw new InputException(
                $"The grid has {Numbers.Rounded(total, 3)} points, and the limit is {Limits.Points:0e0}. Use coarser axes.");
        long stride = Count;
        Strides = [.. dimensions.Select(dimension => stride /= dimension.Count)];
        columns =
        [
            .. dimensions.SelectMany((dimension, d) => dimension.Columns.Select(column => (dimension, Strides[d], column))),
        ];
        inputs = [.. columns.Where(c => c.Column.Texts is null && c.Dimension.Count > 1)];
        Columns = [.. columns.Select(c => c.Column.Heading)];
        Inputs = [.. inputs.Select(c => c.Dimension.Parameters[c.Column.Parameter])];
        Fixed = dimensions.Where(d => d.Count == 1)
            .SelectMany(d => d.Parameters.Select((p, place) => KeyValuePair.Create(p, d.Value(place, 0)))).ToDictionary();
    }

    public IReadOnlyList<Dimension> Dimensions { get; }

    /// <summary>The points from one place of each dimension to the next.</summary>
    public IReadOnlyList<long> Strides { get; }

    public long Count { get; }

    /// <summary>The parameters that were given and the carried columns, in order.</summary>
    public IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The parameters that vary.</summary>
    public IReadOnlyList<Parameter> Inputs { get; }

    /// <summary>The parameters that were given one value.</summary>
    public IReadOnlyDictionary<Parameter, double> Fixed { get; }

    public IReadOnlyList<double> GreatestInputs => [.. inputs.Select(input => input.Dimension.Greatest(input.Column.Parameter))];

    /// <summary>Such as "40 beta x 41 alpha = 1,640 points".</summary>
    public string Shape =>
        string.Join(" x ", Dimensions.Where(d => d.Count > 1).Select(d => $"{d.Count:N0} {d.Label}")) + $" = {Count:N0} points";

    /// <summary>Fills the first columns of a batch with <see cref="Inputs"/> at consecutive points.</summary>
    public void Fill(long first, int count, BatchArray[] batch)
    {
        for (int i = 0; i < inputs.Length; i++)
        {
            Fill(inputs[i], first, batch[i].Values[..count]);
        }
    }

    /// <summary>One of <see cref="Inputs"/> at one point.</summary>
    public double Input(int input, long point) => Value(inputs[input], point);

    /// <summary>The cells of <see cref="Columns"/> at consecutive points.</summary>
    public IEnumerable<Array> Cells(long first, int count) => columns.Select((_, column) => Cells(column, first, count));

    /// <summary>The same for one of them.</summary>
    public Array Cells(int column, long first, int count)
    {
        (Dimension dimension, long stride, GridColumn source) = columns[column];
        if (source.Texts is { } texts)
        {
            return Enumerable.Range(0, count).Select(i => texts[(first + i) / stride % dimension.Count]).ToArray();
        }

        double[] values = GC.AllocateUninitializedArray<double>(count);
        Fill(columns[column], first, values);
        return values;
    }

    /// <summary>A point as it would be typed, such as "beta=1 alpha=0.5".</summary>
    public string Describe(long point) => string.Join(' ', columns.Where(c => c.Column.Texts is null)
        .Select(c => $"{c.Column.Heading.Name}={c.Dimension.Parameters[c.Column.Parameter].Text(Value(c, point))}"));

    private static double Value((Dimension Dimension, long Stride, GridColumn Column) source, long point) =>
        source.Dimension.Value(source.Column.Parameter, point / source.Stride % source.Dimension.Count);

    [MethodImpl(Jit.Kernel)]
    private static void Fill((Dimension Dimension, long Stride, GridColumn Column) source, long first, Span<double> values)
    {
        (Dimension dimension, long stride, int parameter) = (source.Dimension, source.Stride, source.Column.Parameter);
        (long place, long into) = Math.DivRem(first, stride);
        place %= dimension.Count;
        while (!values.IsEmpty)
        {
            int length = (int)Math.Min(values.Length, stride == 1 ? dimension.Count - place : stride - into);
            if (stride == 1)
            {
                dimension.Read(parameter, place, values[..length]);
            }
            else
            {
                values[..length].Fill(dimension.Value(parameter, place));
            }

            values = values[length..];
            (place, into) = (stride == 1 || place + 1 == dimension.Count ? 0 : place + 1, 0);
        }
    }
}
