using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Results;
using Google.Protobuf;

namespace ClusterSolver.Coordinator.Archives;

/// <summary>Converts headings, rows and troubles to their messages and back, with no loss.</summary>
public static class WireResults
{
    public static Wire.Column ToWire(ResultColumn column) => new()
    {
        Name = column.Name,
        Kind = Enum.Parse<Wire.ColumnKind>(column.Kind.ToString()),
        Role = Enum.Parse<Wire.ColumnRole>(column.Role.ToString()),
        Labels = { column.Labels },
        Unit = column.Unit,
        About = column.About,
        Safe = column.Safe switch { SafeSide.Low => Wire.SafeSide.Low, SafeSide.High => Wire.SafeSide.High, _ => default },
    };

    public static ResultColumn FromWire(Wire.Column column) => new(
        column.Name, Enum.IsDefined(column.Role) ? Enum.Parse<ColumnRole>(column.Role.ToString()) : ColumnRole.Other,
        Enum.Parse<ColumnKind>(column.Kind.ToString()))
    {
        Labels = column.Labels,
        Unit = column.Unit,
        About = column.About,
        Safe = column.Safe switch { Wire.SafeSide.Low => SafeSide.Low, Wire.SafeSide.High => SafeSide.High, _ => default },
    };

    public static Wire.Trouble ToWire(Trouble trouble) => new()
    {
        Status = ResultColumn.Status.Labels[(int)trouble.Status],
        Count = trouble.Count,
        FirstPoint = trouble.FirstPoint,
        Reason = trouble.Reason,
    };

    /// <summary>A status that only a later version knows is counted as invalid, and keeps its reason.</summary>
    public static Trouble FromWire(Wire.Trouble trouble) => new(
        ResultColumn.Status.Labels.ToList().IndexOf(trouble.Status) is >= 0 and int place ? (PointStatus)place
            : PointStatus.Invalid,
        trouble.Count, trouble.FirstPoint, trouble.Reason);

    /// <summary>So many rows of some columns of a block.</summary>
    public static Wire.Block ToWire(RowBlock block, int first, int count, IEnumerable<int> columns) => new()
    {
        FirstRow = block.FirstRow + first,
        RowCount = count,
        Columns =
        {
            columns.Select(column => block.Columns[column] is string[] texts
                ? new Wire.ColumnValues { Texts = { new ArraySegment<string>(texts, first, count) } }
                : new() { Numbers = ByteString.CopyFrom(MemoryMarshal.AsBytes(block.NumbersIn(column).AsSpan(first, count))) }),
        },
    };

    /// <summary>One block from its consecutive parts, none of which is empty.</summary>
    public static RowBlock FromWire(IReadOnlyList<Wire.Block> parts, IEnumerable<Wire.Trouble> troubles)
    {
        int count = parts.Sum(part => part.RowCount);
        Array[] columns =
        [
            .. parts[0].Columns.Select((first, column) => first.Texts.Count > 0
                ? parts.SelectMany(part => part.Columns[column].Texts).ToArray() : (Array)Numbers(column)),
        ];
        return new(parts[0].FirstRow, count, columns, new([.. troubles.Select(FromWire)]));

        double[] Numbers(int column)
        {
            double[] numbers = GC.AllocateUninitializedArray<double>(count);
            Span<byte> rest = MemoryMarshal.AsBytes(numbers.AsSpan());
            foreach (ByteString bytes in parts.Select(part => part.Columns[column].Numbers))
            {
                bytes.Span.CopyTo(rest);
                rest = rest[bytes.Length..];
            }

            return rest.IsEmpty ? numbers : throw new InvalidDataException("A column is shorter than its block.");
        }
    }
}
