using System.CommandLine;
using ClusterSolver.Cli.Cluster;
using ClusterSolver.Cli.Listing;
using ClusterSolver.Cli.Sensitivities;
using ClusterSolver.Cli.Solve;
using ClusterSolver.Cli.Studies;
using ClusterSolver.Cli.Sweep;
using ClusterSolver.Cli.Tables;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Models;

namespace ClusterSolver.Cli;

/// <summary>The command tree, and how failures become messages and exit codes.</summary>
internal static class Commands
{
    private const string WarningsAsErrors = "--warnings-as-errors";

    /// <summary>Runs one command line. SIGINT and SIGTERM reach the command as cancellation.</summary>
    public static async Task<int> RunAsync(IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        try
        {
            // An argument that starts with @ is text, not the name of a file of more arguments.
            ParseResult parsed = Create()
                .Parse(arguments.Count == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (Usage.Mistake(parsed) is { } mistake)
            {
                throw new InputException(mistake);
            }

            Messages.WarningsAreErrors = parsed.CommandResult.Command.Options.OfType<Option<bool>>()
                .Any(flag => flag.Name == WarningsAsErrors && parsed.GetValue(flag));
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, cancellation);
        }
        catch (InputException refused)
        {
            refused.Problems.ToList().ForEach(Messages.Error);
            return ExitCode.BadInput;
        }
        catch (WarnedException warned)
        {
            Messages.Error(warned.Message);
            return ExitCode.Warned;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (IOException error) when (OutputFile.IsClosedPipe(error))
        {
            return ExitCode.Finished;
        }
        catch (Exception error)
            when (error is RunFailedException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Messages.Error(error.Message);
            return ExitCode.Failed;
        }
    }

    private static RootCommand Create()
    {
        RootCommand root = new("Exact buckling loads of columns, by the million.");
        root.Add(new ModelsCommand());
        root.Add(Computing(new SolveCommand()));
        root.Add(Computing(new SweepCommand()));
        root.Add(Computing(new TableCommand()));
        root.Add(Computing(new SensitivityCommand()));
        root.Add(Computing(new RunCommand(root)));
        root.Add(new CoordinatorCommand());
        root.Add(new WorkerCommand());
        root.Add(SweepCommands.List());
        root.Add(SweepCommands.Status());
        root.Add(Computing(new FetchCommand()));
        root.Add(SweepCommands.Cancel());
        root.Add(SweepCommands.Delete());
        return root;
    }

    private static Command Computing(Command command)
    {
        command.Add(new Option<bool>(WarningsAsErrors) { Description = "Stop at a warning, with exit code 4." });
        return command;
    }
}
