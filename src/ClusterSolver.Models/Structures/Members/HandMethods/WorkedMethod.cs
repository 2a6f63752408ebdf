using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members.HandMethods;

/// <summary>
/// The outcome of one point: its work, the exact load of each mode asked for, and the reason if it was refused.
/// </summary>
internal sealed record Worked(HandCase Case, IReadOnlyDictionary<int, double> ExactModes, bool HigherMode, string? Refusal);

/// <summary>What the two hand methods share: their settings, and how they solve a batch.</summary>
internal abstract class WorkedMethod : HandMethod
{
    public static Parameter Panels { get; } = new("method.panels")
    {
        About = "panels over the whole length",
        Default = HandSettings.DefaultPanels,
        Min = 2,
        Max = HandSettings.MostPanels,
        IsInteger = true,
    };

    public static Parameter Tolerance { get; } = new("method.tolerance")
    {
        About = "misfit or unbalance at which the cycles stop",
        Default = HandSettings.DefaultTolerance,
        Min = 0,
        Max = 1,
    };

    public static Parameter MaxCycles { get; } = new("method.max_cycles")
    {
        About = "most cycles to work",
        Default = HandSettings.DefaultCycles,
        Min = 1,
        Max = HandSettings.MostCycles,
        IsInteger = true,
    };

    public static Parameter Concentrations { get; } = new("method.concentrations")
    {
        About = "how curvature is gathered at the panel points",
        Default = (int)Concentration.Parabolic,
        Min = 0,
        Max = 1,
        IsInteger = true,
        Choices = ["parabolic", "trapezoidal"],
    };

    /// <summary>Its name at the start of a sentence.</summary>
    public abstract string Title { get; }

    /// <summary>The choices that a sweep cannot vary.</summary>
    public HandSettings Choices { get; init; } = new();

    /// <summary>Called after each point, for a worksheet.</summary>
    public Action<Worked>? Observer { get; init; }

    public InputException Refuse(string reason) => new($"{Title} cannot take this member: {reason}.") { Field = "method" };

    /// <summary>
    /// A solver that runs after the exact engine has answered the same queries and raised its faults. One is made while a sweep
    /// is planned, so a refusal here comes before any work.
    /// </summary>
    /// <exception cref="InputException">The method cannot take a member with these parts, or these queries.</exception>
    public IBatchSolver CreateSolver<T>(
        MemberBatch member, IReadOnlyList<Query> queries, IReadOnlyList<BatchArray> settings, HandMethodStatus report)
        where T : unmanaged, ILanes<T>
    {
        if (queries.Count == 0)
        {
            throw new InputException($"{Title} has nothing to work out. Ask for a result of the member.") { Field = "outputs" };
        }

        string? reason =
            member.Segments.Exists(s => s.Foundation is { } soil && (soil.Profile is not null || IsAlways(soil.Uniform)))
            ? MethodRefusedException.Foundation : Obstacle(member, queries);
        return reason is not null ? throw Refuse(reason) : new HandBatch<T>(this, member, queries, report, point => Choices with
        {
            Tolerance = settings[0][point],
            MaxCycles = (int)settings[1][point],
            Panels = settings.Count > 2 ? (int)settings[2][point] : Choices.Panels,
            Concentration = settings.Count > 3 ? (Concentration)settings[3][point] : Choices.Concentration,
        });
    }

    public abstract HandCase Begin(Func<bool, HandMember> read, HandSettings settings, bool stable);

    /// <summary>Whether a array is not zero at any point. Before the first batch, only constants are filled in.</summary>
    protected static bool IsAlways(BatchArray? array) => array is not null && array[0] != 0;

    /// <summary>Why no point of a sweep could be worked. Other refusals are found point by point.</summary>
    protected abstract string? Obstacle(MemberBatch member, IReadOnlyList<Query> queries);
}
