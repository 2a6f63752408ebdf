using System.Text;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Data.Rows;

/// <summary>Formats one column's cells as UTF-8, each with the text around it, for one thread.</summary>
internal sealed class CellWriter
{
    private readonly LineRows format;
    private readonly ShortestDigits? digits;
    private readonly byte[] before, after;
    private readonly byte[][]? labels;

    private readonly AxisTexts? axis;
    private double[] numbers = [];
    private byte[][]? texts;

    public CellWriter(LineRows format, ResultColumn column, (string Before, string After) around, long rows)
    {
        (this.format, before, after) = (format, Encoding.UTF8.GetBytes(around.Before), Encoding.UTF8.GetBytes(around.After));
        if (column.Kind == ColumnKind.Label)
        {
            labels = [.. column.Labels.Select(format.Quote).Append(format.NotFinite(double.NaN)).Select(Ended)];
        }
        else if (column.Kind == ColumnKind.Number)
        {
            digits = new(format.NotFinite, after is [var only] ? only : null);
        }

        if (column is { Role: ColumnRole.Parameter, Kind: ColumnKind.Number })
        {
            axis = new(digits!, rows);
        }
    }

    /// <summary>The slots that a cell of the loaded block takes.</summary>
    public int Slots { get; private set; }

    private int SlotsBefore => TextSlots.SlotsFor(before.Length);

    /// <summary>A number shares its slot with one byte after it, and no more.</summary>
    private int SlotsAfter => digits is not null && after.Length > 1 ? TextSlots.SlotsFor(after.Length) : 0;

    public void Load(Array cells)
    {
        (numbers, texts) = (cells as double[] ?? [], (cells as string[])?.Select(text => Ended(format.Quote(text))).ToArray());
        Slots = SlotsBefore + TextSlots.SlotsFor((texts ?? labels)?.Max(text => text.Length) ?? 1) + SlotsAfter;
    }

    /// <summary>
    /// Formats so many rows from this one on. A row's slots come <paramref name="stride"/> after the last row's.
    /// </summary>
    public void Write(int firstRow, int count, TextSlots slots, int first, int stride)
    {
        (int slot, int own) = (first + SlotsBefore, Slots - SlotsBefore - SlotsAfter);
        slots.Repeat(first, SlotsBefore, before, count, stride);
        slots.Repeat(slot + own, SlotsAfter, after, count, stride);
        ReadOnlySpan<double> values = texts is null ? numbers.AsSpan(firstRow, count) : [];
        if (digits is not null)
        {
            if (axis?.TryWrite(values, slots, slot, stride) != true)
            {
                digits.Write(values, slots, slot, stride);
            }
        }
        else if (labels is not null && !values.ContainsAnyExcept(values[0]))
        {
            slots.Repeat(slot, own, Label(values[0]), count, stride);
        }
        else
        {
            for (int row = 0; row < count; row++)
            {
                slots.Set(slot + (row * stride), own, texts?[firstRow + row] ?? Label(values[row]));
            }
        }
    }

    private byte[] Ended(string text) => [.. Encoding.UTF8.GetBytes(text), .. after];

    private byte[] Label(double place) => labels![double.IsNaN(place) ? labels.Length - 1 : (int)place];
}
