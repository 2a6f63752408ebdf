namespace ClusterSolver.Models;

/// <summary>Input that is refused. The message names the cause and the fix, one problem to a line.</summary>
public sealed class InputException : Exception
{
    /// <summary>Refuses input for one reason.</summary>
    public InputException(string message)
        : this([message])
    {
    }

    /// <summary>Refuses input for several reasons at once.</summary>
    public InputException(IReadOnlyList<string> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    /// <summary>Each thing that is wrong.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>The parameter or option at fault, where it is one, so that a form can show the message beside it.</summary>
    public string? Field { get; init; }
}
