using ClusterSolver.Models;

namespace ClusterSolver.Data;

internal static class OptionError
{
    /// <summary>Refuses an option, so that a form can show the message beside it.</summary>
    public static InputException Of(string option, string message) => new(message) { Field = option };
}
