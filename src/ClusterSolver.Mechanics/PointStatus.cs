namespace ClusterSolver.Mechanics;

/// <summary>The outcome of one point. The numbers are stored in result blocks and never change.</summary>
public enum PointStatus : byte
{
    /// <summary>Solved.</summary>
    Ok = 0,

    /// <summary>No load factor buckles the member, so the load factor is infinite.</summary>
    NoBuckling = 1,

    /// <summary>The member moves without bending. There are no outputs.</summary>
    Mechanism = 2,

    /// <summary>The loads as given exceed buckling. There are no deflections or moments.</summary>
    Unstable = 3,

    /// <summary>The point makes no sense, such as a negative length. There are no outputs.</summary>
    Invalid = 4,

    /// <summary>The stated accuracy was not reached. There are no outputs.</summary>
    NotConverged = 5,

    /// <summary>A search found no value that meets its condition. There are no outputs.</summary>
    NotMet = 6,
}
