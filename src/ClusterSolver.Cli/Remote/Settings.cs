using System.CommandLine;
using System.Globalization;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Models;
using ClusterSolver.Numerics;

namespace ClusterSolver.Cli.Remote;

/// <summary>Reads the cluster's settings from options, variables and files.</summary>
internal static class Settings
{
    public static Option<string> Add(this Command command, string name, string value, string about)
    {
        Option<string> option = new(name) { HelpName = value, Description = about };
        command.Add(option);
        return option;
    }

    /// <summary>CLUSTERSOLVER_ and the name, or null if that is unset or empty.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable($"CLUSTERSOLVER_{name}")?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>A token is never an option itself, since any user of the machine can read a command line.</summary>
    public static string? Token(ParseResult parsed, Option<string> file, string variable)
    {
        string? path = parsed.GetValue(file);
        string? token = path is not null ? ReadFile(path) : Variable(variable);
        return token is null || Endpoints.IsToken(token) ? token : throw new InputException(
            $"{path ?? $"CLUSTERSOLVER_{variable}"} does not hold a token, which is one line of ASCII without spaces. "
            + "Make one with 'openssl rand -hex 32'.");

        string ReadFile(string path)
        {
            try
            {
                return File.ReadAllText(path).Trim();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                // The error would quote the path, which may be the token itself, given by mistake.
                throw new InputException(
                    $"The file given to {file.Name} cannot be read. Give the path of a file that holds the token.");
            }
        }
    }

    public static TimeSpan? Duration(ParseResult parsed, Option<string> option, double leastSeconds = 0) =>
        Quantity(parsed, option, "a time with its unit, such as 30s, 10m, 12h or 7d", leastSeconds, 1e10, unit => unit switch
        {
            "s" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            "d" => 86400,
            _ => double.NaN,
        }) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    public static long? Size(ParseResult parsed, Option<string> option) =>
        (long?)Quantity(parsed, option, "a size with its unit, such as 500MB, 50GB or 2TiB", 1, 1e18, unit =>
            unit is "b" ? 1
            : unit is [var prefix, .. ("b" or "ib") and var kind] && "kmgt".IndexOf(prefix) is >= 0 and var power
                ? Portable.Pow(kind == "b" ? 1000 : 1024, power + 1)
                : double.NaN);

    /// <summary>Turns the client library's ArgumentException into an InputException.</summary>
    public static T Checked<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ArgumentException error)
        {
            throw new InputException(error.Message);
        }
    }

    private static double? Quantity(
        ParseResult parsed, Option<string> option, string form, double least, double most, Func<string, double> scale)
    {
        if (parsed.GetValue(option) is not { } typed)
        {
            return null;
        }

        int unitAt = typed.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        double value = double.TryParse(typed[..unitAt], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number * scale(typed[unitAt..].Trim().ToLowerInvariant())
            : double.NaN;
        return value >= least && value <= most ? value
            : throw new InputException(
                $"{option.Name} {typed} is {(double.IsNaN(value) ? "not understood" : "out of range")}: give {form}.");
    }
}
