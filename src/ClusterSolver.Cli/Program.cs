using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Cli;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Models;

if (args is ["sweep" or "table" or "solve" or "sensitivity" or "run", ..]
    && Environment.ProcessorCount > 1 && RuntimeFeature.IsDynamicCodeCompiled)
{
    // Most of a small command's time goes to compiling the kernels, which a second core can begin at once.
    new Thread(() => Model.Load("column").Solve()) { IsBackground = true }.Start();
}

using IDisposable? console = OperatingSystem.IsWindows() ? new WindowsConsole() : null;
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => PartialFile.DeleteAll());
using var onQuit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => PartialFile.DeleteAll());
return await Commands.RunAsync(args, interrupt.Token);

// The first signal lets the command clean up or drain. A second one ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    _ = interrupt.CancelAsync();
    if (!signal.Cancel)
    {
        PartialFile.DeleteAll();
    }
}
