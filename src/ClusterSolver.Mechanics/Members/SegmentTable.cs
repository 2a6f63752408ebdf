using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>Checks the segments of a batch and lays them end to end.</summary>
internal sealed class SegmentTable<T>(List<SegmentBatch> segments)
    where T : unmanaged, ILanes<T>
{
    // Beyond these the scale factors would overflow.
    private const double Smallest = 1e-60, Largest = 1e60;

    private readonly BatchArray sum = new(), lost = new(), middle = new(), half = BatchArray.Of(0.5);

    /// <summary>Where each segment starts, and last the member's length, in the user's units.</summary>
    public BatchArray[] Bounds { get; } = [BatchArray.Fixed(0), .. BatchArray.Many(segments.Count)];

    /// <summary>Each segment's EI, at its middle if it varies.</summary>
    public BatchArray[] Rigidities { get; } = BatchArray.Many(segments.Count);

    public BatchArray GreatestRigidity { get; } = new();

    public BatchArray Length => Bounds[^1];

    public double Shortest { get; private set; }

    public double Longest { get; private set; }

    [MethodImpl(Jit.Kernel)]
    public void Lay(BatchArray faults, int vectors)
    {
        for (int i = 0; i < segments.Count; i++)
        {
            Extend(i, faults, vectors);
            SegmentProperty rigidity = segments[i].Rigidity;
            CheckRigidity(i, rigidity.Uniform ?? rigidity.Profile!.Sample(middle, half, vectors), faults, vectors);
        }

        CheckLength(faults, vectors);
    }

    [MethodImpl(Jit.Kernel)]
    private void CheckLength(BatchArray faults, int vectors)
    {
        Span<T> length = Length.As<T>(), greatest = GreatestRigidity.As<T>(), fault = faults.As<T>();
        T shortest = double.PositiveInfinity, longest = 0;
        for (int v = 0; v < vectors; v++)
        {
            if (!T.All((length[v] >= Smallest) & (length[v] <= Largest) & (greatest[v] > 0)))
            {
                T valid = (length[v] >= Smallest) & (length[v] <= Largest);
                Faults.Raise(ref fault[v], ~valid, Fault.BadLength);
                length[v] = T.Select(valid, length[v], 1);
                greatest[v] = T.Select(greatest[v] > 0, greatest[v], 1);
            }

            (shortest, longest) = (T.Min(shortest, length[v]), T.Max(longest, length[v]));
        }

        (Shortest, Longest) = LaneMath.Range(shortest, longest);
    }

    [MethodImpl(Jit.Kernel)]
    private void Extend(int index, BatchArray faults, int vectors)
    {
        Span<T> length = segments[index].Length.As<T>(), start = Bounds[index].As<T>(), end = Bounds[index + 1].As<T>();
        bool varies = segments[index].Rigidity.Profile is not null, many = segments.Count > 2;
        Span<T> total = sum.As<T>(), previous = many && index > 0 ? total : start, error = lost.As<T>();
        Span<T> centre = middle.As<T>(), fault = faults.As<T>();
        T kept = index > 0 ? ~(T)0 : 0;
        for (int v = 0; v < vectors; v++)
        {
            T given = length[v], before = previous[v], part = given;
            if (!T.All((given > 0) & (given <= Largest)))
            {
                // A length such as 1 - 0.7 - 0.3 may round to just below zero.
                Faults.Raise(ref fault[v], ~((given >= before * -Coincidence.Tolerance) & (given <= Largest)), Fault.BadLength);
                part &= (given > 0) & (given <= Largest);
            }

            T after = before + part;
            if (many)
            {
                // Knuth's two-sum keeps ten thousand segments from drifting off a support at their end.
                T added = after - before, rest = (error[v] & kept) + ((before - (after - added)) + (part - added));
                (total[v], error[v]) = (after, rest);
                after += rest;
            }

            end[v] = after;
            if (varies)
            {
                centre[v] = T.Fma(part, 0.5, start[v]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CheckRigidity(int index, BatchArray given, BatchArray faults, int vectors)
    {
        Span<T> value = given.As<T>(), length = segments[index].Length.As<T>(), rigidity = Rigidities[index].As<T>();
        Span<T> greatest = GreatestRigidity.As<T>(), fault = faults.As<T>();
        T kept = index > 0 ? ~(T)0 : 0;
        for (int v = 0; v < vectors; v++)
        {
            T present = length[v] > 0, valid = (value[v] > 1e-150) & (value[v] < 1e150);
            Faults.Raise(ref fault[v], present & ~valid, Fault.BadRigidity);
            rigidity[v] = T.Select(valid, value[v], 1);
            greatest[v] = T.Max(greatest[v] & kept, value[v] & present & valid);
        }
    }
}
