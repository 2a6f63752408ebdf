using System.Text.Json;
using ClusterSolver.Mechanics;

namespace ClusterSolver.Models;

internal static class FaultText
{
    /// <summary>The status as result rows spell it, such as "no-buckling".</summary>
    public static string StatusWord(this Fault fault) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{fault.Status()}");
}
