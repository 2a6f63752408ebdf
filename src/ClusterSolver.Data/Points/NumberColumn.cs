using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Data.Points;

/// <summary>The values of one parameter's column, with the units that cells, formats and a column beside it give.</summary>
internal sealed class NumberColumn(ListedColumn reader, string title, FileNotes remarks)
{
    private const int MostLabels = 10;

    private readonly Dictionary<string, string> labels = [];

    public List<double> Values { get; } = [];

    /// <summary>What its cells show of how the file writes numbers.</summary>
    public Notation Shown { get; private set; }

    /// <summary>Cells such as 1,234, which wait for what the whole file shows.</summary>
    public List<(long Row, int Place, string Text, Cell Cell)> Undecided { get; } = [];

    private string Name => $"the column '{Names.Brief(title.Trim())}'";

    /// <summary>Adds a value, which is NaN if the cell is undecided or refused.</summary>
    /// <param name="content">The cell.</param>
    /// <param name="beside">The unit in the next column, or an empty string.</param>
    /// <param name="row">The row's number.</param>
    /// <exception cref="InputException">The cell is wrong.</exception>
    public void Add(object content, string beside, long row)
    {
        Values.Add(double.NaN);
        Values[^1] = content switch
        {
            Percentage percentage => reader.Share(percentage.Share),
            LabelledNumber labelled => Labelled(labelled, beside),
            double number => reader.Value(number, UnitOf(beside)),
            _ => Written((string)content, beside, row),
        };
    }

    /// <exception cref="InputException">The value is out of range.</exception>
    public void Settle(int place, double number, string unit) => Values[place] = reader.Value(number, unit);

    private double Labelled(LabelledNumber number, string beside)
    {
        if (UnitOf(number.Format.Label) is { Length: > 0 } unit)
        {
            return reader.Value(number.Shown, unit);
        }

        if (number.Format.Thousands > 0)
        {
            remarks.Warn($"{Name} has a format that shows its numbers divided by thousands. They are read in full.");
        }

        return reader.Value(number.Stored, UnitOf(beside));
    }

    private double Written(string text, string beside, long row)
    {
        // 3/16 may be a date, but not under a heading in inches.
        Cell cell = Cells.Read(text)
            ?? (reader.HeadingUnit.TrimEnd('.') is "in" or "inch" or "inches" or "\"" ? Cells.Read($"{text} in") : null)
            ?? throw Cells.NotNumber(text);
        cell = cell.Unit.Length > 0 ? cell : cell with { Unit = UnitOf(beside) };
        if (cell.Grouped is not null)
        {
            Undecided.Add((row, Values.Count - 1, text, cell));
            return double.NaN;
        }

        Shown |= cell.Shows;
        return reader.Value(cell.Number, cell.Unit);
    }

    /// <summary>The unit that a label gives, if any. A label may be left over from other data, so it is never refused.</summary>
    private string UnitOf(string label)
    {
        if (label.Length == 0)
        {
            return "";
        }

        if (!labels.TryGetValue(label, out string? unit))
        {
            labels[label] = unit = reader.Fits(label) ? WrittenUnit.Bare(label) : "";
            if (unit.Length == 0 && WrittenUnit.Bare(label).Length > 0 && labels.Count <= MostLabels)
            {
                remarks.Warn($"{Name} shows '{Names.Brief(label)}' with its numbers. That is not a unit of "
                    + $"{reader.Parameter.Name}, so it is not read.");
            }
            else if (unit.Length > 0 && reader.HeadingUnit.Length > 0 && reader.Differs(unit))
            {
                remarks.Warn($"{Name} shows some numbers in {unit}. They are read in {unit}, and not in the heading's unit.");
            }
        }

        return unit;
    }
}
