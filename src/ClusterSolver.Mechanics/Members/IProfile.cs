using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members;

/// <summary>
/// A property that varies along a segment. x is the position on the member, and s runs from 0 to 1 along the segment.
/// </summary>
internal interface IProfile
{
    /// <summary>The value at one position for each point. The array is reused by the next call.</summary>
    BatchArray Sample(BatchArray x, BatchArray s, int vectors);

    /// <summary>Bounds on the value between two positions, which hold where samples could miss a narrow dip.</summary>
    Enclosure Enclose(BatchArray xFrom, BatchArray xTo, BatchArray sFrom, BatchArray sTo, int vectors);
}

/// <param name="Low">No value is below this.</param>
/// <param name="High">No value is above this.</param>
/// <param name="Rough">A mask, set where a kink, pole or sharp peak may lie between the positions.</param>
internal readonly record struct Enclosure(BatchArray Low, BatchArray High, BatchArray Rough);
