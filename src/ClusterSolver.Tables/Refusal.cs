using ClusterSolver.Models;

namespace ClusterSolver.Tables;

internal static class Refusal
{
    /// <summary>Refuses an option, so that a form can show the message beside it.</summary>
    public static InputException Of(string option, string message) => new(message) { Field = option };
}
