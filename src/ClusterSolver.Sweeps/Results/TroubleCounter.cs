using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;

namespace ClusterSolver.Sweeps.Results;

/// <summary>Counts points by status and keeps the first of each, in a form that a reduction's payload can carry.</summary>
internal sealed class TroubleCounter
{
    public const int PayloadSize = Statuses * 3 * sizeof(long);

    private const int Statuses = (int)PointStatus.NotMet;

    private readonly Kind[] kinds = new Kind[Statuses];

    public void Clear() => Array.Clear(kinds);

    public void Add(long point, Fault fault) => Add(new Kind(1, point, (long)fault));

    /// <summary>Counts the batch just evaluated, whose points are consecutive.</summary>
    public void Add(Evaluator evaluator, long first, int points)
    {
        for (int point = 0; !evaluator.AllOk && point < points; point++)
        {
            Add(first + point, (Fault)evaluator.Faults[point]);
        }
    }

    public void Write(Span<byte> payload) => MemoryMarshal.AsBytes(kinds.AsSpan()).CopyTo(payload);

    /// <summary>Adds the counts in a payload.</summary>
    public void Merge(ReadOnlySpan<byte> payload)
    {
        foreach (Kind kind in MemoryMarshal.Cast<byte, Kind>(payload[..PayloadSize]))
        {
            Add(kind);
        }
    }

    public Tally ToTally(Func<long, string> describe) => Array.TrueForAll(kinds, kind => kind.Count == 0) ? Tally.Clean : new(
    [
        .. kinds.Where(kind => kind.Count > 0)
            .Select(kind =>
                new Trouble(((Fault)kind.Fault).Status(), kind.Count, describe(kind.First), ((Fault)kind.Fault).Explain())),
    ]);

    private void Add(Kind more)
    {
        if ((Fault)more.Fault != Fault.None)
        {
            ref Kind kind = ref kinds[(int)((Fault)more.Fault).Status() - 1];
            kind = (kind.Count == 0 || more.First < kind.First ? more : kind) with { Count = kind.Count + more.Count };
        }
    }

    private readonly record struct Kind(long Count, long First, long Fault);
}
