using System.CommandLine;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Models;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace ClusterSolver.Cli.Cluster;

/// <summary>How a coordinator or a worker logs. It is all on standard error, one event to a line.</summary>
internal sealed class LogOptions(Command command)
{
    private readonly Option<string> format = command.Add("--log-format", "FORMAT", "text (the default) or json.");

    public ILoggerFactory Open(ParseResult parsed) => LoggerFactory.Create(logging =>
    {
        // The libraries' own events repeat ours, and theirs may quote headers.
        logging.SetMinimumLevel(LogLevel.Error).AddFilter("ClusterSolver", LogLevel.Information)
            .AddFilter("Microsoft.Extensions", LogLevel.None).AddFilter("Grpc", LogLevel.None)
            .AddConsole(console =>
            {
                console.LogToStandardErrorThreshold = LogLevel.Trace;

                // A terminal that is scrolled back, or a pipe that nobody reads, must not stop the cluster.
                console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            });
        _ = parsed.GetValue(format)?.ToLowerInvariant() switch
        {
            null or "text" => logging.AddSimpleConsole(text => Stamp(text, " ").SingleLine = true),
            "json" => logging.AddJsonConsole(json => Stamp(json, "")),
            var other => throw new InputException($"'{other}' is not a log format. Give text or json."),
        };
    });

    private static T Stamp<T>(T options, string after)
        where T : ConsoleFormatterOptions
    {
        (options.UseUtcTimestamp, options.TimestampFormat) = (true, $"yyyy-MM-dd'T'HH:mm:ss.fff'Z'{after}");
        return options;
    }
}
