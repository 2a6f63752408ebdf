using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members;

/// <summary>Compiles a member's expressions into the arrays that the engine reads.</summary>
internal sealed class MemberCompiler<T>(Compiler compiler)
    where T : unmanaged, ILanes<T>
{
    private readonly MemberBatch batch = new();
    private Context context;

    /// <param name="member">The member as its file describes it.</param>
    /// <param name="counts">The value of each count in it, in order.</param>
    public MemberBatch Compile(Member member, IReadOnlyList<int> counts)
    {
        int counted = 0;
        foreach (Part part in member.Parts)
        {
            int count = part.Count is null ? 1 : counts[counted++];
            for (int i = 1; i <= count; i++)
            {
                context = new(Index: i);
                Add(part);
            }
        }

        if (batch.Segments.Count == 0)
        {
            // The engine reports a member of no length as invalid.
            Add(new Segment(new Constant(0), new Constant(1), null));
        }

        batch.Bow = Optional(member.Bow);
        batch.Anchor = Optional(member.Anchor);
        return batch;
    }

    private void Add(Part part)
    {
        switch (part)
        {
            case Segment segment:
                batch.Segments.Add(
                    new(Of(segment.Length), Along(segment.Rigidity), segment.Foundation is { } soil ? Along(soil) : null));
                break;
            case Support support:
                batch.Supports.Add(new(Of(support.At), Spring(support.Lateral), Spring(support.Rotational))
                {
                    Settlement = Optional(support.Settlement),
                    ForcePerRotation = Optional(support.ForcePerRotation),
                    MomentPerDeflection = Optional(support.MomentPerDeflection),
                });
                break;
            case Hinge hinge:
                batch.Hinges.Add(new(Of(hinge.At), Of(hinge.Rotational)));
                break;
            case PointLoad load:
                (load.Direction switch
                {
                    Direction.Axial => batch.AxialForces,
                    Direction.Lateral => batch.LateralForces,
                    _ => batch.Moments
                })
                    .Add(new(Of(load.At), Of(load.Size), load.Held));
                break;
            case DistributedLoad load:
                (load.Direction == Direction.Axial ? batch.DistributedAxial : batch.DistributedLateral)
                    .Add(new(Of(load.From), Of(load.To), Of(load.Start), Of(load.End), load.Held));
                break;
        }
    }

    private BatchArray Of(Expression expression) => compiler.Compile(expression, context).Values;

    private BatchArray? Optional(Expression? expression) => expression is null ? null : Of(expression);

    private BatchArray? Spring(Expression? expression) =>
        expression is null || compiler.Compile(expression, context).Constant == 0 ? null : Of(expression);

    /// <summary>Whether it varies follows from its text alone, so a point takes the same path in every sweep.</summary>
    private SegmentProperty Along(Expression expression)
    {
        if (!expression.Mentions(NameKind.Position))
        {
            return new(Of(expression), null);
        }

        var program = new BatchProgram();
        Operand x = new() { Stage = program }, s = new() { Stage = program };
        BatchArray value = compiler.Compile(expression, context with { X = x, S = s }).Values;
        return new(null, new Profile<T>(program, x.Values, s.Values, value));
    }
}
