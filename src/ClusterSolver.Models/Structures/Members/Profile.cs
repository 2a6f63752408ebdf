using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members;

/// <summary>EI or a foundation as an expression of position. What depends on parameters alone is computed outside it.</summary>
internal sealed class Profile<T>(BatchProgram program, BatchArray position, BatchArray share, BatchArray value) : IProfile
    where T : unmanaged, ILanes<T>
{
    private readonly BatchArray rough = new();
    private readonly Dictionary<BatchArray, BatchArray> highs = new() { [position] = new(), [share] = new() };
    private BatchArray[]? stepHighs;

    public BatchArray Sample(BatchArray x, BatchArray s, int vectors)
    {
        x.As<T>()[..vectors].CopyTo(position.As<T>());
        s.As<T>()[..vectors].CopyTo(share.As<T>());
        program.Run<T>(vectors);
        return value;
    }

    /// <summary>Runs the program on intervals. Each step's own array holds its lower bound.</summary>
    [MethodImpl(Jit.Kernel)]
    public Enclosure Enclose(BatchArray xFrom, BatchArray xTo, BatchArray sFrom, BatchArray sTo, int vectors)
    {
        stepHighs ??= [.. program.Steps.SelectMany(
            step => (BatchArray[])[High(step.Left), High(step.Right), highs[step.Result] = new()])];
        xFrom.Values.CopyTo(position.Values);
        xTo.Values.CopyTo(highs[position].Values);
        sFrom.Values.CopyTo(share.Values);
        sTo.Values.CopyTo(highs[share].Values);
        rough.Values.Clear();
        for (int i = 0; i < program.Steps.Count; i++)
        {
            Instruction step = program.Steps[i];
            Span<T> leftHigh = stepHighs[3 * i].As<T>(), rightHigh = stepHighs[(3 * i) + 1].As<T>(),
                high = stepHighs[(3 * i) + 2].As<T>();
            for (int v = 0; v < vectors; v++)
            {
                (Interval<T> bounds, T kinked) = Interval<T>.Apply(
                    step.Operator, new(step.Left.As<T>()[v], leftHigh[v]), new(step.Right.As<T>()[v], rightHigh[v]));
                step.Result.As<T>()[v] = T.Select(LaneMath.IsNaN(bounds.Low), double.NegativeInfinity, bounds.Low);
                high[v] = T.Select(LaneMath.IsNaN(bounds.High), double.PositiveInfinity, bounds.High);
                rough.As<T>()[v] |= kinked;
            }
        }

        return new(value, High(value), rough);
    }

    private BatchArray High(BatchArray low) => highs.GetValueOrDefault(low, low);
}
