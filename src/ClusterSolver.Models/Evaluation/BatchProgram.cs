using System.Runtime.CompilerServices;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>
/// One operation on whole arrays. With a choice, the result is Left where the choice equals Place, and Right elsewhere.
/// </summary>
internal sealed record Instruction(
    Operator Operator, BatchArray Result, BatchArray Left, BatchArray Right, BatchArray? Choice = null, int Place = 0);

/// <summary>Steps to run in order, batch after batch.</summary>
internal sealed class BatchProgram
{
    public List<Instruction> Steps { get; } = [];

    [MethodImpl(Jit.Kernel)]
    public void Run<T>(int vectors)
        where T : unmanaged, ILanes<T>
    {
        foreach (Instruction step in Steps)
        {
            Span<T> result = step.Result.As<T>()[..vectors], a = step.Left.As<T>(), b = step.Right.As<T>();
            if (step.Choice is not null)
            {
                Span<T> choice = step.Choice.As<T>();
                for (int v = 0; v < result.Length; v++)
                {
                    result[v] = T.Select(T.Equal(choice[v], step.Place), a[v], b[v]);
                }

                continue;
            }

            // The common operators get loops of their own, free of the switch.
            switch (step.Operator)
            {
                case Operator.Add:
                    Loop(Operator.Add, result, a, b);
                    break;
                case Operator.Subtract:
                    Loop(Operator.Subtract, result, a, b);
                    break;
                case Operator.Multiply:
                    Loop(Operator.Multiply, result, a, b);
                    break;
                case Operator.Divide:
                    Loop(Operator.Divide, result, a, b);
                    break;
                case Operator.Sqrt:
                    Loop(Operator.Sqrt, result, a, b);
                    break;
                default:
                    Other(step.Operator, result, a, b);
                    break;
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Other<T>(Operator op, Span<T> result, Span<T> a, Span<T> b)
        where T : unmanaged, ILanes<T> => Loop(op, result, a, b);

    [MethodImpl(Jit.Inline)]
    private static void Loop<T>(Operator op, Span<T> result, Span<T> a, Span<T> b)
        where T : unmanaged, ILanes<T>
    {
        for (int v = 0; v < result.Length; v++)
        {
            result[v] = Arithmetic.Apply(op, a[v], b[v]);
        }
    }
}
