using System.Text.RegularExpressions;

namespace ClusterSolver.Models;

/// <summary>
/// How a message names an option, whichever way the request came: option "samples", or with a value, option "method: local".
/// </summary>
internal static partial class OptionText
{
    public static string Of(string option) => $"option \"{option}\"";

    /// <summary>The same message for the command line, where these are --samples and --method local.</summary>
    public static string AsFlags(string message) => Named().Replace(message, match =>
        match.Result(match.Groups["value"].Success ? "--${name} ${value}" : "--${name}"));

    [GeneratedRegex("[Oo]ption \"(?<name>[a-z][a-z-]*)(: (?<value>[^\"\n]*))?\"")]
    private static partial Regex Named();
}
