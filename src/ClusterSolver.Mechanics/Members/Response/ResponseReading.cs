using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.LaneResponse;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>What to read from a response, whether it is of one member or of a vector of them.</summary>
internal sealed class ResponseReading
{
    private readonly Kind kind;
    private readonly int component;
    private readonly bool before;

    private ResponseReading(Kind kind, int component = 0, bool before = false) =>
        (this.kind, this.component, this.before) = (kind, component, before);

    private enum Kind
    {
        At,
        Reaction,
        Largest,
    }

    /// <inheritdoc cref="IMemberResponse.Reaction"/>
    public static ResponseReading Reaction { get; } = new(Kind.Reaction);

    /// <inheritdoc cref="IMemberResponse.At"/>
    public static ResponseReading At(int component, bool before = false) => new(Kind.At, component, before);

    /// <inheritdoc cref="IMemberResponse.Largest"/>
    public static ResponseReading Largest(int component) => new(Kind.Largest, component);

    public double From(IMemberResponse response, double position) => kind switch
    {
        Kind.At => response.At(component, position, before),
        Kind.Reaction => response.Reaction(position),
        _ => response.Largest(component),
    };

    [MethodImpl(Jit.Inline)]
    public T From<T>(LaneBeamReader<T> response, T position)
        where T : unmanaged, ILanes<T> => kind switch
        {
            Kind.At => response.At(component, position, before),
            Kind.Reaction => response.Reaction(position),
            _ => response.Largest(component),
        };
}
