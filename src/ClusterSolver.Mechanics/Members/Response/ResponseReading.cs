namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>The methods of <see cref="IMemberResponse"/>.</summary>
internal enum ReadingKind
{
    At,
    Reaction,
    Largest,
}

/// <summary>What to read from a response. It is data, so that one member or a vector of them can give it.</summary>
internal sealed record ResponseReading(ReadingKind Kind, int Component = 0, bool Before = false)
{
    public static ResponseReading Reaction { get; } = new(ReadingKind.Reaction);

    public static ResponseReading At(int component, bool before = false) => new(ReadingKind.At, component, before);

    public static ResponseReading Largest(int component) => new(ReadingKind.Largest, component);

    public double From(IMemberResponse response, double position) => Kind switch
    {
        ReadingKind.At => response.At(Component, position, Before),
        ReadingKind.Reaction => response.Reaction(position),
        _ => response.Largest(Component),
    };
}
