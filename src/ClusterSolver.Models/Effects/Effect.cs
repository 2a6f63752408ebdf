namespace ClusterSolver.Models.Effects;

/// <summary>What one part of a structure, or one key of a part, does over a whole sweep.</summary>
/// <param name="Subject">What a warning calls it. It is empty for no warning.</param>
/// <param name="Uses">What its values use.</param>
/// <param name="Needs">The analyses whose results it can change.</param>
/// <param name="Idle">Why it changes nothing, or null if it may.</param>
internal sealed record Effect(string Subject, Uses Uses, Uses Needs, Idle? Idle)
{
    /// <summary>The reason to give if no output uses those analyses.</summary>
    public string IfUnused { get; init; } = "";
}

/// <summary>Why something has no effect at any point.</summary>
/// <param name="Reason">The end of a sentence, which suits one subject or several. It is empty for no warning.</param>
/// <param name="Cause">What the reason depends on. A change in that could give it an effect.</param>
/// <param name="BySize">Whether it is merely absent, as an optional part may be on purpose.</param>
internal sealed record Idle(string Reason, Uses Cause, bool BySize = false)
{
    public static Idle? If(Uses? cause, string reason) => cause is { } known ? new(reason, known) : null;
}
