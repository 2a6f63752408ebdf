using ClusterSolver.DesignTables.Pivots;

namespace ClusterSolver.DesignTables.Interpolation;

/// <summary>One axis of a table as steps between rising values, with the errors seen in each step.</summary>
internal sealed class AxisIntervals
{
    private readonly int[] offsets;
    private double located = double.NaN;

    public AxisIntervals(TableAxis axis)
    {
        Axis = axis;
        (double Value, int Offset)[] nodes =
            [.. axis.Values.Select((value, place) => (value, place * axis.Stride)).DistinctBy(node => node.value)
                .OrderBy(node => node.value)];
        (Values, offsets) = ([.. nodes.Select(node => node.Value)], [.. nodes.Select(node => node.Offset)]);
        (Along, Within) = (new double[nodes.Length], new double[nodes.Length]);
        IsContinuous = axis.IsContinuous;
    }

    public TableAxis Axis { get; }

    public bool IsContinuous { get; }

    public double[] Values { get; }

    /// <summary>The worst error in each step where every other axis is on an entry, which is due to this axis alone.</summary>
    public double[] Along { get; }

    /// <summary>The worst error anywhere in each step.</summary>
    public double[] Within { get; }

    /// <summary>The step that the last value located is in, or at the start of.</summary>
    public int Step { get; private set; }

    /// <summary>How far along that step it is, from 0 to below 1.</summary>
    public double Share { get; private set; }

    public int Offset => offsets[Step];

    public int ToNext => offsets[Step + 1] - offsets[Step];

    public void Locate(double value)
    {
        if (value == located)
        {
            return;
        }

        located = value;
        int found = Array.BinarySearch(Values, value);
        Step = found >= 0 ? found : Math.Max(~found - 1, 0);
        Share = found >= 0 || Step + 1 == Values.Length ? 0 : (value - Values[Step]) / (Values[Step + 1] - Values[Step]);

        // A range can miss an entry by a last bit.
        (Step, Share) = Share > 1 - 1e-9 ? (Step + 1, 0) : (Step, Share > 1e-9 ? Share : 0);
    }

    /// <summary>The text of an axis of so many parts, across this share of a step on each side of a value.</summary>
    public string Around(double value, double reach, int parts)
    {
        Locate(value);
        int before = Share > 0 ? Step : Math.Max(Step - 1, 0), after = Math.Min(Step + 1, Values.Length - 1);
        double low = Share > 0 ? Values[Step] : Values[before], high = Values[after];
        (low, high) = (double.IsFinite(low) ? low : value, double.IsFinite(high) ? high : value);
        (low, high) = (Math.Max(low, value - (reach * (high - low))), Math.Min(high, value + (reach * (high - low))));
        return IsContinuous && low < high ? Subdivision.Text([low, high], parts) : Axis.Spell(value);
    }
}
