using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ClusterSolver.Models;

namespace ClusterSolver.Cli;

/// <summary>Says what is wrong with a command line, in one message.</summary>
internal static class Usage
{
    public static string? Mistake(ParseResult parsed)
    {
        if (parsed.Action is HelpAction)
        {
            return null;
        }

        Command command = parsed.CommandResult.Command;
        string help = $"See 'clustersolver {(command is RootCommand ? "" : $"{command.Name} ")}--help'.";

        // An argument that takes any number of values would swallow a mistyped option.
        IEnumerable<string> loose = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (loose.FirstOrDefault(word => word is ['-', _, ..])?.Split('=')[0] is { } option)
        {
            string? nearest =
                Names.Nearest(option.TrimStart('-'), command.Options.Where(o => !o.Hidden).Select(o => o.Name.TrimStart('-')));
            string parameters = command.Arguments.Count > 1 ? "A parameter takes no dashes: write NAME=VALUE. " : "";
            return $"'{option}' is not an option of {command.Name}. "
                + $"{(nearest is null ? $"{parameters}{help}" : $"Did you mean '--{nearest}'?")}";
        }

        return command is RootCommand && parsed.UnmatchedTokens is [var typed, ..]
            ? $"'{typed}' is not a command. {Names.Offer(typed, command.Subcommands.Select(known => known.Name))}"
            : parsed.Errors switch
            {
                [] => null,
                [{ SymbolResult: OptionResult { Tokens: [var value] } given }, ..]
                    when given.Option.ValueType != typeof(string) =>
                    $"'{value.Value}' is not a value that {given.Option.Name} takes. {help}",
                [{ SymbolResult: ArgumentResult { Tokens: [] } missing }, ..] =>
                    $"{command.Name} needs {missing.Argument.Name}. {help}",
                [var first, ..] => $"{first.Message} {help}",
            };
    }
}
