using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace ClusterSolver.Cli.Terminal;

/// <summary>Makes a Windows console show UTF-8 until it is disposed of. Results are UTF-8, whatever its code page.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsConsole : IDisposable
{
    private const int StandardOutputId = -11;

    private readonly Encoding before = Console.OutputEncoding;

    public WindowsConsole() => Use(new UTF8Encoding());

    public static nint StandardOutput => GetStdHandle(StandardOutputId);

    /// <summary>The code page belongs to the console, so the shell would otherwise be left with it.</summary>
    public void Dispose() => Use(before);

    private static void Use(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A service has no console.
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int id);
}
