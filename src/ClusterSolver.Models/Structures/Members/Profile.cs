using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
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
            if (step.Operator is Operator.Add or Operator.Subtract or Operator.Multiply)
            {
                BoundSmooth(step, stepHighs.AsSpan(3 * i), vectors);
            }
            else
            {
                Bound(step, stepHighs.AsSpan(3 * i), vectors);
            }
        }

        return new(value, High(value), rough);
    }

    /// <summary>The common operators get a loop free of calls, which would spill its registers.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void BoundSmooth(Instruction step, Span<BatchArray> upper, int vectors)
    {
        Span<T> left = step.Left.As<T>(), right = step.Right.As<T>(), low = step.Result.As<T>();
        Span<T> leftHigh = upper[0].As<T>(), rightHigh = upper[1].As<T>(), high = upper[2].As<T>();
        Operator op = step.Operator;
        for (int v = 0; v < vectors; v++)
        {
            Interval<T> a = new(left[v], leftHigh[v]), b = new(right[v], rightHigh[v]);
            Store(op == Operator.Add ? a + b : op == Operator.Subtract ? a - b : a * b, out low[v], out high[v]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Bound(Instruction step, Span<BatchArray> upper, int vectors)
    {
        Span<T> left = step.Left.As<T>(), right = step.Right.As<T>(), low = step.Result.As<T>(), kinks = rough.As<T>();
        Span<T> leftHigh = upper[0].As<T>(), rightHigh = upper[1].As<T>(), high = upper[2].As<T>();
        for (int v = 0; v < vectors; v++)
        {
            (Interval<T> bounds, T kinked) =
                Interval<T>.Apply(step.Operator, new(left[v], leftHigh[v]), new(right[v], rightHigh[v]));
            kinks[v] |= kinked;
            Store(bounds, out low[v], out high[v]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Store(Interval<T> bounds, out T low, out T high)
    {
        T least = T.Select(LaneMath.IsNaN(bounds.Low), double.NegativeInfinity, bounds.Low);
        T greatest = T.Select(LaneMath.IsNaN(bounds.High), double.PositiveInfinity, bounds.High);
        low = least;
        high = greatest;
    }

    private BatchArray High(BatchArray low) => highs.GetValueOrDefault(low, low);
}
