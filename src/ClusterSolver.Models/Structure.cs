using ClusterSolver.Documents;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.Effects;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models;

/// <summary>
/// What a model analyses, such as a member or a closed form. The rest of the project sees a structure only through this class.
/// <see cref="StructureKind"/> lists the kinds. An instance never changes, and threads share it.
/// </summary>
internal abstract class Structure
{
    /// <summary>What messages call it, such as "member".</summary>
    public abstract string Noun { get; }

    /// <summary>The results that outputs may use.</summary>
    public abstract ResultTable Results { get; }

    /// <summary>The items of its lists, such as segments and supports, which the limits on size count.</summary>
    public virtual IReadOnlyList<Part> Parts => [];

    /// <summary>The expressions that it depends on, besides those of its parts.</summary>
    public abstract IEnumerable<Expression?> Expressions { get; }

    /// <summary>The outputs of a file that declares none.</summary>
    public virtual IEnumerable<Output> DefaultOutputs => [];

    /// <summary>What a file must add if it has no outputs at all.</summary>
    public virtual string NeededForOutputs => "'outputs'";

    /// <summary>The hand method of this name, or null if the structure has none.</summary>
    public virtual HandMethod? HandMethodFor(Method method) => null;

    /// <summary>The work that one result takes for each part, in the units of <see cref="Limits.WorkPerPoint"/>.</summary>
    public virtual int WorkPerPart(ResultDefinition result) => 1;

    /// <summary>Its share of <see cref="Calculation.CostAt"/>.</summary>
    /// <param name="point">A calculation in which nothing varies.</param>
    /// <param name="asked">The results asked of it, one entry for each different use.</param>
    public abstract double Cost(Calculation point, IReadOnlyList<ResultDefinition> asked);

    /// <summary>What each part depends on, and why it has no effect if it has none.</summary>
    /// <param name="evaluator">Gives what is known of an expression over the whole sweep.</param>
    /// <param name="offered">What the model's outputs depend on.</param>
    public virtual IEnumerable<Effect> Effects(SymbolicEvaluator evaluator, Uses offered) => [];

    /// <summary>The solvers that answer the compiler's queries, in the order in which they run.</summary>
    /// <param name="compiler">It has compiled the outputs, and compiles the structure's own expressions on request.</param>
    /// <param name="counts">The value of each part's count, for the parts that have one.</param>
    public abstract IEnumerable<IBatchSolver> CreateSolvers<T>(Compiler compiler, IReadOnlyList<int> counts)
        where T : unmanaged, ILanes<T>;

    /// <summary>The modes and the response of one case, whatever its outputs ask for, or null if it has none.</summary>
    public virtual StructureSolution? Solve<T>(Calculation point, Fault fault, int modes, CancellationToken cancellation)
        where T : unmanaged, ILanes<T> => null;

    /// <summary>The structure as SVG, or null if it cannot be drawn. Parameters that are not given take their defaults.</summary>
    /// <exception cref="InputException">A parameter that the drawing needs has no value.</exception>
    public abstract string? Draw(
        Model model, IReadOnlyDictionary<Parameter, double> values, double width, CancellationToken cancellation);

    /// <summary>What it adds to the report of a solved case: drawings, tables and notes, in no particular format.</summary>
    public virtual IEnumerable<DocumentPart> Report(Solution solution) => [];
}

/// <summary>One item of a structure's lists, such as a segment or a support.</summary>
internal abstract record Part
{
    /// <summary>How many times it is repeated, with i counting from 1, or null for once.</summary>
    public Expression? Count { get; init; }

    /// <summary>Its number in its list, from 1, and its line in the file.</summary>
    public (int Number, long Line) Place { get; init; }

    /// <summary>Its expressions except the count, with null for a key that is not given.</summary>
    public abstract IEnumerable<Expression?> Expressions();
}
